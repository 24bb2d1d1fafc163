package dev.vane.engine.cores;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vane.engine.graph.CoreNumbers;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Progress;
import dev.vane.engine.run.Trace;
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
import org.junit.jupiter.api.Timeout;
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
                check(graph, solve(graph, job.on(Machines.of(streaming, folder)), own));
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
                check(graph, solve(graph, many.on(Machines.of(threads == 3, folder)), own));
            }
        }
    }

    /** Long lists are told by ranges of ids, and some lie in one range only. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 8})
    void agreesOnLongListsOnManyThreads(int threads) {
        try (Job many = Job.of(threads);
                Arena own = many.newArena()) {
            many.workers().forgoHeadStarts();
            for (SmallGraph dense : List.of(
                    Shapes.heavyTail(6000, 60, threads),
                    Shapes.uniform(4000, 200_000, threads).clique(0, 150))) {
                Csr graph = dense.toCsr(own);
                check(graph, solve(graph, many, own));
            }
        }
    }

    /** With less memory there are more bands, then narrower ones, and at last the file itself is peeled. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void endsFromADiskUnderEveryBudgetFromTheLeast(boolean uniform) {
        Csr graph = (uniform ? Shapes.uniform(6000, 120_000, 1) : Shapes.heavyTail(6000, 40, 1)).toCsr(arena);
        long least = CoreSolver.leastBytes(graph, 2);
        List<List<String>> runs = new ArrayList<>();
        for (long spare = 0; spare < 4 << 20; spare += spare / 4 + 10_000) {
            List<String> steps = new ArrayList<>();
            try (Job tight = Job.of(2, least + spare, Progress.NONE).on(Machines.tooSmallToCache(folder));
                    Arena own = tight.newArena()) {
                tight.workers().forgoHeadStarts();
                Trace trace = new Trace(tight.workers(), step -> steps.add(step.name()));
                check(graph, CoreSolver.solve(graph, tight, trace, own));
            }
            runs.add(steps);
        }
        assertThat(runs.get(0)).containsExactly("peel");
        assertThat(runs.get(runs.size() - 1)).containsExactly("band-copy", "peel");
        assertThat(runs).anyMatch(steps -> Collections.frequency(steps, "band-copy") > 1);
        assertThat(runs).anyMatch(steps -> steps.contains("narrow"));
    }

    /** A pass over all ids for each of the many levels would cost far more than the edges. */
    @Test
    void aLevelCostsOnlyWhatIsLeft() {
        SmallGraph graph = new SmallGraph("nested", 200_000);
        for (int first = 0; first < 400; first++) {
            for (int second = 400 - first; second < first; second++) {
                graph.edge(500 * first, 500 * second);
            }
        }
        Csr csr = graph.toCsr(arena);
        Trace trace = Trace.silent(job.workers());
        check(csr, CoreSolver.solve(csr, job, trace, arena));
        assertThat(trace.slotsRead()).isBetween(csr.slotCount(), 2 * (csr.vertexCount() + csr.slotCount()));
    }

    private static CoreNumbers solve(Csr graph, Job solving, Arena result) {
        return CoreSolver.solve(graph, solving, Trace.silent(solving.workers()), result);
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
