package dev.vane.engine.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vane.engine.error.VaneException;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Orientation;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Progress;
import dev.vane.engine.testing.LargeShapes;
import dev.vane.engine.testing.Machines;
import dev.vane.engine.testing.SmallGraph;
import java.nio.file.Path;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Races, lean budgets and streaming. {@code -Dstress.graphs=5000} gives the long run. */
class SolverStressTest {
    @TempDir
    Path scratch;

    private final Set<String> phases = ConcurrentHashMap.newKeySet();
    private final Progress recorder = new Progress() {
        @Override
        public void phase(String name, long total) {
            phases.add(name);
        }
    };

    @Test
    void provesEveryResultOnManyThreadsAndInEveryLayout() {
        for (long seed = 0; seed < Long.getLong("stress.graphs", 180); seed++) {
            Random random = new Random(seed * 31 + 7);
            int threads = 2 + random.nextInt(15);
            int vertices = 100 << random.nextInt(8);
            solve(seed, vertices + random.nextInt(vertices), threads, random.nextBoolean(), random.nextInt(3) == 0);
        }
        assertThat(phases)
                .contains(
                        "peeling",
                        "copying the core",
                        "pushing excess",
                        "moving excess in the table",
                        "sweeping a wave along the ids",
                        "sweeping a wave",
                        "moving excess along paths");
        assertThat(scratch).isEmptyDirectory();
    }

    @Test
    void provesGraphsLargeEnoughForSweepsInTheLeanLayout() {
        for (long seed = 0; seed < LargeShapes.KINDS; seed++) {
            solve(seed, 140_000, 2, true, false);
        }
        assertThat(phases).contains("turning edges", "searching nearby");
    }

    @Test
    void theLeanLayoutKeepsItsPromise() {
        assertThat(MemoryPlan.leanBytes(1L << 16, 1L << 16, 2)).isLessThan((long) (32.3 * (1L << 16)));
        assertThat(MemoryPlan.leanBytes(1L << 20, 1L << 40, 80)).isLessThan((long) (0.3 * (1L << 40)));
    }

    @Test
    void refusesABudgetBelowTheLeanLayoutBeforeAnyWork() {
        try (Job owner = Job.of(1);
                Arena input = owner.newArena()) {
            Csr graph = LargeShapes.make(1, 50_000, input);
            try (Job job = Job.of(2, MemoryPlan.leanBytes(50_000, graph.edgeCount(), 2) - 1, recorder);
                    Arena result = job.newArena()) {
                assertThatThrownBy(() -> new DefaultSolver().solve(graph, job, result))
                        .isInstanceOf(VaneException.class)
                        .hasMessageContaining("at least 2 MiB are needed");
                assertThat(phases).isEmpty();
            }
        }
    }

    @Test
    void copiesACoreThatIsTooLargeForTheBudgetToAFile() {
        try (Job owner = Job.of(1);
                Arena input = owner.newArena()) {
            Csr graph = cliqueWithFringe().toCsr(input);
            long lean = MemoryPlan.leanBytes(graph.vertexCount(), graph.edgeCount(), 1);
            try (Job job = Job.of(1, lean + (300 << 10), recorder).on(Machines.tooSmallToCache(scratch));
                    Arena result = job.newArena()) {
                assertThat(LargeShapes.faultIn(graph, new DefaultSolver().solve(graph, job, result)))
                        .isNull();
            }
        }
        assertThat(phases).contains("copying the core to a file");
        assertThat(scratch).isEmptyDirectory();
    }

    private static SmallGraph cliqueWithFringe() {
        SmallGraph graph = new SmallGraph("clique with a fringe", 3000).clique(0, 400);
        for (int edge = 0; edge < 2600 * 100; edge++) {
            graph.edge(400 + edge / 100, (edge * 7 + edge / 400) % 400);
        }
        return graph;
    }

    private void solve(long seed, int vertices, int threads, boolean lean, boolean streaming) {
        try (Job owner = Job.of(1);
                Arena input = owner.newArena()) {
            Csr graph = LargeShapes.make(seed, vertices, input);
            long budget = lean ? MemoryPlan.leanBytes(vertices, graph.edgeCount(), threads) : Long.MAX_VALUE;
            try (Job job = Job.of(threads, budget, recorder).on(Machines.of(streaming, seed % 5 < 2, scratch));
                    Arena result = job.newArena()) {
                Orientation orientation = new DefaultSolver().solve(graph, job, result);
                assertThat(LargeShapes.faultIn(graph, orientation))
                        .as("seed %d, %d vertices, %d threads", seed, vertices, threads)
                        .isNull();
            }
        }
    }
}
