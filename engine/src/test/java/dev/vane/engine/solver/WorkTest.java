package dev.vane.engine.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Machine;
import dev.vane.engine.testing.LargeShapes;
import dev.vane.engine.testing.Multigraph;
import dev.vane.engine.testing.SmallGraph;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Bounds the slots that the solver reads, so that a step which stops paying fails here and not only in a benchmark. */
class WorkTest {
    private static final int VERTICES = 100_000;

    /** Seeds below 9 have shuffled ids. Each bound is about a third above what is read today. */
    @ParameterizedTest
    @CsvSource({
        "0,10", "1,2.7", "2,4.2", "3,2.7", "4,6", "5,6.3", "6,2.7", "7,4.2", "8,13", "9,3.3", "10,2.7", "11,5.9",
        "12,5.4", "13,3.5", "14,4.2", "15,3.1", "16,4.2", "17,2.7"
    })
    void readsFewSlotsPerEdge(int seed, double most) {
        assertThat(Solved.alone(arena -> LargeShapes.make(seed, VERTICES, arena), Solved.ALL)
                        .slotsPerEdge())
                .isBetween(1.0, most);
    }

    @ParameterizedTest
    @CsvSource({"0,12", "1,3.1", "2,11", "3,4", "4,10", "5,9", "6,3", "7,8", "8,16"})
    void theGeneralMethodAloneReadsNotManyMore(int seed, double most) {
        assertThat(Solved.alone(arena -> LargeShapes.make(seed, VERTICES, arena), Set.of())
                        .slotsPerEdge())
                .isBetween(1.0, most);
    }

    @Test
    void isolatedVerticesDoNotChangeHowAShuffledCycleIsSolved() {
        Solved plain = Solved.alone(arena -> shuffledCycle(VERTICES).toCsr(arena), Solved.ALL);
        Solved padded = Solved.alone(arena -> shuffledCycle(2 * VERTICES).toCsr(arena), Solved.ALL);
        assertThat(plain.names()).contains("forest").doesNotContain("push");
        assertThat(padded.names()).isEqualTo(plain.names());
        assertThat(padded.slotsPerEdge()).isEqualTo(plain.slotsPerEdge());
    }

    /** There is no room at all, so the seams between the threads' strips would leave excess far from its place. */
    @ParameterizedTest
    @ValueSource(ints = {100, 150, 200, 250})
    void aTorusIsCheapOnSeveralThreads(int side) {
        SmallGraph torus = torus(side, side, vertex -> vertex);
        try (Job job = Job.of(4).on(new Machine(Long.MAX_VALUE, null, 4));
                Arena input = job.newArena()) {
            assertThat(Solved.by(torus.toCsr(input), job, Solved.ALL).slotsPerEdge())
                    .isLessThan(4);
        }
    }

    /** A sample of so regular a mesh finds no excess, and would leave all edges to prices. */
    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aMeshWithoutRoomIsDirectedGreedilyEvenAmongIsolatedVertices(int idsPerVertex) {
        Solved solved = Solved.alone(
                arena -> padded(torus(300, 300, vertex -> vertex).toCsr(arena), idsPerVertex * 300 * 300, arena),
                Accelerator.Kind.allBut("id-order"));
        assertThat(solved.names()).contains("greedy").doesNotContain("prices", "relabel");
    }

    /** A narrow torus is a tube. Push-relabel alone would search each of these again for every few units. */
    @ParameterizedTest
    @ValueSource(ints = {3, 10, 300})
    void aShuffledTorusIsBalancedByOneWave(int width) {
        int length = VERTICES / width;
        List<Integer> ids = shuffledIds(width * length);
        Solved solved = Solved.alone(arena -> torus(width, length, ids::get).toCsr(arena), Solved.ALL);
        assertThat(solved.optimum()).isEqualTo(2);
        assertThat(solved.names()).containsOnlyOnce("wave").doesNotContain("relabel");
        assertThat(solved.slotsPerEdge()).isLessThan(9);
    }

    @Test
    void theWaveSoonLeavesARandomGraphWithoutRoom() {
        List<Integer> ids = shuffledIds(VERTICES);
        SmallGraph graph = new SmallGraph("two cycles", VERTICES);
        for (int vertex = 0; vertex < VERTICES; vertex++) {
            graph.edge(vertex, (vertex + 1) % VERTICES).edge(ids.get(vertex), ids.get((vertex + 1) % VERTICES));
        }
        Solved solved = Solved.alone(graph::toCsr, Solved.ALL);
        assertThat(solved.slotsReadBy("wave")).isBetween(1L, VERTICES / 2L);
    }

