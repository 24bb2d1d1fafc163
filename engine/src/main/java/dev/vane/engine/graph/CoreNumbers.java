package dev.vane.engine.graph;

import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import org.jspecify.annotations.Nullable;

/**
 * For each vertex, the highest k for which it lies in a subgraph with no degree below k.
 *
 * @param order the vertices by ascending number, so that none has more later neighbours than its number
 * @param levels only with weights. The {@code numbers} then only rank the vertices, and this has the weight that each rank stands for
 */
public record CoreNumbers(
        IntArray numbers, IntArray order, @Nullable LongArray levels) {
    public CoreNumbers(IntArray numbers, IntArray order) {
        this(numbers, order, null);
    }

    /** The core number that one of the {@link #numbers} stands for. */
    public long valueOf(int number) {
        return levels == null || levels.length() == 0 ? number : levels.get(number);
    }

    /** The highest of the {@code numbers}. */
    public int degeneracy() {
        return order.length() == 0 ? 0 : numberAt(order.length() - 1);
    }

    /** The vertices whose number is the degeneracy. */
    public int maxCoreVertices() {
        long low = 0;
        for (long high = order.length(); low < high; ) {
            long middle = (low + high) / 2;
            if (numberAt(middle) < degeneracy()) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return (int) (order.length() - low);
    }

    private int numberAt(long place) {
        return numbers.get(order.get(place));
    }
}
