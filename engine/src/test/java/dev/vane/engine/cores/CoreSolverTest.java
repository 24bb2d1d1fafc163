package dev.vane.engine.cores;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.CoreNumbers;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Progress;
import dev.vane.engine.testing.LargeShapes;
import dev.vane.engine.testing.Machines;
import dev.vane.engine.testing.Shapes;
import dev.vane.engine.testing.SmallGraph;
import dev.vane.engine.testing.WithJob;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CoreSolverTest extends WithJob {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void agreesWithPlainPeeling(boolean streaming) {
        List<SmallGraph> graphs = new ArrayList<>(Shapes.named());
        IntStream.range(0, 1000).forEach(seed -> graphs.add(Shapes.random(seed, 120)));
        for (SmallGraph small : graphs) {
            try (Arena own = job.newArena()) {
                Csr graph = small.toCsr(own);
                check(graph, CoreSolver.solve(graph, job.on(Machines.of(streaming, folder)), own));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 8})
    void agreesOnManyThreads(int threads) {
        try (Job many = Job.of(threads);
                Arena own = many.newArena()) {
            many.workers().forgoHeadStarts();
            for (int seed = 0; seed < LargeShapes.KINDS; seed++) {
                Csr graph = LargeShapes.make(seed + 100L * threads, 50_000, own);
                check(graph, CoreSolver.solve(graph, threads == 3, many, own));
            }
        }
    }

    @Test
    void takesSeveralBandsOrSaysWhatOneNeeds() {
        Csr graph = Shapes.heavyTail(6000, 40, 1).toCsr(arena);
        int mostBands = 0;
        int refusals = 0;
        for (long budget = 3 << 20; budget > 200_000; budget = budget * 3 / 4) {
            List<String> phases = new ArrayList<>();
            Progress listener = new Progress() {
                @Override
                public void phase(String name, long total) {
                    phases.add(name);
                }
            };
            try (Job tight = Job.of(2, budget, listener);
                    Arena own = tight.newArena()) {
                check(graph, CoreSolver.solve(graph, tight.on(Machines.tooSmallToCache(folder)), own));
                mostBands = Math.max(mostBands, Collections.frequency(phases, "measuring bands"));
            } catch (JobException refusal) {
                assertThat(refusal.kind()).isEqualTo(JobException.Kind.OUT_OF_MEMORY);
                refusals++;
            }
        }
        assertThat(mostBands).isGreaterThan(2);
        assertThat(refusals).isPositive();
    }

    private static void check(Csr graph, CoreNumbers cores) {
        int[] expected = peel(graph);
        int[] places = new int[expected.length];
        Arrays.fill(places, -1);
        for (int place = 0; place < expected.length; place++) {
            places[cores.order().get(place)] = place;
        }
        assertThat(IntStream.range(0, expected.length).map(cores.numbers()::get).toArray())
                .isEqualTo(expected);
        assertThat(places).doesNotContain(-1);
        assertThat(IntStream.range(0, expected.length)
                        .map(place -> expected[cores.order().get(place)])
                        .toArray())
                .isSorted();
        assertThat(IntStream.range(0, expected.length)
                        .filter(vertex -> LongStream.range(graph.begin(vertex), graph.end(vertex))
                                        .filter(slot -> places[graph.neighbour(slot)] > places[vertex])
                                        .count()
                                > expected[vertex]))
                .as("vertices with too many later neighbours")
                .isEmpty();
        int degeneracy = IntStream.of(expected).max().orElse(0);
        assertThat(cores.degeneracy()).isEqualTo(degeneracy);
        assertThat(cores.maxCoreVertices())
                .isEqualTo(IntStream.of(expected)
                        .filter(number -> number == degeneracy)
                        .count());
    }

    private static int[] peel(Csr graph) {
        int[] degrees =
                IntStream.range(0, graph.vertexCount()).map(graph::degree).toArray();
        PriorityQueue<Long> queue = new PriorityQueue<>();
        IntStream.range(0, degrees.length).forEach(vertex -> queue.add((long) degrees[vertex] << 32 | vertex));
        while (!queue.isEmpty()) {
            long entry = queue.remove();
            int vertex = (int) entry;
            for (long slot = graph.begin(vertex); entry >>> 32 == degrees[vertex] && slot < graph.end(vertex); slot++) {
                int other = graph.neighbour(slot);
                if (degrees[other] > degrees[vertex]) {
                    queue.add((long) --degrees[other] << 32 | other);
                }
            }
        }
        return degrees;
    }
}
