package dev.vane.engine.verify;

import static dev.vane.engine.error.JobException.Kind.BAD_INPUT;
import static dev.vane.engine.error.JobException.Kind.WRONG_RESULT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Solution;
import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.graph.Witness;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Progress;
import dev.vane.engine.solver.DefaultSolver;
import dev.vane.engine.store.GraphFile;
import dev.vane.engine.store.ResultFile;
import dev.vane.engine.testing.OrientationAssert;
import dev.vane.engine.testing.Shapes;
import dev.vane.engine.testing.SmallGraph;
import dev.vane.engine.testing.StoredFiles;
import dev.vane.engine.testing.WithJob;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The budgets give one sweep, several, and no buckets at all, where partners are looked up. */
@ParameterizedClass
@EnumSource(Verifier.Method.class)
class VerifierTest extends WithJob {
    private static final long AMPLE = 1L << 30;

    @Parameter
    Verifier.Method method;

    @ParameterizedTest
    @ValueSource(longs = {AMPLE, 3000, 0})
    void acceptsTrueResults(long budget) {
        try (Job tight = Job.of(3, budget, Progress.NONE)) {
            for (SmallGraph shape : Shapes.named()) {
                try (GraphFile graph = store(shape.toCsr(arena))) {
                    Solution orientation = solve(graph);
                    OrientationAssert.assertValid(shape, orientation);
                    Verifier.checkOrientation(graph, orientation, "r", method, tight);
                    assertThat(Verifier.checkDirections(graph, orientation.tails(), "r", method, tight))
                            .isEqualTo(orientation.maxOutDegree());
                }
            }
            assertThat(tight.memory().peak() > 0)
                    .as("buckets were used")
                    .isEqualTo(budget > 0 && method == Verifier.Method.EXHAUSTIVE);
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {AMPLE, 1920, 0})
    void rejectsEveryFlippedBit(long budget) {
        try (Job tight = Job.of(2, budget, Progress.NONE);
                GraphFile graph = store(Shapes.heavyTail(60, 3, 1).toCsr(arena))) {
            Solution orientation = solve(graph);
            for (BitArray bits :
                    List.of(orientation.tails(), orientation.witness().members())) {
                for (long index = 0; index < bits.length(); index++) {
                    flip(bits, index);
                    assertRefused(
                            WRONG_RESULT, "", () -> Verifier.checkOrientation(graph, orientation, "r", method, tight));
                    flip(bits, index);
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {AMPLE, 2 << 20})
    void checksAHubThatSeveralWorkersShare(long budget) {
        Csr star = Shapes.star(300_000).reversed().toCsr(arena);
        try (Job tight = Job.of(2, budget, Progress.NONE)) {
            try (GraphFile graph = store(star)) {
                Solution orientation = solve(graph);
                Verifier.checkOrientation(graph, orientation, "r", method, tight);
                flip(orientation.tails(), star.slotCount() - 1);
                assertRefused(
                        WRONG_RESULT,
                        "between 300000 and 300001",
                        () -> Verifier.checkOrientation(graph, orientation, "r", method, tight));
            }
            // The first slot of a worker's range repeats the last one of the range before.
            star.neighbours().set(1 << 19, star.neighbour((1 << 19) - 1));
            assertMalformed(star, "", tight);
        }
    }

    @Test
    void rejectsFaultsThatKeepEveryCount() {
        // Each vertex names as many lower and higher ones as name it.
        assertMalformed(lists(new int[][] {{2}, {3}, {1}, {0}}), "only one of its ends", job);
        try (GraphFile graph = store(Shapes.cycle(4).toCsr(arena))) {
            BitArray tails = arena.bits(8);
            for (int vertex = 0; vertex < 4; vertex++) {
                tails.set(graph.graph().slotOf(vertex, vertex ^ 1));
            }
            assertRefused(
                    WRONG_RESULT, "the edge between", () -> Verifier.checkDirections(graph, tails, "r", method, job));
        }
    }

    @Test
    void rejectsFalseClaims() {
        try (GraphFile graph = store(Shapes.clique(5).toCsr(arena))) {
            Solution right = solve(graph);
            BitArray tails = right.tails();
            BitArray all = right.witness().members();
            assertWrong(graph, new Solution(tails, 1, right.witness()), "out-degree is 2, but it claims 1");
            assertWrong(graph, new Solution(tails, 3, right.witness()), "out-degree is 2, but it claims 3");
            assertWrong(graph, new Solution(tails, 2, new Witness(all, 4, 10)), "vertices in the witness is 5");
            assertWrong(graph, new Solution(tails, 2, new Witness(all, 5, 11)), "edges in the witness is 10");
            assertWrong(graph, new Solution(tails, 2, new Witness(arena.bits(5), 0, 0)), "witness is empty");

            flip(tails, graph.graph().slotOf(0, 1));
            flip(tails, graph.graph().slotOf(1, 0));
            assertWrong(graph, right, "out-degree is 3, but it claims 2");
        }
    }

    @Test
    void rejectsTheResultOfAnotherGraphOfTheSameSize() {
        try (GraphFile first = store(Shapes.cycle(20).toCsr(arena));
                GraphFile second = store(Shapes.cycle(20).shuffled(1).toCsr(arena));
                ResultFile result =
                        ResultFile.open(StoredFiles.result(folder.resolve("r"), first, solve(first), job))) {
            Verifier.checkResult(first, result, method, job);
            assertRefused(BAD_INPUT, "belongs to graph", () -> Verifier.checkResult(second, result, method, job));
        }
    }

    @Test
    void rejectsAFalseHistogram() {
        try (GraphFile star = store(Shapes.star(3).toCsr(arena))) {
            Solution orientation = solve(star);
            Path path = StoredFiles.result(folder.resolve("r"), star, orientation, job);
            try (ResultFile result = ResultFile.open(path)) {
                Verifier verifier = new Verifier(star, "r", method, job);
                verifier.checkCounts(orientation, result.outDegreeCounts().orElseThrow());
                assertRefused(WRONG_RESULT, "of out-degree 0", () -> verifier.checkCounts(orientation, arena.longs(2)));
            }
        }
    }

    @Test
    void rejectsListsThatAreNoSimpleGraph() {
        assertMalformed(lists(new int[][] {{0, 1}, {}}), "vertex 1 has a loop", job);
        assertMalformed(lists(new int[][] {{2, 1}, {0}, {0}}), "vertex 1 do not ascend", job);
        assertMalformed(lists(new int[][] {{1, 1}, {0, 0}}), "do not ascend", job);
        assertMalformed(lists(new int[][] {{1, 2}, {}, {}}), "between 1 and 2 is in the list of only one", job);
        assertMalformed(lists(new int[][] {{}, {0}, {0}}), "2 neighbours do not list", job);
    }

    @ParameterizedTest
    @ValueSource(longs = {AMPLE, 1280, 0})
    void rejectsAnyChangedNeighbour(long budget) {
        Random random = new Random(budget);
        try (Job tight = Job.of(2, budget, Progress.NONE)) {
            for (int seed = 0; seed < 40; seed++) {
                Csr graph = Shapes.uniform(40, 120, seed).toCsr(arena);
                long slot = random.nextLong(graph.slotCount());
                int step = seed % 2 == 0 ? 1 : 1 + random.nextInt(39);
                graph.neighbours().set(slot, (graph.neighbour(slot) + step) % 40);
                assertMalformed(graph, "not a simple undirected graph", tight);
            }
        }
    }

    private Csr lists(int[][] lists) {
        return StoredFiles.lists(arena, lists);
    }

    private GraphFile store(Csr graph) {
        return GraphFile.open(StoredFiles.graph(folder.resolve("g.csr"), graph, new VertexNames.Range(1)));
    }

    private Solution solve(GraphFile graph) {
        return new DefaultSolver().solve(graph.graph(), job, arena);
    }

    private static void flip(BitArray bits, long index) {
        bits.setWord(index / 64, bits.word(index / 64) ^ (1L << index));
    }

    private void assertWrong(GraphFile graph, Solution claimed, String finding) {
        try (ResultFile result = ResultFile.open(StoredFiles.result(folder.resolve("r"), graph, claimed, job))) {
            assertRefused(WRONG_RESULT, finding, () -> Verifier.checkResult(graph, result, method, job));
        }
    }

    private void assertMalformed(Csr lists, String finding, Job checker) {
        try (GraphFile graph = store(lists)) {
            assertRefused(BAD_INPUT, finding, () -> Verifier.checkGraph(graph, method, checker));
        }
    }

    private static void assertRefused(JobException.Kind kind, String finding, Executable check) {
        JobException refusal = assertThrows(JobException.class, check);
        assertThat(refusal.kind()).as(refusal.getMessage()).isEqualTo(kind);
        assertThat(refusal.getMessage()).contains(finding);
    }
}
