package dev.vane.engine.densest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.DenseBlocks;
import dev.vane.engine.graph.DensestSubgraph;
import dev.vane.engine.graph.Density;
import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Trace;
import dev.vane.engine.store.GraphFile;
import dev.vane.engine.testing.LargeShapes;
import dev.vane.engine.testing.Machines;
import dev.vane.engine.testing.Shapes;
import dev.vane.engine.testing.SmallGraph;
import dev.vane.engine.testing.StoredFiles;
import dev.vane.engine.testing.ThinShapes;
import dev.vane.engine.testing.WithJob;
import dev.vane.engine.verify.Verifier;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DensestSolverTest extends WithJob {
    private static final int GRAPHS = Integer.getInteger("vane.stress.graphs", 3000);

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 8})
    void agreesWithBruteForce(int threads) {
        try (Job many = Job.of(threads)) {
            many.workers().forgoHeadStarts();
            for (int seed = threads; seed < GRAPHS; seed += 4) {
                SmallGraph graph = small(new SplittableRandom(seed * 9L + threads));
                try (Arena own = many.newArena()) {
                    DensestSubgraph found = solve(graph.toCsr(own), many.on(Machines.of(seed % 5 == 0, folder)), own);
                    int expected = largestDensestSet(graph);
                    assertThat(
                                    graph.vertexCount() == 0
                                            ? 0
                                            : found.set().members().word(0))
                            .as("seed %d", seed)
                            .isEqualTo(expected);
                    assertThat(found.density())
                            .isEqualTo(Density.of(edgesWithin(graph.edges(), expected), Integer.bitCount(expected)));
                }
            }
        }
    }

    /** Components that tie, are regular, are forests or have no edges, and perhaps a few edges between them. */
    private static SmallGraph small(SplittableRandom random) {
        SmallGraph graph = new SmallGraph("small", random.nextInt(13));
        for (int first = 0, size; first < graph.vertexCount(); first += size) {
            size = 1 + random.nextInt(graph.vertexCount() - first);
            int kind = random.nextInt(5);
            for (int vertex = 0; vertex < size; vertex++) {
                for (int other = 0; other < vertex; other++) {
                    boolean joined =
                            switch (kind) {
                                case 0 -> true;
                                case 1 -> vertex - other == 1 || vertex - other == size - 1;
                                case 2 -> other == (vertex - 1) / 2;
                                default -> random.nextInt(kind - 1) == 0;
                            };
                    graph.edge(first + vertex, first + (joined ? other : vertex));
                }
            }
        }
        for (int left = graph.vertexCount() == 0 ? 0 : random.nextInt(3); left > 0; left--) {
            graph.edge(random.nextInt(graph.vertexCount()), random.nextInt(graph.vertexCount()));
        }
        return graph.shuffled(random.nextLong());
    }

    private static int largestDensestSet(SmallGraph graph) {
        List<int[]> edges = graph.edges();
        int best = 0;
        long bestEdges = 0;
        for (int set = 1; set < 1 << graph.vertexCount(); set++) {
            long inside = edgesWithin(edges, set);
            long lead = inside * Math.max(1, Integer.bitCount(best)) - bestEdges * Integer.bitCount(set);
            if (lead > 0 || (lead == 0 && inside > 0 && Integer.bitCount(set) > Integer.bitCount(best))) {
                best = set;
                bestEdges = inside;
            }
        }
        return best;
    }

    private static long edgesWithin(List<int[]> edges, int set) {
        long inside = 0;
        for (int[] edge : edges) {
            inside += set >>> edge[0] & set >>> edge[1] & 1;
        }
        return inside;
    }

    @Test
    void provesItsAnswerOnLargerGraphs() {
        Shapes.named().forEach(graph -> prove(graph.toCsr(arena), job));
        for (int seed = 0; seed < GRAPHS / 10; seed++) {
            prove(Shapes.random(seed, 300).toCsr(arena), job.on(Machines.of(seed % 3 == 0, folder)));
        }
    }

    /** Room is rare in a full grid. One with gaps has its densest set in a small spot, which a sample comes near. */
    @Test
    void provesItsAnswerOnGrids() {
        for (int seed = 0; seed < GRAPHS / 100; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int width = 20 + random.nextInt(100);
            SmallGraph grid = new SmallGraph("grid", width * (5000 / width));
            double kept = seed % 3 == 0 ? 1 : random.nextDouble(0.5, 1);
            for (int vertex = 1; vertex < grid.vertexCount(); vertex++) {
                grid.edge(vertex, vertex % width > 0 && random.nextDouble() < kept ? vertex - 1 : vertex);
                grid.edge(vertex, vertex >= width && random.nextDouble() < kept ? vertex - width : vertex);
            }
            prove(grid.toCsr(arena), job);
        }
    }

    /** Only graphs of this size are shared out. */
    @ParameterizedTest
    @ValueSource(ints = {2, 5, 8})
    void provesItsAnswerOnManyThreads(int threads) {
        try (Job many = Job.of(threads);
                Arena own = many.newArena()) {
            many.workers().forgoHeadStarts();
            for (int seed = 0; seed < LargeShapes.KINDS; seed++) {
                prove(LargeShapes.make(seed + 100L * threads, 30_000, own), many);
            }
        }
    }

    /** The plain method takes thousands of steps for each edge of these. */
    @ParameterizedTest
    @CsvSource({"1, 10, false", "1, 10, true", "2, 0, true", "3, 0, false", "6, 0, false", "6, 40, false", "4, 40, true"
    })
    void aThinGraphTakesLittleWork(int width, int chords, boolean shuffled) {
        SmallGraph tube = ThinShapes.tube(width, 100_000 / width, chords);
        Csr graph = (shuffled ? tube.shuffled(1) : tube).toCsr(arena);
        try (Job one = Job.of(1);
                Arena own = one.newArena()) {
            Trace trace = Trace.silent(one.workers());
            check(graph, DensestSolver.solve(graph, one, trace, own));
            assertThat((double) trace.slotsRead() / graph.edgeCount()).isBetween(4.0, 250.0);
        }
    }

    /** The chains have all lengths, and some are cycles, lead back to their start or end in a leaf. */
    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void hiddenChainsComeBackWithTheirShares(int threads) {
        int hidden = 0;
        for (int seed = 0; seed < GRAPHS / 10; seed++) {
            List<String> steps = new ArrayList<>();
            try (Job many = Job.of(threads);
                    Arena own = many.newArena()) {
                many.workers().forgoHeadStarts();
                Csr graph = ThinShapes.chains(seed).toCsr(own);
                Trace trace = new Trace(many.workers(), step -> steps.add(step.name()));
                check(graph, DensestSolver.solve(graph, many, trace, own));
            }
            hidden += steps.contains("chains") ? 1 : 0;
        }
        assertThat(hidden).isGreaterThan(GRAPHS / 20);
    }

    @Test
    void aShuffledMeshWithAHubIsRenumberedAndComesBack() {
        SmallGraph tube = ThinShapes.tube(4, 70_000, 0);
        IntStream.range(1, 200).forEach(step -> tube.edge(0, 1400 * step));
        Csr graph = tube.shuffled(1).toCsr(arena);
        List<String> steps = new ArrayList<>();
        job.workers().forgoHeadStarts();
        check(graph, DensestSolver.solve(graph, job, new Trace(job.workers(), step -> steps.add(step.name())), arena));
        assertThat(steps).contains("balls");
    }

    @Test
    void theBoundsHoldWhereverItIsStopped() {
        Csr graph = LargeShapes.make(5, 20_000, arena);
        double density = solve(graph, job, arena).density().value();
        Set<Double> gaps = new HashSet<>();
        for (int steps = 1; ; steps++) {
            AtomicInteger left = new AtomicInteger(steps);
            DensityBounds bounds = new DensityBounds(graph);
            try (Job one = Job.of(1);
                    Arena own = one.newArena()) {
                Trace trace = new Trace(one.workers(), step -> {
                    if (left.decrementAndGet() == 0) {
                        one.workers().stopSignal().request();
                    }
                });
                DensestSolver.solve(graph, one, trace, bounds, own);
                break;
            } catch (JobException stop) {
                assertThat(stop.kind()).isEqualTo(JobException.Kind.STOPPED);
                assertThat(density).isBetween(bounds.lower().value(), bounds.upper());
                gaps.add(bounds.upper() - bounds.lower().value());
            }
        }
        assertThat(gaps).hasSizeGreaterThan(2).anyMatch(gap -> gap < 1);
    }

    /** Only {@code verify} is sure to notice such lists, but they must not keep the solver going round. */
    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void listsWithAWrongNeighbourEndInAResultOrAClearError() {
        int refused = 0;
        for (int seed = 0; seed < GRAPHS / 10; seed++) {
            try (Job one = Job.of(1);
                    Arena own = one.newArena()) {
                Csr graph = LargeShapes.make(seed, 400, own);
                SplittableRandom random = new SplittableRandom(seed);
                for (int change = 0; change < 3; change++) {
                    graph.neighbours().set(random.nextLong(graph.slotCount()), random.nextInt(400));
                }
                solve(graph, one, own);
            } catch (JobException refusal) {
                assertThat(refusal).hasMessageContaining("not sorted and symmetric");
                refused++;
            }
        }
        assertThat(refused).isPositive();
    }

    private void prove(Csr graph, Job solving) {
        try (Arena own = solving.newArena()) {
            check(graph, solve(graph, solving, own));
        }
    }

    private void check(Csr graph, DensestSubgraph found) {
        try (GraphFile file =
                GraphFile.open(StoredFiles.graph(folder.resolve("g.csr"), graph, new VertexNames.Range(0)))) {
            Verifier.checkDensest(file, DenseBlocks.of(found), "found", Verifier.Method.FINGERPRINT, job);
        }
    }

    private static DensestSubgraph solve(Csr graph, Job solving, Arena result) {
        return DensestSolver.solve(graph, solving, Trace.silent(solving.workers()), result);
    }
}
