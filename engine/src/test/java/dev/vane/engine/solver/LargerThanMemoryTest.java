package dev.vane.engine.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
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
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the solver does for graphs that outgrow the page cache or the processor's, tried on small ones. */
class LargerThanMemoryTest {
    private static final List<String> OUT_OF_ORDER =
            List.of("searching nearby", "sweeping a wave", "moving excess along paths");

    @TempDir
    Path scratch;

    private final List<String> phases = new ArrayList<>();
    private final Progress recorder = new Progress() {
        @Override
        public void phase(String name, long total) {
            phases.add(name);
        }
    };

    @ParameterizedTest
    @ValueSource(ints = {4, 12, 40, 150})
    void aRandomGraphIsReadInOrderAndOnlyAFewTimes(int edgesPerVertex) {
        int vertices = 600_000 / edgesPerVertex;
        Random random = new Random(edgesPerVertex);
        SmallGraph graph = new SmallGraph("random", vertices);
        for (int edge = 0; edge < vertices * (edgesPerVertex - 0.3); edge++) {
            graph.edge(random.nextInt(vertices), random.nextInt(vertices));
        }
        solveLean(graph::toCsr);
        List<String> afterDirecting = phases.subList(phases.lastIndexOf("directing edges"), phases.size());
        assertThat(afterDirecting).doesNotContainAnyElementsOf(OUT_OF_ORDER).hasSizeLessThan(20);
    }

    @Test
    void aTightMeshWithLocalIdsIsCrossedInOrder() {
        solveLean(arena -> LargeShapes.make(LargeShapes.KINDS, 90_000, arena));
        assertThat(phases).contains("sweeping a wave along the ids").doesNotContainAnyElementsOf(OUT_OF_ORDER);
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
        try (Job job = Job.of(2);
                Arena arena = job.newArena()) {
            Csr csr = graph.toCsr(arena);
            BitArray tails = arena.rawBits(csr.slotCount());
            LowerBound bound = new LowerBound(arena.rawBits(csr.vertexCount()), 8);
            Flow flow = new Flow(csr, tails, bound, job, arena);
            new RuleSweep(csr, tails, new SlotPieces(csr, job, arena), new Rule.Coin()).writeAll("", flow.loads);
            flow.findOverloaded();
            TableRelief tables = new TableRelief(flow, job, arena);
            while (bound.value() == 8) {
                assertThat(tables.halveExcess()).isTrue();
            }
            BitArray members = bound.witness().members();
            long slotsInside = 0;
            for (int vertex = 0; vertex < csr.vertexCount(); vertex++) {
                for (long slot = csr.begin(vertex); slot < csr.end(vertex); slot++) {
                    slotsInside += members.bit(vertex) & members.bit(csr.neighbour(slot));
                }
            }
            assertThat(bound.value()).isEqualTo(9);
            assertThat(bound.witness().vertices()).isEqualTo(members.count(0, 20_000));
            assertThat(bound.witness().edges()).isEqualTo(slotsInside / 2);
        }
    }

    @Test
    void tablesFillRoomThatOnlyAFewVerticesHold() {
        int side = 1000;
        SmallGraph graph = new SmallGraph("complete bipartite", 2 * side);
        for (int left = 0; left < side; left++) {
            for (int right = side; right < 2 * side; right++) {
                graph.edge(left, right);
            }
        }
        Rule evenButForVertexZero = (vertex, csr, from, to) -> {
            long bits = 0;
            for (long slot = from; slot < to; slot++) {
                int other = csr.neighbour(slot);
                boolean lowerIsTail = Math.min(vertex, other) != 0 && (vertex + other) % 2 == 0;
                bits |= (lowerIsTail == vertex < other ? 1L : 0L) << (slot - from);
            }
            return bits;
        };
        try (Job job = Job.of(1);
                Arena arena = job.newArena()) {
            Csr csr = graph.toCsr(arena);
            BitArray tails = arena.rawBits(csr.slotCount());
            Flow flow = new Flow(csr, tails, new LowerBound(arena.rawBits(2L * side), side / 2), job, arena);
            new RuleSweep(csr, tails, new SlotPieces(csr, job, arena), evenButForVertexZero).writeAll("", flow.loads);
            flow.findOverloaded();
            assertThat(flow.excess()).isEqualTo(side / 2);
            assertThat(new TableRelief(flow, job, arena).halveExcess()).isTrue();
            assertThat(flow.excess()).isLessThanOrEqualTo(side / 4);
        }
    }

