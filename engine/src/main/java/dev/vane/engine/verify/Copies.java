package dev.vane.engine.verify;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.BitArray;

/** The slots in which a vertex names one neighbour, found by the verifier's own search of a sorted list. */
record Copies(long from, long to) {
    static Copies of(Csr graph, int vertex, int neighbour) {
        return new Copies(firstSlotFrom(graph, vertex, neighbour), firstSlotFrom(graph, vertex, neighbour + 1L));
    }

    private static long firstSlotFrom(Csr graph, int vertex, long neighbour) {
        long low = graph.begin(vertex);
        for (long high = graph.end(vertex); low < high; ) {
            long middle = (low + high) / 2;
            if (graph.neighbour(middle) < neighbour) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    long slots() {
        return to - from;
    }

    long taken(BitArray tails) {
        return tails.count(from, to);
    }
}
