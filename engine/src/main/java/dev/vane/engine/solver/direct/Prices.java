package dev.vane.engine.solver.direct;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.kernel.Census;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.kernel.SlotPieces;
import dev.vane.engine.memory.Bits;
import dev.vane.engine.memory.ByteArray;
import dev.vane.engine.memory.IntArray;

/**
 * Directs an edge from its two ends alone: the one with the lower price takes it, after a noise has been added.
 * Prices grow with the logarithm of the degree, so that similar vertices get similar loads and hubs get nothing.
 *
 * <p>The noise is a multiple of the golden ratio, which spreads any run of ids more evenly than a coin would. That matters
 * in a mesh without room, where each unit of imbalance has a long way to go.
 */
public final class Prices {
    private static final int NOISE_BITS = 6;

    /** Price per natural logarithm of the degree. A slope of 32 would even the expected loads out. */
    private static final int SLOPE = 48;

    private static final int FETCHED_SLOTS = 512;
    private static final int SAMPLED_LISTS = 256;
    private static final int SAMPLED_NEIGHBOURS = 2;
    private static final int LONGEST_SAMPLE = 1 << 10;

    /** A {@link Greedy} pass takes about as long as pushing one unit to nearby room for every so many slots. */
    private static final int SLOTS_PER_PUSHED_UNIT = 20;

    private final Problem problem;
    private final Csr graph;
    private final double harmlessShare;
    private final ByteArray classes;
    private final int[] priceOfClass = new int[Census.CLASSES];

    /** Whether the noise alone decides, so that nothing is looked up. */
    private boolean blind;

    /** All edges must be undecided. */
    public Prices(Problem problem) {
        this.problem = problem;
        graph = problem.graph;
        classes = problem.census().classes;
        for (int degreeClass = 1; degreeClass < priceOfClass.length; degreeClass++) {
            priceOfClass[degreeClass] = (int) (SLOPE * StrictMath.log((double) Census.leastDegree(degreeClass)));
        }
        double share = problem.excessIsDear() ? 0 : sampleHarmlessShare();
        if (!problem.excessIsDear() && Problem.outgrowsCache(classes)) {
            // Here any look at the neighbours costs as much as a whole pass would otherwise.
            blind = true;
            blind = 1 / sampleHarmlessShare() < 1 + 1 / Math.max(1, share);
        }
        harmlessShare = blind ? 1 : share;
    }

    /**
     * The share of the edges that prices may direct before the excess that they leave costs more than avoiding it would.
     * It is 1 or more where there is plenty of room.
     */
    public double harmlessShare() {
        return harmlessShare;
    }

    /** The room that counts is that of the overloaded vertices' neighbours: the scarcer it is, the longer the paths. */
    private double sampleHarmlessShare() {
        double excess = 0;
        double roomNearby = 0;
        double excessNearby = 0;
        for (int index = 0; index < SAMPLED_LISTS; index++) {
            int vertex = problem.pieces.vertexAt(problem.sampledSlot(index, SAMPLED_LISTS));
            double own = excessPerSlot(vertex);
            excess += Math.max(0, own) / SAMPLED_LISTS;
            for (int turn = 0; turn < SAMPLED_NEIGHBOURS && own > 0; turn++) {
                long place = (((index * SAMPLED_NEIGHBOURS + turn + 1) * Problem.MIX) >>> 33) % graph.degree(vertex);
                double other = excessPerSlot(graph.neighbour(graph.begin(vertex) + place));
                excessNearby += Math.max(0, other);
                roomNearby += Math.max(0, -other);
            }
        }
        return excess == 0
                ? 1
                : roomNearby == 0 ? 0 : Math.max(0, 1 - excessNearby / roomNearby) / (excess * SLOTS_PER_PUSHED_UNIT);
    }

