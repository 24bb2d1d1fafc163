package dev.vane.engine.graph;

import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import org.jspecify.annotations.Nullable;

/**
 * The largest vertex set of the highest density, with the proof. An edge has {@code units} for each unit of its weight to share between
 * its ends, and no vertex gets more than that many times the density. The edges within any set share their units among it, so no set is denser.
 *
 * @param weight that of the set's edges, or without weights their number
 * @param tails as in a {@link Solution}; a tail gets all of its edge's units but those that {@code splits} gives away
 * @param splits the tail, the head and the head's units of some edges, in ascending order
 * @param wholes only with weights: for each split, the head gets {@code units} so many times more
 */
public record DensestSubgraph(
        Witness set,
        long weight,
        int units,
        BitArray tails,
        IntArray splits,
        @Nullable LongArray wholes) {
    public static final int INTS_PER_SPLIT = 3;

    public DensestSubgraph(Witness set, int units, BitArray tails, IntArray splits) {
        this(set, set.edges(), units, tails, splits, null);
    }

    public Density density() {
        return Density.of(weight, set.vertices());
    }

    public long splitCount() {
        return splits.length() / INTS_PER_SPLIT;
    }
}
