package dev.vane.engine.graph;

import dev.vane.engine.memory.BitArray;

/**
 * A direction for every edge of a {@link Csr}, with the proof of how good it is.
 *
 * @param tails one bit per slot, set when the slot's vertex is the edge's tail; an edge has exactly one set bit
 */
public record Solution(BitArray tails, int maxOutDegree, Witness witness) {
    public int lowerBound() {
        return witness.bound();
    }

    public boolean optimal() {
        return maxOutDegree == lowerBound();
    }
}
