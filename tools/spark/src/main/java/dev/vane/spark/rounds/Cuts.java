package dev.vane.spark.rounds;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import scala.Tuple2;

/**
 * Cuts the edges, ordered by their lower and then their higher id, into ranges of about equal size. Where neighbours
 * have similar ids, a block is then a piece of the graph in which peeling gets far.
 */
final class Cuts implements Serializable {
    private static final long serialVersionUID = 1L;

    record Edge(long low, long high) implements Comparable<Edge>, Serializable {
        @Override
        public int compareTo(Edge other) {
            return low != other.low ? Long.compare(low, other.low) : Long.compare(high, other.high);
        }
    }

    // The first edge of each block; that of block 0 is not used.
    private final long[] lows;
    private final long[] highs;

    Cuts(List<Edge> sortedSample, int blocks) {
        lows = new long[blocks];
        highs = new long[blocks];
        for (int block = 1; block < blocks; block++) {
            Edge first = sortedSample.get((int) ((long) block * sortedSample.size() / blocks));
            lows[block] = first.low();
            highs[block] = first.high();
        }
    }

    int blocks() {
        return lows.length;
    }

    /** Deals pairs of ids out to their blocks, each with the lower id first. */
    Iterator<Tuple2<Integer, long[]>> deal(long[] ends) {
        int[] blockOfEdge = new int[ends.length / 2];
        int[] sizes = new int[blocks()];
        for (int edge = 0; edge < blockOfEdge.length; edge++) {
            long first = ends[2 * edge];
            long second = ends[2 * edge + 1];
            blockOfEdge[edge] = blockOf(Math.min(first, second), Math.max(first, second));
            sizes[blockOfEdge[edge]] += 2;
        }
        long[][] pieces = new long[blocks()][];
        List<Tuple2<Integer, long[]>> dealt = new ArrayList<>();
        for (int block = 0; block < pieces.length; block++) {
            if (sizes[block] > 0) {
                pieces[block] = new long[sizes[block]];
                dealt.add(new Tuple2<>(block, pieces[block]));
            }
        }
        for (int edge = blockOfEdge.length - 1; edge >= 0; edge--) {
            int block = blockOfEdge[edge];
            pieces[block][--sizes[block]] = Math.max(ends[2 * edge], ends[2 * edge + 1]);
            pieces[block][--sizes[block]] = Math.min(ends[2 * edge], ends[2 * edge + 1]);
        }
        return dealt.iterator();
    }

    private int blockOf(long low, long high) {
        int block = 0;
        for (int left = lows.length; left > 1; left -= left / 2) {
            int middle = block + left / 2;
            block = lows[middle] < low || (lows[middle] == low && highs[middle] <= high) ? middle : block;
        }
        return block;
    }
}
