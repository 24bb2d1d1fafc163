package dev.vane.engine.densest;

import dev.vane.engine.memory.IntArray;

/**
 * Decides which tree one thread moves next. The roots wait in a queue for each <em>rank</em>. High labels go first, so
 * that amounts gather on their way down and share the rest of the path. Before them comes label 0: a tree that has just
 * run full would otherwise go on attracting what it has to give back.
 */
final class Waiting {
    private static final int RANKS = 1 << 10;

    private final Trees trees;
    private final IntArray labels;
    private final int shift;

    /** Each queue is a ring through its roots' own links. */
    private final int[] lasts = new int[RANKS];

    private final long[] filled = new long[RANKS / Long.SIZE];
    private int filledWords;
    private int size;

    /** Where the labels are high, several share a rank. */
    Waiting(Trees trees, IntArray labels, int highestLabel) {
        this.trees = trees;
        this.labels = labels;
        shift = Integer.SIZE - Integer.numberOfLeadingZeros(highestLabel / RANKS / 2);
    }

    static int urgency(int label) {
        return (label - 1) & Integer.MAX_VALUE;
    }

    private int rankOf(int root) {
        int label = labels.get(root);
        return label == 0 ? RANKS - 1 : Math.min(RANKS - 2, label >>> shift);
    }

    private int top() {
        int word = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(filledWords);
        return word << 6 | (Long.SIZE - 1 - Long.numberOfLeadingZeros(filled[word]));
    }

    int size() {
        return size;
    }

    void add(int root) {
        add(root, rankOf(root));
    }

    void addLast(int root) {
        add(root, 0);
    }

    private void add(int root, int rank) {
        if ((filled[rank >>> 6] & 1L << rank) == 0) {
            filled[rank >>> 6] |= 1L << rank;
            filledWords |= 1 << (rank >>> 6);
            trees.setNext(root, root);
        } else {
            trees.setNext(root, trees.next(lasts[rank]));
            trees.setNext(lasts[rank], root);
        }
        lasts[rank] = root;
        size++;
    }

    int take() {
        int rank = top();
        int first = trees.next(lasts[rank]);
        if (first != lasts[rank]) {
            trees.setNext(lasts[rank], trees.next(first));
        } else if ((filled[rank >>> 6] ^= 1L << rank) == 0) {
            filledWords ^= 1 << (rank >>> 6);
        }
        size--;
        return first;
    }
}
