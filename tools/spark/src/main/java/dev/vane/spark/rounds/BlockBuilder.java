package dev.vane.spark.rounds;

import java.util.Arrays;
import java.util.Iterator;
import org.agrona.collections.Long2LongHashMap;
import org.agrona.collections.LongArrayList;

/**
 * Makes a block without loops and repeats. It does not depend on the order in which the edges arrive, so a task that
 * Spark runs again writes the same one.
 */
final class BlockBuilder {
    private static final int ABSENT = -1;

    private final Long2LongHashMap numbers = new Long2LongHashMap(ABSENT);
    private final LongArrayList ids = new LongArrayList();
    private final int expectedEdges;

    /** The numbers of an edge's ends, as the halves of a long. */
    private long[] keys = new long[1 << 10];

    private int size;

    private BlockBuilder(int expectedEdges) {
        this.expectedEdges = expectedEdges;
    }

    /** Takes arrays with two ids for each edge, the lower first. A loop leaves a vertex. */
    static Block build(Iterator<long[]> pieces, int expectedEdges) {
        BlockBuilder builder = new BlockBuilder(expectedEdges);
        pieces.forEachRemaining(builder::add);
        return builder.finish();
    }

    private void add(long[] pairs) {
        for (int end = 0; end < pairs.length; end += 2) {
            long low = numberOf(pairs[end]);
            long high = numberOf(pairs[end + 1]);
            if (low != high) {
                makeRoom();
                keys[size++] = (low << Integer.SIZE) | high;
            }
        }
    }

    private long numberOf(long id) {
        long number = numbers.get(id);
        if (number == ABSENT) {
            number = ids.size();
            numbers.put(id, number);
            ids.addLong(id);
        }
        return number;
    }

    /** Memory follows the distinct edges, however often the input repeats them. */
    private void makeRoom() {
        if (size == keys.length) {
            if (size / 3 >= expectedEdges / 2) {
                mergeRepeats();
            }
            keys = size > keys.length / 3 * 2 ? Arrays.copyOf(keys, Math.multiplyExact(2, keys.length)) : keys;
        }
    }

    private void mergeRepeats() {
        Arrays.sort(keys, 0, size);
        int distinct = 0;
        for (int edge = 0; edge < size; edge++) {
            if (distinct == 0 || keys[edge] != keys[distinct - 1]) {
                keys[distinct++] = keys[edge];
            }
        }
        size = distinct;
    }

    private Block finish() {
        long[] sorted = ids.toLongArray();
        Arrays.sort(sorted);
        int[] places = new int[sorted.length];
        for (int place = 0; place < sorted.length; place++) {
            places[(int) numbers.get(sorted[place])] = place;
        }
        for (int edge = 0; edge < size; edge++) {
            keys[edge] =
                    ((long) places[(int) (keys[edge] >>> Integer.SIZE)] << Integer.SIZE) | places[(int) keys[edge]];
        }
        mergeRepeats();
        int[] ends = new int[2 * size];
        for (int edge = 0; edge < size; edge++) {
            ends[2 * edge] = (int) (keys[edge] >>> Integer.SIZE);
            ends[2 * edge + 1] = (int) keys[edge];
        }
        return new Block(sorted, ends);
    }
}
