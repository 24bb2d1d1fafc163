package dev.vane.engine.solver.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.kernel.LowerBound;
import dev.vane.engine.kernel.MemoryPlan;
import dev.vane.engine.kernel.PeelSweep;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Progress;
import dev.vane.engine.run.Trace;
import dev.vane.engine.solver.balance.Flow;
import dev.vane.engine.testing.SmallGraph;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TablesTest {
    private static final int VERTICES = 40_000;
    private static final int BOUND = 11;

    @Test
    void aHubLosesAllItsExcessInATableThatHoldsOnlyAPartOfTheGraph() {
        SmallGraph edges = new SmallGraph("a hub, and ten edges from each vertex to later ones", VERTICES);
        Random random = new Random(1);
        for (int vertex = 1; vertex < VERTICES - 1; vertex++) {
            for (int edge = 0; edge < BOUND - 1; edge++) {
                edges.edge(vertex, vertex + 1 + random.nextInt(VERTICES - 1 - vertex));
            }
            edges.edge(vertex % 50 == 0 ? 0 : vertex, vertex);
        }
        try (Job owner = Job.of(1);
                Arena input = owner.newArena()) {
            Csr graph = edges.toCsr(input);
            try (Job job = Job.of(1, MemoryPlan.leanBytes(VERTICES, graph.edgeCount(), 1), new Progress() {});
                    Arena arena = job.newArena();
                    Problem problem = new Problem(
                            graph,
                            arena.rawBits(graph.slotCount()),
                            new LowerBound(
                                    arena.rawBits(VERTICES),
                                    BOUND,
                                    job.workers().stopSignal()),
                            true,
                            job,
                            Trace.silent(job.workers()))) {
                problem.openAll();
                PeelSweep.closeAllBut(arena.bits(VERTICES), problem, "directing by the ids");
                Flow flow = new Flow(problem, arena);
                assertThat(flow.excess()).isEqualTo(graph.degree(0) - BOUND);
                new Tables(flow).run();
                assertThat(flow.excess()).isZero();
            }
        }
    }
}
