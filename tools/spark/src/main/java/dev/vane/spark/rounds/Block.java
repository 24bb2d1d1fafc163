package dev.vane.spark.rounds;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The edges that one task holds. Each edge is in one block, but a vertex is in every block that has one of its edges,
 * so that a hub is spread over many.
 *
 * @param ids what the input calls the block's vertices, in ascending order
 * @param ends two places in {@code ids} for each edge
 */
@SuppressWarnings("ArrayRecordComponent")
record Block(long[] ids, int[] ends) implements Serializable {
    int edgeCount() {
        return ends.length / 2;
    }

    /** Counts only this block's edges. */
    int[] localDegrees() {
        int[] degrees = new int[ids.length];
        for (int vertex : ends) {
            degrees[vertex]++;
        }
        return degrees;
    }

    /** Some of the edges, and only their vertices. */
    Block retain(IntPredicate isKept) {
        int[] kept = new int[ends.length];
        int size = 0;
        boolean[] used = new boolean[ids.length];
        for (int edge = 0; edge < edgeCount(); edge++) {
            if (isKept.test(edge)) {
                for (int end = 2 * edge; end < 2 * edge + 2; end++) {
                    kept[size++] = ends[end];
                    used[ends[end]] = true;
                }
            }
        }
        int[] places = new int[ids.length];
        long[] usedIds = new long[ids.length];
        int vertices = 0;
        for (int vertex = 0; vertex < ids.length; vertex++) {
            if (used[vertex]) {
                places[vertex] = vertices;
                usedIds[vertices++] = ids[vertex];
            }
        }
        int[] renamed = new int[size];
        for (int end = 0; end < size; end++) {
            renamed[end] = places[kept[end]];
        }
        return new Block(Arrays.copyOf(usedIds, vertices), renamed);
    }

    /** Two ids for each edge. */
    long[] idPairs() {
        long[] pairs = new long[ends.length];
        for (int end = 0; end < ends.length; end++) {
            pairs[end] = ids[ends[end]];
        }
        return pairs;
    }
}
