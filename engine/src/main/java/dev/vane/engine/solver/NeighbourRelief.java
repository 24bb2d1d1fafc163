package dev.vane.engine.solver;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;

/**
 * Hands excess to out-neighbours that have room, which removes most of it. The opposite slots are looked up for a batch
 * of edges in lockstep, so that their cache misses overlap. One thread uses an instance.
 */
final class NeighbourRelief {
    private static final int BATCH = 128;

    private final Flow flow;
    private final Csr graph;
    private final BitArray tails;
    private final IntArray loads;
    private final int limit;
    private final int[] oldTails = new int[BATCH + BitArray.WINDOW];
    private final int[] newTails = new int[oldTails.length];
    private final long[] slots = new long[oldTails.length];
    private final int[] widths = new int[oldTails.length];
    private int pending;

    @SuppressWarnings("UnusedVariable") // Keeps the loads that only fetch a cache line from being optimised away.
    private long fetched;

    NeighbourRelief(Flow flow) {
        this.flow = flow;
        graph = flow.graph;
        tails = flow.tails;
        loads = flow.loads;
        limit = flow.limit();
    }

    /** Returns the excess that is left in the range. */
    long relieve(long from, long to) {
        long left = 0;
        for (long first = from; first < to; first += Long.SIZE) {
            for (long bits = flow.overloadedAmong(first, to); bits != 0; bits &= bits - 1) {
                left += relieve((int) first + Long.numberOfTrailingZeros(bits));
            }
        }
        completeTurns();
        return left;
    }

    private int relieve(int vertex) {
        int excess = loads.get(vertex) - limit;
        int left = excess;
        long end = graph.end(vertex);
        for (long first = graph.begin(vertex); first < end && left > 0; first += BitArray.WINDOW) {
            for (long bits = withRoom(first, tails.window(first, end)); bits != 0 && left > 0; bits &= bits - 1) {
                left -= handOver(vertex, first + Long.numberOfTrailingZeros(bits));
            }
            if (pending >= BATCH) {
                completeTurns();
            }
        }
        loads.getAndAdd(vertex, left - excess);
        return Math.max(0, left);
    }

    private long withRoom(long firstSlot, long outEdges) {
        long roomy = 0;
        for (long bits = outEdges; bits != 0; bits &= bits - 1) {
            int index = Long.numberOfTrailingZeros(bits);
            roomy |= (long) ((loads.get(graph.neighbour(firstSlot + index)) - limit) >>> 31) << index;
        }
        return roomy;
    }

    private int handOver(int vertex, long slot) {
        int neighbour = graph.neighbour(slot);
        // A race may overfill the neighbour; the next stage finds that like any other excess.
        tails.unsetAtomically(slot);
        loads.getAndAdd(neighbour, 1);
        oldTails[pending] = vertex;
        newTails[pending++] = neighbour;
        return 1;
    }

    private void completeTurns() {
        for (int widest = startSearches(); widest > 1; widest -= widest >>> 1) {
            halveSearches();
        }
        fetchWords();
        setBits();
        pending = 0;
    }

    private int startSearches() {
        int widest = 0;
        for (int index = 0; index < pending; index++) {
            slots[index] = graph.begin(newTails[index]);
            widths[index] = graph.degree(newTails[index]);
            widest = Math.max(widest, widths[index]);
        }
        return widest;
    }

    private void halveSearches() {
        for (int index = 0; index < pending; index++) {
            int half = widths[index] >>> 1;
            slots[index] += half & ~((oldTails[index] - graph.neighbour(slots[index] + half)) >> 31);
            widths[index] -= half;
        }
    }

    private void fetchWords() {
        long sum = 0;
        for (int index = 0; index < pending; index++) {
            sum += tails.bit(slots[index]);
        }
        fetched = sum;
    }

    private void setBits() {
        for (int index = 0; index < pending; index++) {
            flow.completeTurn(slots[index], oldTails[index]);
        }
    }
}
