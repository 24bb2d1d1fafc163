package dev.vane.engine.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.kernel.MemoryPlan;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Machine;
import dev.vane.engine.run.Progress;
import dev.vane.engine.testing.LargeShapes;
import dev.vane.engine.testing.Machines;
import dev.vane.engine.testing.SmallGraph;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the solver does for graphs that outgrow the page cache, tried on small ones. */
class LargerThanMemoryTest {
    /** The steps that read the file once for each edge of a path, or out of order. */
    private static final List<String> MANY_PASSES = List.of("push", "relabel", "queue-peel");

    private static final Set<Accelerator.Kind> ONLY_TABLES = Set.of(Accelerator.Kind.TABLES);

    @TempDir
    Path scratch;

    private final List<String> phases = new ArrayList<>();
    private long peak;

    @ParameterizedTest
    @ValueSource(ints = {4, 12, 40, 150})
    void aRandomGraphIsReadInOrderAndOnlyAFewTimes(int edgesPerVertex) {
        int vertices = 600_000 / edgesPerVertex;
        Random random = new Random(edgesPerVertex);
        SmallGraph graph = new SmallGraph("random", vertices);
        for (int edge = 0; edge < vertices * (edgesPerVertex - 0.3); edge++) {
            graph.edge(random.nextInt(vertices), random.nextInt(vertices));
        }
        assertThat(solveLean(graph::toCsr).names()).doesNotContainAnyElementsOf(MANY_PASSES);
        assertThat(phases).filteredOn("copying edges to a table"::equals).hasSizeLessThan(5);
    }

    @Test
    void aTightMeshWithLocalIdsIsCrossedInOrder() {
        assertThat(solveLean(arena -> LargeShapes.sphere(0, false, arena)).names())
                .contains("wave")
                .doesNotContainAnyElementsOf(MANY_PASSES);
    }

    /** The seams between the threads' strips leave units that must be carried far before the first one finds room. */
    @ParameterizedTest
    @CsvSource({"4,16", "100,4", "400,16"})
    void theWaveCarriesTheExcessOfSeamsAlongATube(int width, int threads) {
        int vertices = 200_000;
        Random random = new Random(threads);
        SmallGraph tube = new SmallGraph("tube of triangles", vertices);
        for (int vertex = 0; vertex < vertices; vertex++) {
            int right = vertex / width * width + (vertex + 1) % width;
            tube.edge(vertex, right);
            if (vertex + width < vertices) {
                boolean falling = random.nextBoolean();
                tube.edge(vertex, vertex + width).edge(falling ? vertex : right, width + (falling ? right : vertex));
            }
        }
        try (Job job = Job.of(threads).on(Machines.of(true, scratch));
                Arena input = job.newArena()) {
            assertThat(Solved.by(tube.toCsr(input), job, Solved.ALL).names())
                    .contains("wave")
                    .doesNotContain("tables", "relabel");
        }
    }

    @Test
    void tablesFindTheHalfThatIsJustTooDense() {
        SmallGraph graph = new SmallGraph("two random halves and a few bridges", 20_000);
        Random random = new Random(1);
        for (int edge = 0; edge < 80_150; edge++) {
            graph.edge(random.nextInt(10_000), random.nextInt(10_000));
        }
        for (int edge = 0; edge < 70_000; edge++) {
            graph.edge(10_000 + random.nextInt(10_000), 10_000 + random.nextInt(10_000));
        }
        for (int bridge = 0; bridge < 50; bridge++) {
            graph.edge(random.nextInt(10_000), 10_000 + random.nextInt(10_000));
        }
        Solved solved = solve(graph::toCsr, Long.MAX_VALUE, Machines.tooSmallToCache(scratch), ONLY_TABLES);
        assertThat(solved.optimum()).isEqualTo(9);
        // One search proves the higher bound, which a table cannot.
        assertThat(solved.names())
                .contains("tables")
                .containsOnlyOnce("relabel")
                .doesNotContain("push");
    }

    /** Not one place is spare, and a vertex's excess or room is far more than a narrow row holds. */
    @Test
    void tablesBalanceLongLists() {
        int side = 1000;
        SmallGraph graph = new SmallGraph("complete bipartite", 2 * side);
        for (int left = 0; left < side; left++) {
            for (int right = side; right < 2 * side; right++) {
                graph.edge(left, right);
            }
        }
        Solved solved = solve(graph::toCsr, Long.MAX_VALUE, Machines.tooSmallToCache(scratch), ONLY_TABLES);
        assertThat(solved.names()).contains("tables").doesNotContainAnyElementsOf(MANY_PASSES);
    }

    @Test
    void aBudgetAboveTheJobsMemoryIsNotUsedUp() {
        long limit = 4L << 20;
        Solved solved = solve(
                arena -> LargeShapes.make(5, 100_000, arena), Long.MAX_VALUE, new Machine(limit, scratch), Solved.ALL);
        assertThat(solved.names()).contains("tables");
        assertThat(peak).isLessThan(limit);
    }

    @Test
    void aCoreThatIsTooLargeForTheBudgetIsCopiedToAFile() {
        SmallGraph graph = new SmallGraph("clique with a fringe", 3000).clique(0, 400);
        for (int edge = 0; edge < 2600 * 100; edge++) {
            graph.edge(400 + edge / 100, (edge * 7 + edge / 400) % 400);
        }
        solve(
                graph::toCsr,
                MemoryPlan.leanBytes(3000, 340_000, 1) + (300 << 10),
                Machines.tooSmallToCache(scratch),
                Solved.ALL);
        assertThat(phases).contains("copying the core to a file");
        assertThat(scratch).isEmptyDirectory();
    }

    private Solved solveLean(Function<Arena, Csr> maker) {
        return solve(maker, 0, Machines.tooSmallToCache(scratch), Solved.ALL);
    }

    /** A budget below the lean layout stands for that. */
    private Solved solve(Function<Arena, Csr> maker, long budget, Machine machine, Set<Accelerator.Kind> enabled) {
        Progress recorder = new Progress() {
            @Override
            public void phase(String name, long total) {
                phases.add(name);
            }
        };
        try (Job owner = Job.of(1);
                Arena input = owner.newArena()) {
            Csr graph = maker.apply(input);
            long lean = MemoryPlan.leanBytes(graph.vertexCount(), graph.edgeCount(), 1);
            try (Job job = Job.of(1, Math.max(lean, budget), recorder).on(machine)) {
                Solved solved = Solved.by(graph, job, enabled);
                peak = job.memory().peak();
                return solved;
            }
        }
    }
}