    /** Negative for room that the vertex has the edges to fill. Of a very long list it looks at a few windows. */
    private double excessPerSlot(int vertex) {
        long stride = Long.SIZE * (graph.degree(vertex) / LONGEST_SAMPLE + 1L);
        long slots = 0;
        long declined = 0;
        for (long from = graph.begin(vertex); from < graph.end(vertex); from += stride) {
            int count = (int) Math.min(Long.SIZE, graph.end(vertex) - from);
            declined += Long.bitCount(declined(vertex, from, count));
            slots += count;
        }
        return 1
                - (double) declined / (double) slots
                - Math.min(1, (double) problem.bound.value() / graph.degree(vertex));
    }

    /** Directs all edges in one sweep. */
    public void direct() {
        SlotPieces pieces = problem.pieces;
        SlotPieces.ListVisitor decide = (vertex, from, to, fetched) -> {
            for (long slot = from, stop; slot < to; slot = stop) {
                stop = Math.min(to, (slot | 63) + 1);
                if (stop > fetched && !blind) {
                    fetched = Math.min(graph.slotCount(), slot + FETCHED_SLOTS);
                    problem.fetchNeighbours(classes, 0, vertex, slot, fetched);
                }
                long declined = declined(vertex, slot, (int) (stop - slot)) << slot;
                problem.tails.setWord(slot >>> 6, problem.tails.word(slot >>> 6) & ~declined);
            }
            return fetched;
        };
        try {
            pieces.forEach("directing edges", (worker, piece) -> {
                graph.readWhole(pieces.begin(piece), pieces.end(piece));
                pieces.visitLists(piece, problem.open, 0, decide);
                return pieces.end(piece) - pieces.begin(piece);
            });
        } finally {
            problem.changed();
        }
    }

    private int priceOf(int vertex) {
        return priceOfClass[classes.get(vertex) & (Census.CLASSES - 1)];
    }

    /** A bit for each of the vertex's 1 to 64 slots from this one on, set if the other end takes the edge. */
    long declined(int vertex, long from, int count) {
        if (graph.isMultigraph()) {
            return declinedInRuns(vertex, from, count);
        }
        return blind ? declinedBlindly(vertex, from, count) : declinedByPrice(vertex, from, count);
    }

    /** Each copy of an edge has a noise of its own, by its place in the run. Of a loop's slots, every other is declined. */
    private long declinedInRuns(int vertex, long from, int count) {
        int previous = graph.neighbour(from);
        boolean continues = from > graph.begin(vertex) && graph.neighbour(from - 1) == previous;
        long place = continues ? from - graph.slotOf(vertex, previous) : 0;
        long price = priceOf(vertex);
        long bits = 0;
        for (int index = 0; index != count; index++, place++) {
            int neighbour = graph.neighbour(from + index);
            place &= Bits.maskIfBelow(neighbour ^ previous, 1L);
            previous = neighbour;
            long other = Bits.oneIfBelow(
                    (blind ? 0 : priceOf(neighbour) - price) + noise(vertex + place, neighbour + place), 0);
            bits |= (neighbour == vertex ? place & 1 : other) << index;
        }
        return bits;
    }

    private long declinedByPrice(int vertex, long from, int count) {
        long price = priceOf(vertex);
        long bits = 0;
        do {
            int neighbour = graph.neighbour(from + --count);
            bits += bits + Bits.oneIfBelow(priceOf(neighbour) + noise(vertex, neighbour), price);
        } while (count != 0);
        return bits;
    }

    private long declinedBlindly(int vertex, long from, int count) {
        IntArray neighbours = graph.neighbours();
        long bits = 0;
        long slot = from + count;
        do {
            bits += bits + Bits.oneIfBelow(noise(vertex, neighbours.get(--slot)), 0);
        } while (slot != from);
        return bits;
    }

    /** The two ends see it as x and as -x - 1, so a sum with their difference in price is negative for exactly one. */
    private static long noise(long vertex, long neighbour) {
        return (((vertex + neighbour) * Problem.MIX) >> -NOISE_BITS) ^ Bits.maskIfBelow(vertex, neighbour);
    }
}
