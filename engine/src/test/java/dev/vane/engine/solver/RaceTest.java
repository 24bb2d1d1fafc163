package dev.vane.engine.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import dev.vane.engine.testing.Machines;
import dev.vane.engine.testing.SmallGraph;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Graphs on which threads fight over a few words. Each test fails if two of them change one word at once. */
class RaceTest {
    private static final int REPEATS = 20;
    private static final int LEAVES = 60_000;
    private static final int HUBS = 4;

    @TempDir
    Path scratch;

    /** Hubs in a path, and leaves that are each joined to so many of them. */
    private static SmallGraph hubsWithLeaves(int hubsPerLeaf) {
        SmallGraph graph = new SmallGraph("hubs with leaves", HUBS + LEAVES);
        for (int hub = 1; hub < HUBS; hub++) {
            graph.edge(hub - 1, hub);
        }
        for (int edge = 0; edge < LEAVES * hubsPerLeaf; edge++) {
            graph.edge(HUBS + edge / hubsPerLeaf, edge % HUBS);
        }
        return graph;
    }

    private void repeat(SmallGraph graph, Accelerator.Kind only, Consumer<Solved> check) {
        boolean streaming = only == Accelerator.Kind.TABLES;
        try (Job job = Job.of(4).on(Machines.of(streaming, scratch));
                Arena arena = job.newArena()) {
            Csr csr = graph.toCsr(arena);
            for (int run = 0; run < REPEATS; run++) {
                check.accept(Solved.by(csr, job, Set.of(only)));
            }
        }
    }

    @Test
    void queuePeelingLosesNoDecrementOfADegree() {
        repeat(
                hubsWithLeaves(HUBS),
                Accelerator.Kind.QUEUE_PEEL,
                solved -> assertThat(solved.names()).containsExactly("start", "queue-peel"));
    }

    @Test
    void leavesComeOffTheirParentByCompareAndSet() {
        repeat(
                hubsWithLeaves(1),
                Accelerator.Kind.FOREST,
                solved -> assertThat(solved.names()).containsExactly("start", "forest"));
    }

    @Test
    void piecesOfATableShareTheirOuterWords() {
        SmallGraph even = new SmallGraph("complete bipartite", 600);
        for (int edge = 0; edge < 300 * 300; edge++) {
            even.edge(edge % 300, 300 + edge / 300);
        }
        repeat(
                even,
                Accelerator.Kind.TABLES,
                solved -> assertThat(solved.names()).contains("tables"));
    }
}
