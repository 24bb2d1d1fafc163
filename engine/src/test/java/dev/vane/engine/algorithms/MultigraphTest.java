package dev.vane.engine.algorithms;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vane.engine.cores.CoreSolver;
import dev.vane.engine.densest.DensestSolver;
import dev.vane.engine.graph.CoreNumbers;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.DenseBlocks;
import dev.vane.engine.graph.DensestSubgraph;
import dev.vane.engine.graph.Density;
import dev.vane.engine.graph.Solution;
import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.graph.Witness;
import dev.vane.engine.kernel.MemoryPlan;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Progress;
import dev.vane.engine.run.Trace;
import dev.vane.engine.solver.DefaultSolver;
import dev.vane.engine.store.GraphFile;
import dev.vane.engine.testing.LargeShapes;
import dev.vane.engine.testing.Machines;
import dev.vane.engine.testing.Multigraph;
import dev.vane.engine.testing.StoredFiles;
import dev.vane.engine.testing.WithJob;
import dev.vane.engine.verify.Verifier;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** All three jobs on graphs with repeats and loops. The oracle tries every vertex set. */
class MultigraphTest extends WithJob {
    private static final int GRAPHS = Integer.getInteger("vane.stress.multigraphs", 250);

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 16})
    void agreesWithBruteForce(int threads) {
        for (int seed = 0; seed < GRAPHS; seed++) {
            SplittableRandom random = new SplittableRandom(seed * 31L + threads);
            int[][] copies = new int[1 + random.nextInt(10)][];
            int most = new int[] {1, 2, 3, 40, 70, 3000}[random.nextInt(6)];
            double share = random.nextDouble(0.1, 0.8);
            for (int vertex = 0; vertex < copies.length; vertex++) {
                copies[vertex] = IntStream.rangeClosed(0, vertex)
                        .map(other -> random.nextDouble() < share ? 1 + random.nextInt(most) : 0)
                        .toArray();
                copies[vertex][vertex] *= seed % 3 == 0 ? 0 : 1;
            }
            check(copies, threads, seed % 4, "seed " + seed);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 16})
    void solvesTheExtremesInEveryLayout(int threads) {
        for (int layout = 0; layout < 4; layout++) {
            check(new int[][] {{2}, {4, 0}}, threads, layout, "two servers");
            check(new int[][] {{5}}, threads, layout, "only loops");
            check(new int[][] {{0}, {1, 0}, {0, 0, 70}}, threads, layout, "loops beside an edge");
            check(new int[][] {{0}, {100_000, 0}}, threads, layout, "one pair");
            check(new int[][] {{60_001}, {100_000, 0}, {0, 90_000, 3}}, threads, layout, "long runs after a load");
            check(new int[][] {{0}, {2, 0}, {0, 1, 0}, {0, 0, 0, 1}, {0, 0, 0, 1, 0}}, threads, layout, "short cycles");
        }
    }

    @Test
    void provesItsAnswersOnLargerGraphs() {
        for (int seed = 0; seed < GRAPHS / 5; seed++) {
            try (Job many = Job.of(1 + seed % 5).on(Machines.of(seed % 4 == 0, folder));
                    Arena own = many.newArena()) {
                many.workers().forgoHeadStarts();
                Csr graph = Multigraph.thickened(LargeShapes.make(seed, 200 << (seed % 7), own), seed, own);
                verify(graph, solve(graph, many, own));
            }
        }
    }

    private record Answers(Solution orientation, DensestSubgraph densest, CoreNumbers cores) {}

    private static Answers solve(Csr graph, Job job, Arena result) {
        return new Answers(
                new DefaultSolver().solve(graph, job, result),
                DensestSolver.solve(graph, job, Trace.silent(job.workers()), result),
                CoreSolver.solve(graph, job, Trace.silent(job.workers()), result));
    }

    private void verify(Csr graph, Answers found) {
        try (GraphFile file =
                GraphFile.open(StoredFiles.graph(folder.resolve("g.csr"), graph, new VertexNames.Range(0)))) {
            for (Verifier.Method method : Verifier.Method.values()) {
                Verifier.checkOrientation(file, found.orientation, "orientation", method, job);
                Verifier.checkDensest(file, DenseBlocks.of(found.densest), "densest", method, job);
            }
            Verifier.checkCores(file, found.cores, "cores", Verifier.Method.FINGERPRINT, job);
            assertThat(found.orientation.optimal()).isTrue();
        }
    }

    /** Entry {@code [v][u]} counts the edges between v and a u that is no higher. A layout is a tight budget, a disk or both. */
    private void check(int[][] copies, int threads, int layout, String name) {
        Multigraph sketch = new Multigraph(copies.length);
        for (int vertex = 0; vertex < copies.length; vertex++) {
            for (int other = 0; other <= vertex; other++) {
                sketch.edges(vertex, other, copies[vertex][other]);
            }
        }
        try (Arena input = job.newArena()) {
            Csr graph = sketch.toCsr(input);
            // The first answer keeps its bits while the next is found.
            long tight = MemoryPlan.leanBytes(copies.length, graph.edgeCount(), threads)
                    + graph.edgeCount() / 4
                    + 8192
                    + (layout % 2) * 8L * graph.edgeCount();
            try (Job many = Job.of(threads, layout < 2 ? tight : Long.MAX_VALUE, Progress.NONE)
                            .on(Machines.of(layout % 2 == 1, folder));
                    Arena result = many.newArena()) {
                many.workers().forgoHeadStarts();
                Answers found = solve(graph, many, result);
                int densest = largestDensestSet(copies);
                long edges = edgesWithin(copies, densest);
                assertThat(found.orientation.maxOutDegree())
                        .as(name)
                        .isEqualTo(Witness.boundOf(edges, Integer.bitCount(densest)));
                assertThat(found.densest.density()).as(name).isEqualTo(Density.of(edges, Integer.bitCount(densest)));
                assertThat(found.densest.set().members().word(0)).as(name).isEqualTo(densest);
                assertThat(IntStream.range(0, copies.length)
                                .map(found.cores.numbers()::get)
                                .toArray())
                        .as(name)
                        .isEqualTo(coreNumbers(copies));
                verify(graph, found);
            }
        }
    }

    private static int largestDensestSet(int[][] copies) {
        int best = 0;
        long bestEdges = 0;
        for (int set = 1; set < 1 << copies.length; set++) {
            long inside = edgesWithin(copies, set);
            long lead = inside * Math.max(1, Integer.bitCount(best)) - bestEdges * Integer.bitCount(set);
            if (lead > 0 || (lead == 0 && inside > 0 && Integer.bitCount(set) > Integer.bitCount(best))) {
                best = set;
                bestEdges = inside;
            }
        }
        return best;
    }

    private static long edgesWithin(int[][] copies, int set) {
        return members(set)
                .mapToLong(vertex -> members(set & ((2 << vertex) - 1))
                        .map(other -> copies[vertex][other])
                        .sum())
                .sum();
    }

    private static int[] coreNumbers(int[][] copies) {
        int[] numbers = new int[copies.length];
        for (int next = 1; next < 1 << copies.length; next++) {
            int set = next;
            int least = members(set)
                    .map(vertex -> members(set)
                            .map(other -> copies[Math.max(vertex, other)][Math.min(vertex, other)])
                            .sum())
                    .min()
                    .orElseThrow();
            members(set).forEach(vertex -> numbers[vertex] = Math.max(numbers[vertex], least));
        }
        return numbers;
    }

    private static IntStream members(int set) {
        return IntStream.iterate(set, rest -> rest != 0, rest -> rest & (rest - 1))
                .map(Integer::numberOfTrailingZeros);
    }
}
