package dev.vane.engine.graph;

import dev.vane.engine.memory.BitArray;

/**
 * Bits for the slots of a graph from {@code firstSlot} on, which are <em>packed</em>: in each run the set ones come first.
 */
public record RunBits(Csr graph, BitArray bits, long firstSlot) {
    /** The slot after the last set one of a run, given any slot of it whose bit is set. The search takes ever longer steps. */
    public long afterSet(int vertex, long set) {
        int neighbour = graph.neighbour(set);
        long end = graph.end(vertex);
        long last = set;
        long step = 1;
        for (; isSet(last + step, end, neighbour); step *= 2) {
            last += step;
        }
        for (step /= 2; step > 0; step /= 2) {
            last += isSet(last + step, end, neighbour) ? step : 0;
        }
        return last + 1;
    }

    private boolean isSet(long slot, long end, int neighbour) {
        return slot < end && graph.neighbour(slot) == neighbour && bits.get(slot - firstSlot);
    }

    /** The first slot with a clear bit in the run that begins with this slot, or -1. */
    public long firstClear(int vertex, long first) {
        if (!bits.get(first - firstSlot)) {
            return first;
        }
        long slot = afterSet(vertex, first);
        return slot < graph.end(vertex) && graph.neighbour(slot) == graph.neighbour(first) ? slot : -1;
    }
}
