package dev.vane.engine.statistics;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Solution;
import dev.vane.engine.graph.Witness;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.run.Job;
import dev.vane.engine.testing.Shapes;
import dev.vane.engine.testing.SmallGraph;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StatisticsTest {
    private static final List<SmallGraph> GRAPHS = Stream.concat(
                    Shapes.named().stream(),
                    Stream.of(
                            Shapes.uniform(70_000, 40_000, 1),
                            Shapes.path(20_000).shuffled(2)))
            .toList();

    @ParameterizedTest
    @ValueSource(ints = {1, 8})
    void graphStatisticsAgreeWithJGraphT(int threads) {
        try (Job job = Job.of(threads);
                Arena arena = job.newArena()) {
            for (SmallGraph graph : GRAPHS) {
                assertThat(GraphStatistics.of(graph.toCsr(arena), job))
                        .as("%s", graph)
                        .isEqualTo(expected(graph));
            }
        }
    }

    private static GraphStatistics expected(SmallGraph shape) {
        Graph<Integer, DefaultEdge> graph = new SimpleGraph<>(DefaultEdge.class);
        IntStream.range(0, shape.vertexCount()).forEach(graph::addVertex);
        shape.edges().forEach(edge -> graph.addEdge(edge[0], edge[1]));
        int[] degrees = graph.vertexSet().stream().mapToInt(graph::degreeOf).toArray();
        return new GraphStatistics(
                new ConnectivityInspector<>(graph).connectedSets().size(),
                IntStream.of(degrees).filter(degree -> degree == 0).count(),
                IntStream.of(degrees).min().orElse(0),
                IntStream.of(degrees).max().orElse(0));
    }

    @Test
    void countsLowAndHighOutDegrees() {
        try (Job job = Job.of(2);
                Arena arena = job.newArena()) {
            Csr star = Shapes.star(70_000).toCsr(arena);
            BitArray tails = arena.bits(star.slotCount());
            // The centre takes its first 2,000 edges, and the other leaves take theirs.
            for (int leaf = 1; leaf < star.vertexCount(); leaf++) {
                tails.set(leaf <= 2000 ? leaf - 1 : star.begin(leaf));
            }
            Solution orientation = new Solution(tails, 2000, new Witness(arena.bits(70_001), 0, 0));

            LongArray counts = OutDegreeCounts.of(star, orientation, job, arena);

            long[] expected = new long[2001];
            expected[0] = 2000;
            expected[1] = 68_000;
            expected[2000] = 1;
            assertThat(LongStream.range(0, counts.length()).map(counts::get).toArray())
                    .isEqualTo(expected);
        }
    }
}