    @Test
    void aBudgetAboveTheJobsMemoryIsNotUsedUp() {
        long limit = 4L << 20;
        long peak = solve(arena -> LargeShapes.make(5, 100_000, arena), Long.MAX_VALUE, new Machine(limit, scratch));
        assertThat(phases).contains("moving excess in the table");
        assertThat(peak).isLessThan(limit);
    }

    @Test
    void aCoreIsCopiedWithTheIsolatedVerticesOfItsGroups() {
        SmallGraph graph = new SmallGraph("a scattered clique with a fringe", 4001);
        for (int member = 0; member <= 4000; member += 200) {
            for (int other = 0; other < member; other += 200) {
                graph.edge(member, other);
            }
            for (int leaf = member + 50; leaf < Math.min(4000, member + 150); leaf++) {
                graph.edge(member, leaf);
            }
        }
        solve(graph::toCsr, Long.MAX_VALUE, Machines.of(false, true, scratch));
        assertThat(phases).containsSubsequence("peeling", "copying the core");
    }

    @Test
    void aSparseSetIsRoundedUpToGroupsAndADenseOneIsNot() {
        try (Job job = Job.of(1).on(Machines.of(false, true, scratch));
                Arena arena = job.newArena()) {
            BitArray set = arena.bits(2003);
            set.set(9);
            set.set(2001);
            GroupSet groups = GroupSet.around(set, job, arena);
            groups.addTo(set);
            assertThat(groups.shift()).isEqualTo(3);
            assertThat(List.of(set.count(8, 16), set.count(2000, 2048), set.count(0, 2048)))
                    .containsExactly(8L, 3L, 11L);
            for (int vertex = 0; vertex < 2003; vertex += 5) {
                set.set(vertex);
            }
            assertThat(GroupSet.around(set, job, arena).isCoarse()).isFalse();
        }
    }

    @Test
    void oneHighDegreeAmongEvenOnesKeepsTheRuleWithoutLookUps() {
        SmallGraph graph = new SmallGraph("a ring with one busy vertex", 100_000);
        for (int vertex = 0; vertex < 100_000; vertex++) {
            graph.edge(vertex, (vertex + 1) % 100_000).edge(vertex, (vertex + 2) % 100_000);
        }
        for (int other = 10; other < 30; other++) {
            graph.edge(0, other);
        }
        try (Job job = Job.of(1);
                Arena arena = job.newArena()) {
            assertThat(RuleChoice.forAll(new DegreeClasses(graph.toCsr(arena), job, arena), 3, false, job))
                    .isInstanceOf(Rule.Coin.class);
        }
    }

    private void solveLean(Function<Arena, Csr> maker) {
        solve(maker, 0, Machines.tooSmallToCache(scratch));
    }

    /** Returns the peak memory. A budget below the lean layout stands for that. */
    private long solve(Function<Arena, Csr> maker, long budget, Machine machine) {
        try (Job owner = Job.of(1);
                Arena input = owner.newArena()) {
            Csr graph = maker.apply(input);
            long lean = MemoryPlan.leanBytes(graph.vertexCount(), graph.edgeCount(), 1);
            try (Job job = Job.of(1, Math.max(lean, budget), recorder).on(machine);
                    Arena result = job.newArena()) {
                assertThat(LargeShapes.faultIn(graph, new DefaultSolver().solve(graph, job, result)))
                        .isNull();
                return job.memory().peak();
            }
        }
    }
}
