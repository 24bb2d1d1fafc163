package dev.vane.engine.graph;

import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;

/**
 * The largest vertex set of the highest density, with the proof. Each edge has {@code units} to share between its ends,
 * and no vertex gets more than that many times the density. The edges within any set share their units among it, so no
 * set is denser.
 *
 * @param tails as in a {@link Solution}; a tail gets all of its edge's units but those that {@code splits} gives away
 * @param splits the tail, the head and the head's units of some edges, in ascending order
 */
public record DensestSubgraph(Witness set, int units, BitArray tails, IntArray splits) {
    public static final int INTS_PER_SPLIT = 3;

    public Density density() {
        return Density.of(set.edges(), set.vertices());
    }

    public long splitCount() {
        return splits.length() / INTS_PER_SPLIT;
    }
}
