package dev.vane.engine.solver;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.ByteArray;
import dev.vane.engine.run.Job;

/** Picks the {@link Rule} for the first orientation: the cheapest one that leaves few edges to turn. */
final class RuleChoice {
    /** Excess per slot: turning an edge costs about as much as a better rule does on fifty slots. */
    static final double TOLERABLE_EXCESS = 1.0 / 50;

    /** Below this relative variance of the degrees, looking prices up costs more than it saves. */
    private static final double EVEN_VARIANCE = 0.04;

    private static final int NEGLIGIBLE_HUB_SHARE = 10_000;
    private static final int SAMPLED_PLACES = 251;
    private static final int VERTICES_PER_PLACE = 4;
    private static final int TABULATED_DEGREES = 256;
    private static final int GRAIN = 1 << 16;

    private RuleChoice() {}

    /** The excess per slot under {@link Rule.LowerId}. Slots are sampled, so that a hub weighs as much as its list. */
    static double sampleLowerIdExcess(Csr graph, int limit, boolean streaming) {
        int places = MemoryPlan.placesToSample(graph, streaming, SAMPLED_PLACES);
        int perPlace = VERTICES_PER_PLACE * SAMPLED_PLACES / places;
        double excessPerSlot = 0;
        for (int place = 0; place < places; place++) {
            int first = graph.firstVertexFrom((2L * place + 1) * graph.slotCount() / (2L * places) + 1) - 1;
            long excess = 0;
            long slots = 0;
            for (int vertex = first; vertex - first < perPlace && vertex < graph.vertexCount(); vertex++) {
                excess += Math.max(0, higherNeighbours(graph, vertex) - limit);
                slots += graph.degree(vertex);
            }
            excessPerSlot += (double) excess / (double) slots / places;
        }
        return excessPerSlot;
    }

    private static long higherNeighbours(Csr graph, int vertex) {
        if (graph.degree(vertex) == 0) {
            return 0;
        }
        long lastLower = graph.slotOf(vertex, vertex);
        return graph.end(vertex) - lastLower - (graph.neighbour(lastLower) < vertex ? 1 : 0);
    }

    /** True if the limit is so far above the mean load that prices alone will nearly meet it, without peeling. */
    static boolean isRoomy(Csr graph, DegreeClasses degrees, int limit) {
        return isHubFree(degrees, limit) && 2 * degrees.sizeFrom(1) * limit >= 3 * graph.edgeCount();
    }

    private static boolean isHubFree(DegreeClasses degrees, int limit) {
        return degrees.sizeFrom(firstHubClass(limit)) == 0;
    }

    /** Among a hundred million even degrees, a few are that high by chance. */
    private static boolean hasFewHubs(DegreeClasses degrees, int limit) {
        long volume = degrees.volumeBelow(DegreeClasses.COUNT);
        return volume - degrees.volumeBelow(firstHubClass(limit)) <= volume / NEGLIGIBLE_HUB_SHARE;
    }

    private static int firstHubClass(int limit) {
        return DegreeClasses.firstClassAbove(4 * limit + 4);
    }

    /** For a graph that was not peeled. Prices overwrite the degree classes. */
    static Rule forAll(DegreeClasses degrees, int limit, boolean roomy, Job job) {
        if (hasFewHubs(degrees, limit) && degrees.relativeVariance() < EVEN_VARIANCE) {
            return new Rule.Coin();
        }
        byte[] priceOfClass = new byte[DegreeClasses.COUNT];
        for (int degreeClass = 0; degreeClass < priceOfClass.length; degreeClass++) {
            priceOfClass[degreeClass] = Rule.Price.of(
                    DegreeClasses.leastDegree(degreeClass), limit, roomy ? Rule.Price.STEEP_SLOPE : Rule.Price.SLOPE);
        }
        ByteArray prices = degrees.bytes();
        job.workers().forRanges(prices.length(), GRAIN, (worker, from, to) -> {
            for (long first = from; first < to; first += Long.SIZE) {
                translateWord(prices, first, priceOfClass);
            }
        });
        return new Rule.Price(prices);
    }

    private static void translateWord(ByteArray bytes, long first, byte[] table) {
        for (int index = 0; index < Long.SIZE; index++) {
            bytes.set(first + index, table[bytes.get(first + index)]);
        }
    }

    /** For the open part of a peeled graph. */
    static Rule forOpen(Csr graph, Peeler peeler, int limit, Job job, Arena arena) {
        BitArray open = peeler.open();
        ByteArray prices = arena.rawBytes(graph.vertexCount());
        byte[] priceOfDegree = new byte[TABULATED_DEGREES];
        for (int degree = 0; degree < priceOfDegree.length; degree++) {
            priceOfDegree[degree] = Rule.Price.of(degree, limit, Rule.Price.SLOPE);
        }
        job.workers().forRanges(graph.vertexCount(), GRAIN, (worker, from, to) -> {
            for (long vertex = open.nextSet(from, to); vertex < to; vertex = open.nextSet(vertex + 1, to)) {
                int degree = (int) peeler.tails().count(graph.begin((int) vertex), graph.end((int) vertex));
                prices.set(
                        vertex,
                        degree < TABULATED_DEGREES
                                ? priceOfDegree[degree]
                                : Rule.Price.of(degree, limit, Rule.Price.SLOPE));
            }
        });
        return new Rule.Price(prices);
    }
}
