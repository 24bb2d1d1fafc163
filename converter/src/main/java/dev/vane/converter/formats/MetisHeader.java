package dev.vane.converter.formats;

import dev.vane.converter.ids.IdTable;
import java.util.Optional;

/**
 * The first line of a METIS file.
 *
 * @param leading the numbers that each row starts with: the vertex's size and weights
 * @param stride the numbers for each neighbour: 2 with edge weights, else 1
 */
record MetisHeader(long vertices, long edges, long leading, int stride) {
    private static final long MAX_WEIGHTS = 1 << 20;

    /** Takes {@code n m [fmt [ncon]]}, where the digits of fmt stand for sizes, vertex weights and edge weights. */
    static Optional<MetisHeader> of(long[] numbers) {
        if (numbers.length < 2 || numbers.length > 4) {
            return Optional.empty();
        }
        long flags = numbers.length > 2 ? numbers[2] : 0;
        long weights = numbers.length > 3 ? numbers[3] : 0;
        if (flags / 100 > 1 || flags / 10 % 10 > 1 || flags % 10 > 1 || weights > MAX_WEIGHTS) {
            return Optional.empty();
        }
        long leading = flags / 100 + flags / 10 % 10 * Math.max(1, weights);
        return Optional.of(new MetisHeader(numbers[0], numbers[1], leading, 1 + (int) (flags % 10)));
    }

    /** Whether the number at this index of a row is a neighbour. */
    boolean isNeighbour(long index) {
        return index >= leading && ((index - leading) & (stride - 1)) == 0;
    }

    /** Sums to zero over the arcs of a symmetric graph, and almost surely over no others. */
    static long imbalance(long tail, long head) {
        return IdTable.mix(Math.min(tail, head) << Integer.SIZE | Math.max(tail, head)) * Long.signum(tail - head);
    }
}
