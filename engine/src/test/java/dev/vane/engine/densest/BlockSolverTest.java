package dev.vane.engine.densest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vane.engine.cores.CoreSolver;
import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.CoreNumbers;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.DenseBlocks;
import dev.vane.engine.graph.DensestSubgraph;
import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.graph.WeightUnit;
import dev.vane.engine.graph.Witness;
import dev.vane.engine.kernel.Workspace;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Trace;
import dev.vane.engine.store.AtomicFile;
import dev.vane.engine.store.GraphFile;
import dev.vane.engine.store.GraphWriter;
import dev.vane.engine.testing.WeightedGraph;
import dev.vane.engine.testing.WithJob;
import dev.vane.engine.verify.Verifier;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BlockSolverTest extends WithJob {
    private static final long[] HEAVIEST = {1, 3, 1000, 1_000_000_000_000L, WeightUnit.MAX_TOTAL / 300};

    private GraphFile store(Csr graph) {
        try (AtomicFile file = AtomicFile.temporaryIn(folder)) {
            GraphWriter.write(file, graph, WeightUnit.ONE, new VertexNames.Range(0), job.workers());
            return GraphFile.open(file.temporaryPath());
        }
    }

    private DenseBlocks solve(GraphFile file, boolean weighs, int wanted, Job running, Arena result) {
        Csr graph = file.graph(weighs);
        List<DensestSubgraph> found = BlockSolver.solve(
                graph, wanted, running, Trace.silent(running.workers()), new DensityBounds(graph), result);
        DenseBlocks blocks = new DenseBlocks(found, wanted, weighs ? WeightUnit.ONE : null);
        verify(file, blocks);
        return blocks;
    }

    private void verify(GraphFile file, DenseBlocks blocks) {
        Verifier.checkDensest(file, blocks, "the blocks", Verifier.Method.FINGERPRINT, job);
    }

    private static List<BitSet> setsOf(DenseBlocks blocks) {
        return blocks.all().stream()
                .map(block -> block.set().members())
                .map(members -> IntStream.range(0, (int) members.length())
                        .filter(members::get)
                        .collect(BitSet::new, BitSet::set, BitSet::or))
                .filter(set -> !set.isEmpty())
                .toList();
    }

    @Test
    void blocksAndCoresAreThoseOfSeparateMethods() {
        for (int seed = 0; seed < 1200; seed++) {
            Random random = new Random(seed * Workspace.MIX);
            long heaviest = HEAVIEST[seed % HEAVIEST.length];
            WeightedGraph graph = WeightedGraph.random(random, 1 + random.nextInt(40), heaviest);
            int wanted = 1 + random.nextInt(6);
            try (Arena own = job.newArena();
                    GraphFile file = store(graph.toCsr(own))) {
                List<BitSet> expected = graph.blocks(wanted);
                assertThat(setsOf(solve(file, true, wanted, job, own)))
                        .as("seed %d", seed)
                        .isEqualTo(expected);
                if (heaviest == 1) {
                    assertThat(setsOf(solve(file, false, wanted, job, own)))
                            .as("seed %d", seed)
                            .isEqualTo(expected);
                }
                CoreNumbers cores = CoreSolver.solve(file.graph(true), job, Trace.silent(job.workers()), own);
                Verifier.checkCores(file, cores, "the cores", Verifier.Method.EXHAUSTIVE, job);
                assertThat(IntStream.range(0, graph.weights().length)
                                .mapToLong(
                                        vertex -> cores.valueOf(cores.numbers().get(vertex)))
                                .toArray())
                        .as("seed %d", seed)
                        .isEqualTo(graph.coreNumbers());
            }
        }
    }

    @Test
    void manyThreadsFindTheSameBlocksAndGiveAllMemoryBack() {
        try (Job many = Job.of(7)) {
            many.workers().forgoHeadStarts();
            for (int seed = 0; seed < 20; seed++) {
                WeightedGraph graph = WeightedGraph.random(
                        new Random(seed * Workspace.MIX), 3000, seed % 2 == 0 ? 5 : WeightUnit.MAX_TOTAL / 20_000);
                try (Arena own = many.newArena();
                        GraphFile file = store(graph.toCsr(own))) {
                    assertThat(setsOf(solve(file, true, 4, many, own)))
                            .as("seed %d", seed)
                            .isEqualTo(setsOf(solve(file, true, 4, job, own)));
                }
            }
            assertThat(many.memory().used()).isZero();
        }
    }

    /** A triangle of density 16/3 that shares its edges, an edge of density 4 and one of density 1. */
    private void assertForgery(String finding, UnaryOperator<List<DensestSubgraph>> forging) {
        long[][] weights = new long[7][7];
        for (long[] edge : new long[][] {{0, 1, 5}, {1, 2, 5}, {0, 2, 6}, {3, 4, 8}, {5, 6, 2}}) {
            weights[(int) edge[0]][(int) edge[1]] = weights[(int) edge[1]][(int) edge[0]] = edge[2];
        }
        try (GraphFile file = store(new WeightedGraph(weights).toCsr(arena))) {
            DenseBlocks forged = new DenseBlocks(
                    forging.apply(solve(file, true, 3, job, arena).all()), 3, WeightUnit.ONE);
            assertThatThrownBy(() -> verify(file, forged))
                    .isInstanceOfSatisfying(
                            JobException.class,
                            failure -> assertThat(failure.kind()).isEqualTo(JobException.Kind.WRONG_RESULT))
                    .hasMessageContaining(finding);
        }
    }

    private static List<DensestSubgraph> withFirst(List<DensestSubgraph> real, Witness set, long weight) {
        DensestSubgraph first = real.get(0);
        return List.of(
                new DensestSubgraph(set, weight, first.units(), first.tails(), first.splits(), first.wholes()),
                real.get(1),
                real.get(2));
    }

    @Test
    void verifyRejectsAForgedShare() {
        assertForgery("but the density allows", real -> {
            real.get(0).splits().getAndAdd(2, 1);
            return real;
        });
        assertForgery("but the density allows", real -> {
            real.get(1).wholes().getAndAdd(0, 1);
            return real;
        });
        assertForgery("gives an end nothing", real -> {
            real.get(1).wholes().set(0, 8);
            return real;
        });
    }

    @Test
    void verifyRejectsAForgedSet() {
        assertForgery(
                "the weight of the set is 16",
                real -> withFirst(real, real.get(0).set(), 19));
        assertForgery(
                "but the density allows", real -> withFirst(real, real.get(1).set(), 8));
    }

    @Test
    void verifyRejectsAForgedBlock() {
        assertForgery("but the density allows", real -> List.of(real.get(0), real.get(2), real.get(1)));
        assertForgery("is in two blocks", real -> List.of(real.get(0), real.get(0), real.get(1)));
        assertForgery("fewer blocks than were asked for", real -> real.subList(0, 2));
    }

    @Test
    void verifyRejectsAnEdgeWithTwoWeights() {
        try (GraphFile file = store(new WeightedGraph(new long[][] {{0, 3}, {4, 0}}).toCsr(arena))) {
            assertThatThrownBy(() -> Verifier.checkGraph(file, Verifier.Method.FINGERPRINT, job))
                    .hasMessageContaining("different weights");
        }
        long half = WeightUnit.MAX_TOTAL / 2 + 1;
        try (GraphFile file =
                store(new WeightedGraph(new long[][] {{0, half, half}, {half, 0, 0}, {half, 0, 0}}).toCsr(arena))) {
            assertThatThrownBy(() -> file.check(job)).hasMessageContaining("more than 18 digits");
        }
    }
}
