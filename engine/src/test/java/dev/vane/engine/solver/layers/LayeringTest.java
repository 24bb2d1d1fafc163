package dev.vane.engine.solver.layers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Solution;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Progress;
import dev.vane.engine.run.Trace;
import dev.vane.engine.testing.Balanced;
import dev.vane.engine.testing.LargeShapes;
import dev.vane.engine.testing.LayerOracle;
import dev.vane.engine.testing.Machines;
import dev.vane.engine.testing.Multigraph;
import dev.vane.engine.testing.Shapes;
import dev.vane.engine.testing.WithJob;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LayeringTest extends WithJob {
    private static final int GRAPHS = Integer.getInteger("vane.stress.layers", 120);

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void agreesWithMaximumFlows(int threads) {
        for (int seed = threads * GRAPHS; seed < (threads + 1) * GRAPHS; seed++) {
            assertLayers(Shapes.random(seed, 50).toCsr(arena), threads, seed);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void agreesWithMaximumFlowsOnMultigraphs(int threads) {
        for (int seed = threads * GRAPHS; seed < (threads + 1) * GRAPHS; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int vertices = 1 + random.nextInt(14);
            int mostCopies = new int[] {1, 3, 20, 70}[random.nextInt(4)];
            Multigraph sketch = new Multigraph(vertices);
            for (int pairs = random.nextInt(3 * vertices); pairs > 0; pairs--) {
                int first = random.nextInt(vertices);
                int second = random.nextInt(first + 1);
                sketch.edges(first, second, first == second && seed % 3 == 0 ? 0 : 1 + random.nextInt(mostCopies));
            }
            assertLayers(sketch.toCsr(arena), threads, seed);
        }
    }

    private void assertLayers(Csr graph, int threads, int seed) {
        long budget = seed % 2 == 0 ? Layering.leastBytes(graph, threads) : Long.MAX_VALUE;
        try (Job own = Job.of(threads, budget, Progress.NONE);
                Arena result = own.newArena()) {
            Solution found = Balanced.solve(graph, own, Trace.silent(own.workers()), result);
            int[] expected = LayerOracle.layers(graph);
            assertThat(IntStream.range(0, graph.vertexCount())
                            .map(found.layers().numbers()::get)
                            .toArray())
                    .as("seed %d", seed)
                    .isEqualTo(expected);
            assertThat(Balanced.faultIn(graph, found)).as("seed %d", seed).isNull();
            assertThat((long) found.layers().count())
                    .isEqualTo(IntStream.of(expected)
                            .filter(layer -> layer > 0)
                            .distinct()
                            .count());
        }
    }

    @Test
    void provesItsAnswersOnLargerGraphs() {
        for (int seed = 0; seed < GRAPHS / 2; seed++) {
            int threads = 1 + seed % 5;
            try (Arena input = job.newArena()) {
                Csr simple = LargeShapes.make(seed, 200 << (seed % 8), input);
                Csr graph = seed % 4 == 3 ? Multigraph.thickened(simple, seed, input) : simple;
                long budget = seed % 7 == 0 ? Layering.leastBytes(graph, threads) : Long.MAX_VALUE;
                try (Job own = Job.of(threads, budget, Progress.NONE);
                        Arena result = own.newArena()) {
                    Solution found = Balanced.solve(graph, own, Trace.silent(own.workers()), result);
                    assertThat(Balanced.faultIn(graph, found))
                            .as("seed %d", seed)
                            .isNull();
                }
            }
        }
    }

    @Test
    void aThousandLayersTakeFewRounds() {
        Multigraph stairs = new Multigraph(2000);
        for (int step = 0; step < 1000; step++) {
            stairs.edges(2 * step, 2 * step + 1, 2 * step + 1).edges(2 * step, (2 * step + 2) % 2000, 1);
        }
        Csr graph = stairs.toCsr(arena);
        List<String> steps = new ArrayList<>();

        Solution found = Balanced.solve(graph, job, new Trace(job.workers(), step -> steps.add(step.name())), arena);

        assertThat(Balanced.faultIn(graph, found)).isNull();
        assertThat(found.layers().count()).isGreaterThan(990);
        assertThat(steps).filteredOn("split"::equals).hasSizeBetween(1, 20);
    }

    @Test
    void aJobThatCannotCacheTheFileIsRefusedWithTheMemoryThatItNeeds() {
        Csr graph = LargeShapes.make(1, 20_000, arena);
        try (Job small = Job.of(2).on(Machines.tooSmallToCache(folder))) {
            assertThatThrownBy(() -> Balanced.solve(graph, small, Trace.silent(small.workers()), arena))
                    .hasMessageContaining("cannot be found from a disk")
                    .hasMessageMatching(".*give it \\d+ MiB.*");
        }
    }
}
