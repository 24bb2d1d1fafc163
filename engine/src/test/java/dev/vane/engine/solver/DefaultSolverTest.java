package dev.vane.engine.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Solution;
import dev.vane.engine.graph.SolverState;
import dev.vane.engine.graph.SolverState.LevelState;
import dev.vane.engine.graph.Witness;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Trace;
import dev.vane.engine.testing.LargeShapes;
import dev.vane.engine.testing.Oracle;
import dev.vane.engine.testing.OrientationAssert;
import dev.vane.engine.testing.Shapes;
import dev.vane.engine.testing.SmallGraph;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class DefaultSolverTest {
    static List<SmallGraph> namedShapes() {
        return Shapes.named();
    }

    @ParameterizedTest
    @MethodSource("namedShapes")
    void meetsTheOracleOnNamedShapes(SmallGraph graph) {
        assertMeetsOracle(graph);
    }

    @Test
    void meetsBruteForceOnTinyGraphs() {
        for (long seed = 0; seed < 500; seed++) {
            assertMeetsOracle(Shapes.random(seed, 12));
        }
    }

    @Test
    void meetsMaximumFlowOnLargerGraphs() {
        for (long seed = 0; seed < 150; seed++) {
            assertMeetsOracle(Shapes.random(seed, 300));
        }
    }

    @ParameterizedTest
    @EnumSource(Accelerator.Kind.class)
    void anyOneAcceleratorMayBeMissingOrTheOnlyOne(Accelerator.Kind kind) {
        for (long seed = 0; seed < 40; seed++) {
            SmallGraph graph = Shapes.random(seed, 300);
            int optimum = Oracle.pseudoarboricity(graph);
            assertThat(Solved.alone(graph::toCsr, Set.of(kind)).optimum()).isEqualTo(optimum);
            Solved without = Solved.alone(graph::toCsr, Accelerator.Kind.allBut(kind.toString()));
            assertThat(without.optimum()).isEqualTo(optimum);
            assertThat(without.names()).doesNotContain(kind.toString());
        }
    }

    @Test
    void theLargestOutDegreeIsCountedFromTheBits() {
        try (Job job = Job.of(1);
                Arena arena = job.newArena()) {
            Csr star =
                    new SmallGraph("star", 4).edge(0, 1).edge(0, 2).edge(0, 3).toCsr(arena);
            BitArray allAtTheCentre = arena.bits(6);
            allAtTheCentre.setWord(0, 0b111);
            BitArray everyone = arena.bits(4);
            everyone.setWord(0, 0b1111);
            try (SolverRun run = new SolverRun(star, job, Trace.silent(job.workers()), arena)) {
                run.resume(new SolverState(
                        new Witness(everyone, 4, 3),
                        List.of(new LevelState(SolverState.LAST_STAGE, allAtTheCentre, null)),
                        null));
                assertThat(run.orientation().maxOutDegree()).isEqualTo(3);
                assertThat(run.orientation().optimal()).isFalse();
            }
        }
    }

    @Test
    void givesTheSameBitsEveryTimeOnOneThread() {
        for (long seed = 0; seed < 30; seed++) {
            try (Job job = Job.of(1);
                    Arena arena = job.newArena()) {
                Csr graph = Shapes.random(seed, 2000).toCsr(arena);
                assertThat(bytesOf(new DefaultSolver().solve(graph, job, arena)))
                        .isEqualTo(bytesOf(new DefaultSolver().solve(graph, job, arena)));
            }
        }
    }

    @Test
    void freesItsWorkingMemory() {
        try (Job job = Job.of(2);
                Arena input = job.newArena()) {
            Csr graph = Shapes.random(1, 2000).toCsr(input);
            long used = job.memory().used();
            try (Arena result = job.newArena()) {
                new DefaultSolver().solve(graph, job, result);
            }
            assertThat(job.memory().used()).isEqualTo(used);
        }
    }

    @Test
    void refusesListsThatAreNotSymmetric() {
        try (Job job = Job.of(1);
                Arena arena = job.newArena()) {
            Csr graph = new SmallGraph("one edge", 3).edge(0, 1).toCsr(arena);
            graph.neighbours().set(1, 2);
            assertThatThrownBy(() -> new DefaultSolver().solve(graph, job, arena))
                    .isInstanceOf(JobException.class)
                    .hasMessageContaining("not sorted and symmetric");
        }
    }

    /** Only {@code verify} is sure to notice such lists, but they must not keep the solver going round. */
    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void listsWithAWrongNeighbourEndInAResultOrAClearError() {
        int refused = 0;
        for (long seed = 0; seed < 200; seed++) {
            try (Job job = Job.of(1);
                    Arena arena = job.newArena()) {
                Csr graph = LargeShapes.make(seed, 400, arena);
                Random random = new Random(seed);
                for (int change = 0; change < 3; change++) {
                    graph.neighbours().set(random.nextLong(graph.slotCount()), random.nextInt(400));
                }
                new DefaultSolver().solve(graph, job, arena);
            } catch (JobException refusal) {
                assertThat(refusal).hasMessageContaining("not sorted and symmetric");
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(100);
    }

    private static List<ByteBuffer> bytesOf(Solution orientation) {
        return List.of(orientation.tails(), orientation.witness().members()).stream()
                .map(bits -> bits.buffer(0, (int) bits.byteSize()))
                .toList();
    }

    private static void assertMeetsOracle(SmallGraph graph) {
        int optimum = Oracle.pseudoarboricity(graph);
        for (int threads : new int[] {1, 2, 8}) {
            try (Job job = Job.of(threads);
                    Arena arena = job.newArena()) {
                job.workers().forgoHeadStarts();
                Solution orientation = new DefaultSolver().solve(graph.toCsr(arena), job, arena);
                assertThat(orientation.maxOutDegree())
                        .as("%s on %d threads", graph, threads)
                        .isEqualTo(optimum);
                OrientationAssert.assertOptimal(graph, orientation);
            }
        }
    }
}
