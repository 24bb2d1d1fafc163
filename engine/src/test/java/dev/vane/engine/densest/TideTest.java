package dev.vane.engine.densest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.DenseBlocks;
import dev.vane.engine.graph.DensestSubgraph;
import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.graph.WeightUnit;
import dev.vane.engine.kernel.Workspace;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.run.Trace;
import dev.vane.engine.store.AtomicFile;
import dev.vane.engine.store.GraphFile;
import dev.vane.engine.store.GraphWriter;
import dev.vane.engine.testing.Multigraph;
import dev.vane.engine.testing.SmallGraph;
import dev.vane.engine.testing.WithJob;
import dev.vane.engine.verify.Verifier;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TideTest extends WithJob {
    /** A narrow lattice with a few diagonals. */
    private static SmallGraph strip(int vertices, int width, SplittableRandom random) {
        SmallGraph strip = new SmallGraph("strip", vertices);
        for (int vertex = 1; vertex < vertices; vertex++) {
            strip.edge(vertex, vertex - 1).edge(vertex, vertex < width ? vertex : vertex - width);
        }
        random.ints((int) Math.sqrt(2 * vertices), 0, vertices - width - 1)
                .forEach(corner -> strip.edge(corner, corner + width + 1));
        return strip;
    }

    /** So even that peeling leaves nearly all. */
    private static Csr weighted(Csr graph, long least, Arena arena) {
        LongArray weights = arena.rawLongs(graph.slotCount());
        for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
            for (long slot = graph.begin(vertex); slot < graph.end(vertex); slot++) {
                long edge = (vertex + 1L) * (graph.neighbour(slot) + 1);
                weights.set(slot, least + new SplittableRandom(edge).nextLong(2 + least / 8));
            }
        }
        return graph.weighted(weights);
    }

    /** Verifies the answer, and returns the steps. */
    private List<Trace.Step> solve(Csr graph, Arena own) {
        List<Trace.Step> steps = new ArrayList<>();
        List<DensestSubgraph> found =
                BlockSolver.solve(graph, 1, job, new Trace(job.workers(), steps::add), new DensityBounds(graph), own);
        WeightUnit unit = graph.isWeighted() ? WeightUnit.ONE : null;
        try (AtomicFile file = AtomicFile.temporaryIn(folder)) {
            GraphWriter.write(file, graph, WeightUnit.ONE, new VertexNames.Range(0), job.workers());
            try (GraphFile stored = GraphFile.open(file.temporaryPath())) {
                Verifier.checkDensest(
                        stored, new DenseBlocks(found, 0, unit), "found", Verifier.Method.EXHAUSTIVE, job);
            }
        }
        return steps;
    }

    private static double work(List<Trace.Step> steps, Csr graph) {
        return (double) steps.stream().mapToLong(Trace.Step::slotsRead).sum() / graph.edgeCount();
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain", "repeated", "weighted"})
    void leavesTheExactMethodLittleToDo(String kind) {
        int tried = 0;
        for (int seed = 0; seed < 60; seed++) {
            SplittableRandom random = new SplittableRandom(seed * Workspace.MIX);
            SmallGraph strip = strip(random.nextInt(1500, 4000), random.nextInt(2, 6), random);
            try (Arena own = job.newArena()) {
                Csr graph = (random.nextBoolean() ? strip : strip.shuffled(seed)).toCsr(own);
                if (kind.equals("repeated")) {
                    graph = Multigraph.thickened(graph, seed, own);
                } else if (kind.equals("weighted")) {
                    graph = weighted(graph, (long) Math.pow(10, random.nextInt(1, 15)), own);
                }
                List<Trace.Step> steps = solve(graph, own);
                int last = steps.stream().map(Trace.Step::name).toList().lastIndexOf("untangle");
                if (last >= 0) {
                    tried++;
                    assertThat(work(steps.subList(last + 1, steps.size()), graph))
                            .as("seed %d", seed)
                            .isLessThan(25);
                }
            }
        }
        assertThat(tried).isGreaterThan(20);
    }

    /** Its lanes could stay shared from end to end, and each cycle would then go all the way back. */
    @Test
    void twoCrossingBandsTakeLittleWork() {
        for (int seed = 0; seed < 4; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            SmallGraph bands = new SmallGraph("bands", 100_000);
            for (int first = 0; first + 4 < bands.vertexCount(); first += 2) {
                for (int step : new int[] {2, 4}) {
                    int crossing = seed == 0 ? 0 : random.nextInt(2);
                    bands.edge(first, first + step + crossing).edge(first + 1, first + step + 1 - crossing);
                }
            }
            Csr graph = bands.toCsr(arena);
            assertThat(work(solve(graph, arena), graph)).as("seed %d", seed).isLessThan(150);
        }
    }

    /** All but its two ends are above the mean, however many ends have gone. */
    @Test
    void equalWeightsOnABandTakeLittleWork() {
        SmallGraph band = new SmallGraph("band", 50_000);
        for (int vertex = 2; vertex < band.vertexCount(); vertex++) {
            band.edge(vertex, vertex - 1).edge(vertex, vertex - 2);
        }
        Csr plain = band.toCsr(arena);
        LongArray weights = arena.rawLongs(plain.slotCount());
        weights.fill(0, weights.length(), 1000);
        assertThat(work(solve(plain.weighted(weights), arena), plain)).isLessThan(150);
    }

    /** Pseudoflow alone takes about 500. */
    @Test
    void aLongStripTakesLittleWork() {
        Csr graph = strip(250_000, 30, new SplittableRandom(1)).toCsr(arena);
        assertThat(work(solve(graph, arena), graph)).isLessThan(150);
    }
}
