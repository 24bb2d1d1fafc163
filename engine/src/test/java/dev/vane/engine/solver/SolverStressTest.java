package dev.vane.engine.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.kernel.MemoryPlan;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Progress;
import dev.vane.engine.testing.LargeShapes;
import dev.vane.engine.testing.Machines;
import dev.vane.engine.testing.Multigraph;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Races, lean budgets and streaming. {@code -Dstress.graphs=5000} gives the long run. */
class SolverStressTest {
    @TempDir
    Path scratch;

    private final Set<String> steps = new HashSet<>();

    /** Every fourth graph is a multigraph, and every third is solved with a random half of the accelerators. */
    @Test
    void provesEveryResultOnManyThreadsAndInEveryLayout() {
        for (long seed = 0; seed < Long.getLong("stress.graphs", 180); seed++) {
            Random random = new Random(seed * 31 + 7);
            int threads = 2 + random.nextInt(15);
            int vertices = 100 << random.nextInt(8);
            Set<Accelerator.Kind> enabled = EnumSet.copyOf(Solved.ALL);
            if (random.nextInt(3) == 0) {
                enabled.removeIf(kind -> random.nextBoolean());
            }
            solve(
                    seed,
                    vertices + random.nextInt(vertices),
                    threads,
                    random.nextBoolean(),
                    random.nextInt(3) == 0,
                    enabled);
        }
        assertThat(steps)
                .contains(
                        "degree-cut",
                        "probe",
                        "sweep-peel",
                        "forest",
                        "queue-peel",
                        "core-copy",
                        "push",
                        "relabel",
                        "wave",
                        "tables");
        assertThat(scratch).isEmptyDirectory();
    }

    /** Large enough for two threads to be in the same loop for long, also on a busy machine. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void provesLargerGraphsInTheLeanLayout(boolean accelerated) {
        for (long seed = 0; seed < LargeShapes.KINDS; seed++) {
            Solved solved = solve(seed, 140_000, 2, true, false, accelerated ? Solved.ALL : Set.of());
            assertThat(solved.steps()).anyMatch(step -> step.serialSeconds() < step.seconds());
        }
    }

    @Test
    void manyMoreThreadsThanProcessorsFitTheLeanLayout() {
        assertThat(solve(8, 140_000, 1500, true, false, Solved.ALL).names()).contains("push");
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
            try (Job job = Job.of(2, MemoryPlan.leanBytes(50_000, graph.edgeCount(), 2) - 1, Progress.NONE);
                    Arena result = job.newArena()) {
                assertThatThrownBy(() -> new DefaultSolver().solve(graph, job, result))
                        .isInstanceOf(JobException.class)
                        .hasMessageContaining("at least 2 MiB are needed");
                assertThat(job.memory().peak()).isZero();
            }
        }
    }

    private Solved solve(
            long seed, int vertices, int threads, boolean lean, boolean streaming, Set<Accelerator.Kind> enabled) {
        try (Job owner = Job.of(1);
                Arena input = owner.newArena()) {
            Csr simple = LargeShapes.make(seed, vertices, input);
            Csr graph = seed % 4 == 3 ? Multigraph.thickened(simple, seed, input) : simple;
            long budget = lean ? MemoryPlan.leanBytes(vertices, graph.edgeCount(), threads) : Long.MAX_VALUE;
            try (Job job = Job.of(threads, budget, Progress.NONE).on(Machines.of(streaming, scratch))) {
                Solved solved = Solved.by(graph, job, enabled);
                steps.addAll(solved.names());
                return solved;
            } catch (AssertionError | RuntimeException failure) {
                throw new AssertionError(
                        "seed " + seed + ", " + vertices + " vertices, " + threads + " threads, " + enabled, failure);
            }
        }
    }
}
