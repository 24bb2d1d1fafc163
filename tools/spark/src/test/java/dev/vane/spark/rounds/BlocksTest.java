package dev.vane.spark.rounds;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** The work of the tasks, without Spark. */
class BlocksTest {
    private static final long[] EXTREMES = {Long.MIN_VALUE, -1, 0, Long.MAX_VALUE};

    @Test
    void blocksThatPeelSideBySideStayWithinTheBoundAndLeaveTheCore() {
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed);
            Set<Cuts.Edge> edges = randomEdges(random);
            int bound = 1 + random.nextInt(6);
            List<Block> blocks = cut(edges, 1 + random.nextInt(8));
            Map<Long, Integer> outDegrees = new HashMap<>();
            Set<Cuts.Edge> left = new HashSet<>(edges);
            for (int before = -1; before != left.size(); ) {
                before = left.size();
                List<LocalPeel> peels = count(blocks).stream()
                        .map(block -> new LocalPeel(block, bound))
                        .toList();
                for (long[] arcs : peels.stream().map(LocalPeel::arcs).toList()) {
                    for (int at = 0; at < arcs.length; at += 2) {
                        assertThat(left.remove(edge(arcs[at], arcs[at + 1])))
                                .as("seed %d", seed)
                                .isTrue();
                        outDegrees.merge(arcs[at], 1, Integer::sum);
                    }
                }
                blocks = peels.stream().map(LocalPeel::rest).toList();
            }
            assertThat(outDegrees.values()).as("seed %d", seed).allMatch(degree -> degree <= bound);
            assertThat(left).as("seed %d", seed).isEqualTo(coreOf(edges, bound)).isEqualTo(edgesOf(blocks));
        }
    }

    @Test
    void theBestLevelOfACensusHasTheDensityThatItClaims() {
        for (int seed = 0; seed < 100; seed++) {
            Set<Cuts.Edge> edges = randomEdges(new Random(seed));
            List<CountedBlock> blocks = count(cut(edges, 1 + seed % 5));
            Census census =
                    blocks.stream().map(Census::new).reduce(Census::merge).orElseThrow();
            assertThat(census.edges()).isEqualTo(edges.size());
            assertThat(census.vertices()).isEqualTo(degreesOf(edges).size());
            Census.Level best = census.best();
            List<Long> members = blocks.stream()
                    .flatMap(block ->
                            LongStream.of(block.verticesFrom(best.degree())).boxed())
                    .toList();
            long inner = edges.stream()
                    .filter(edge -> members.contains(edge.low()) && members.contains(edge.high()))
                    .count();
            assertThat(best.bound()).isEqualTo((inner + members.size() - 1) / members.size());
            int degree = census.degreeThatLeaves(edges.size() / 2);
            assertThat(edgesOf(blocks.stream()
                            .map(block -> block.edgesFrom(degree))
                            .toList()))
                    .hasSizeLessThanOrEqualTo(edges.size() / 2);
        }
    }

    @Test
    void theScaleOfDegreesReachesTheLargest() {
        for (int degree : new int[] {1, 127, 128, 129, 1000, 1 << 20, Integer.MAX_VALUE}) {
            Block edge = new Block(new long[] {1, 2}, new int[] {0, 1});
            Census census = new Census(new CountedBlock(edge, new int[] {degree, degree}, new boolean[] {true, true}));
            assertThat(census.best().degree()).isBetween(degree - degree / 64, degree);
        }
    }

    @Test
    void aBlockDependsNeitherOnOrderNorOnRepeats() {
        Random random = new Random(5);
        List<long[]> rows = new ArrayList<>();
        Set<Cuts.Edge> edges = randomEdges(random);
        edges.forEach(edge -> rows.add(new long[] {edge.low(), edge.high()}));
        Block plain = BlockBuilder.build(rows.iterator(), edges.size());
        List<long[]> repeated = new ArrayList<>();
        for (int copy = 0; copy < 50; copy++) {
            repeated.addAll(rows);
        }
        Collections.shuffle(repeated, random);
        Block again = BlockBuilder.build(repeated.iterator(), edges.size());
        assertThat(again.ids()).isEqualTo(plain.ids());
        assertThat(again.ends()).isEqualTo(plain.ends());
        assertThat(edgesOf(List.of(again))).isEqualTo(edges);
    }

    @Test
    void aHubIsCutIntoEvenBlocks() {
        Set<Cuts.Edge> star = new TreeSet<>();
        LongStream.range(1, 1001).forEach(leaf -> star.add(edge(0, leaf)));
        assertThat(cut(star, 10)).hasSize(10).allMatch(block -> block.edgeCount() == 100);
    }

    private static Cuts.Edge edge(long one, long other) {
        return new Cuts.Edge(Math.min(one, other), Math.max(one, other));
    }

    private static Set<Cuts.Edge> randomEdges(Random random) {
        long[] ids = LongStream.concat(LongStream.of(EXTREMES), random.longs(random.nextInt(300)))
                .toArray();
        Set<Cuts.Edge> edges = new TreeSet<>(Set.of(edge(-1, 0)));
        for (int count = random.nextInt(6 * ids.length); count > 0; count--) {
            edges.add(edge(
                    ids[random.nextInt(ids.length)],
                    ids[random.nextInt(1 + random.nextInt(1 + random.nextInt(ids.length)))]));
        }
        edges.removeIf(edge -> edge.low() == edge.high());
        return edges;
    }

    private static List<Block> cut(Set<Cuts.Edge> sortedEdges, int count) {
        long[] ends = sortedEdges.stream()
                .flatMapToLong(edge -> LongStream.of(edge.high(), edge.low()))
                .toArray();
        List<Block> blocks = new ArrayList<>();
        new Cuts(List.copyOf(sortedEdges), count)
                .deal(ends)
                .forEachRemaining(piece ->
                        blocks.add(BlockBuilder.build(List.of(piece._2()).iterator(), ends.length)));
        return blocks;
    }

    private static Set<Cuts.Edge> edgesOf(List<Block> blocks) {
        Set<Cuts.Edge> edges = new HashSet<>();
        for (long[] pairs : blocks.stream().map(Block::idPairs).toList()) {
            for (int at = 0; at < pairs.length; at += 2) {
                assertThat(edges.add(new Cuts.Edge(pairs[at], pairs[at + 1]))).isTrue();
            }
        }
        return edges;
    }

    private static Map<Long, Integer> degreesOf(Set<Cuts.Edge> edges) {
        Map<Long, Integer> degrees = new HashMap<>();
        edges.forEach(edge -> List.of(edge.low(), edge.high()).forEach(id -> degrees.merge(id, 1, Integer::sum)));
        return degrees;
    }

    private static List<CountedBlock> count(List<Block> blocks) {
        Map<Long, Integer> degrees = degreesOf(edgesOf(blocks));
        Set<Long> represented = new HashSet<>();
        List<CountedBlock> counted = new ArrayList<>();
        for (Block block : blocks) {
            boolean[] represents = new boolean[block.ids().length];
            for (int vertex = 0; vertex < represents.length; vertex++) {
                represents[vertex] = represented.add(block.ids()[vertex]);
            }
            counted.add(new CountedBlock(
                    block, Arrays.stream(block.ids()).mapToInt(degrees::get).toArray(), represents));
        }
        return counted;
    }

    private static Set<Cuts.Edge> coreOf(Set<Cuts.Edge> edges, int bound) {
        Set<Cuts.Edge> core = new HashSet<>(edges);
        Map<Long, Integer> degrees = degreesOf(core);
        return core.removeIf(edge -> Math.min(degrees.get(edge.low()), degrees.get(edge.high())) <= bound)
                ? coreOf(core, bound)
                : core;
    }
}