    /** The bound is as high as the mail is large, but a leaf needs room for only one letter. */
    @Test
    void loopsAtAHubDoNotMakeItsLeavesFallOneByOne() {
        Multigraph star = new Multigraph(VERTICES + 1).edges(0, 0, 4 * VERTICES);
        for (int leaf = 1; leaf <= VERTICES; leaf++) {
            star.edges(0, leaf, 1);
        }
        try (Job job = Job.of(2);
                Arena input = job.newArena()) {
            Solved solved =
                    Solved.by(star.toCsr(input), job, Set.of(Accelerator.Kind.QUEUE_PEEL, Accelerator.Kind.DEGREE_CUT));
            assertThat(solved.names()).contains("queue-peel");
            assertThat(job.workers().joins()).isLessThan(200);
        }
    }

    /** Groups of ever lower density, in which the highest degrees alone are far from the densest part. */
    @Test
    void denseGroupsGetTheirBoundFirstAndAreClosedBySweeps() {
        Random random = new Random(1);
        SmallGraph groups = new SmallGraph("groups", 12_000);
        for (int vertex = 0; vertex < 12_000; vertex++) {
            int first = vertex / 300 * 300;
            for (int edge = (10 + 100 / (1 + first / 300)) * (1 + random.nextInt(3)) / 2; edge > 0; edge--) {
                groups.edge(vertex, first + random.nextInt(1 + random.nextInt(300)));
            }
        }
        Solved solved = Solved.alone(groups::toCsr, Solved.ALL);
        assertThat(solved.names()).startsWith("start", "degree-cut", "sweep-peel", "core-copy");
        assertThat(solved.steps().get(1).lowerBound()).isGreaterThan(solved.optimum() * 9 / 10);
    }

    private static SmallGraph torus(int width, int length, IntUnaryOperator ids) {
        SmallGraph torus = new SmallGraph("torus", width * length);
        for (int vertex = 0; vertex < width * length; vertex++) {
            torus.edge(ids.applyAsInt(vertex), ids.applyAsInt(vertex / width * width + (vertex + 1) % width))
                    .edge(ids.applyAsInt(vertex), ids.applyAsInt((vertex + width) % (width * length)));
        }
        return torus;
    }

    private static List<Integer> shuffledIds(int vertices) {
        List<Integer> ids = new ArrayList<>(IntStream.range(0, vertices).boxed().toList());
        Collections.shuffle(ids, new Random(1));
        return ids;
    }

    /** The vertices outgrow the cache, so the edges are directed without a look at the neighbours. */
    @Test
    void aRandomGraphWithMillionsOfIdsAndMuchRoomNeedsNoSearch() {
        int used = 20_000;
        Random random = new Random(1);
        SmallGraph graph = new SmallGraph("random", used);
        for (int edge = 0; edge < 16.1 * used; edge++) {
            graph.edge(random.nextInt(used), random.nextInt(used));
        }
        Solved solved = Solved.alone(arena -> padded(graph.toCsr(arena), 9_000_000, arena), Solved.ALL);
        assertThat(solved.optimum()).isEqualTo(17);
        assertThat(solved.names()).contains("prices").doesNotContain("relabel");
    }

    private static Csr padded(Csr graph, int vertices, Arena arena) {
        LongArray offsets = arena.rawLongs(vertices + 1L);
        for (int vertex = 0; vertex <= vertices; vertex++) {
            offsets.set(vertex, graph.begin(Math.min(vertex, graph.vertexCount())));
        }
        return new Csr(offsets, graph.neighbours());
    }

    private static SmallGraph shuffledCycle(int vertices) {
        List<Integer> ids = shuffledIds(vertices);
        SmallGraph graph = new SmallGraph("cycle", vertices);
        for (int index = 0; index < VERTICES; index++) {
            graph.edge(ids.get(index), ids.get((index + 1) % VERTICES));
        }
        return graph;
    }

    /** The other vertices are isolated, or a path with room to spare, and come before the mesh. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void roomElsewhereDoesNotKeepTheWaveFromAMesh(boolean withPath) {
        Solved plain = Solved.alone(arena -> LargeShapes.sphere(0, false, arena), Solved.ALL);
        Solved padded = Solved.alone(
                arena -> LargeShapes.sphere(VERTICES, withPath, arena), Accelerator.Kind.allBut("core-copy"));
        assertThat(plain.names()).contains("wave");
        assertThat(padded.names())
                .endsWith("wave")
                .filteredOn("relabel"::equals)
                .hasSize(withPath ? 1 : 0);
        assertThat(padded.slotsReadBy("wave")).isLessThan(2 * plain.slotsReadBy("wave"));
    }

    @Test
    void theWaveFinishesAtAnyThreadCount() {
        List<Long> slots = new ArrayList<>();
        for (int threads : new int[] {1, 64}) {
            try (Job job = Job.of(threads).on(new Machine(Long.MAX_VALUE, null, 1));
                    Arena input = job.newArena()) {
                Solved solved = Solved.by(LargeShapes.sphere(0, false, input), job, Solved.ALL);
                assertThat(solved.names()).contains("wave");
                slots.add(solved.slotsReadBy("wave"));
            }
        }
        // The pushes before it are not the same on several threads.
        assertThat(slots.get(1)).isBetween(slots.get(0) / 2, slots.get(0) * 2);
    }
}
