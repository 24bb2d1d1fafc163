package dev.vane.spark.rounds;

import java.util.Arrays;

/**
 * Peels one block to the end: a vertex with at most {@code bound} edges left takes those that the block has.
 *
 * <p>Its edges in other blocks count as if they all stayed, so it has room for them whatever those blocks do at the same
 * time. A later round finds it with few edges and gives it the rest, so nothing has to be remembered about it.
 */
final class LocalPeel {
    private static final int KEPT = -1;

    private final Block block;

    /** For each edge, its end that has taken it. */
    private final int[] tails;

    /** For each vertex, its edges in all blocks that no neighbour has taken here. */
    private final int[] left;

    LocalPeel(CountedBlock counted, int bound) {
        block = counted.block();
        tails = new int[block.edgeCount()];
        Arrays.fill(tails, KEPT);
        int[] ends = block.ends();
        left = counted.degrees().clone();
        // One sweep takes most edges. The others are linked into a list at each of their ends.
        int[] lastEnd = new int[left.length];
        int[] endBefore = new int[ends.length];
        Arrays.fill(lastEnd, -1);
        for (int first = 0; first < ends.length; first += 2) {
            int lower = left[ends[first]] <= left[ends[first + 1]] ? first : first + 1;
            if (left[ends[lower]] <= bound) {
                take(lower);
            } else {
                for (int end = first; end < first + 2; end++) {
                    endBefore[end] = lastEnd[ends[end]];
                    lastEnd[ends[end]] = end;
                }
            }
        }
        int[] queue = new int[left.length];
        int queued = 0;
        for (int vertex = 0; vertex < left.length; vertex++) {
            if (left[vertex] <= bound) {
                queue[queued++] = vertex;
            }
        }
        for (int next = 0; next < queued; next++) {
            for (int end = lastEnd[queue[next]]; end >= 0; end = endBefore[end]) {
                if (tails[end / 2] == KEPT) {
                    take(end);
                    if (left[ends[end ^ 1]] == bound) {
                        queue[queued++] = ends[end ^ 1];
                    }
                }
            }
        }
    }

    private void take(int end) {
        tails[end / 2] = end;

        left[block.ends()[end ^ 1]]--;
    }

    /** The ids of the tail and the head of each edge that was taken, by ascending tails. */
    long[] arcs() {
        int[] ends = block.ends();
        int[] starts = new int[left.length + 1];
        for (int tail : tails) {
            if (tail != KEPT) {
                starts[ends[tail] + 1]++;
            }
        }
        for (int vertex = 0; vertex < left.length; vertex++) {
            starts[vertex + 1] += starts[vertex];
        }
        long[] arcs = new long[2 * starts[left.length]];
        for (int tail : tails) {
            if (tail != KEPT) {
                int place = 2 * starts[ends[tail]]++;
                arcs[place] = block.ids()[ends[tail]];
                arcs[place + 1] = block.ids()[ends[tail ^ 1]];
            }
        }
        return arcs;
    }

    Block rest() {
        return block.retain(edge -> tails[edge] == KEPT);
    }
}
