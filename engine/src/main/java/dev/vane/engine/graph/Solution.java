package dev.vane.engine.graph;

import dev.vane.engine.memory.BitArray;
import org.jspecify.annotations.Nullable;

/**
 * A direction for every edge of a {@link Csr}, with the proof of how good it is.
 *
 * @param tails one bit per slot, set when the slot's vertex is the edge's tail; an edge has exactly one set bit
 * @param layers present if the orientation is balanced
 */
public record Solution(
        BitArray tails,
        int maxOutDegree,
        Witness witness,
        @Nullable Layers layers) {
    public Solution(BitArray tails, int maxOutDegree, Witness witness) {
        this(tails, maxOutDegree, witness, null);
    }

    public int lowerBound() {
        return witness.bound();
    }

    public boolean optimal() {
        return maxOutDegree == lowerBound();
    }
}
