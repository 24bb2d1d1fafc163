package dev.vane.engine.densest;

import dev.vane.engine.kernel.ListBatch;
import dev.vane.engine.memory.IntArray;

/**
 * Brings what the next roots will probably need into the cache, so that their misses overlap. It changes nothing, and may see
 * trees that other threads are changing.
 */
final class Lookahead {
    private static final int ROOTS = 32;
    private static final int LEAST_ROOTS = 8;

    private final Shares shares;
    private final Trees trees;
    private final IntArray labels;
    private final ListBatch batch;
    private final int sign;

    Lookahead(Shares shares, IntArray labels, int sign) {
        this.shares = shares;
        this.labels = labels;
        this.sign = sign;
        trees = shares.trees;
        batch = new ListBatch(shares.problem, ROOTS);
    }

    /** Returns after how many roots it should be called again. */
    int fetch(Waiting waiting) {
        batch.count = waiting.peek(batch.vertices);
        if (batch.count < LEAST_ROOTS) {
            return LEAST_ROOTS;
        }
        int roots = batch.count;
        batch.fetch();
        int targets = 0;
        for (int index = 0; index != roots; index++) {
            int root = batch.vertices[index];
            long end = batch.ends[index];
            long slot =
                    shares.slotBelow(labels, labels.get(root), sign, batch.begins[index] + trees.scanned(root), end);
            if (slot != end) {
                batch.vertices[targets++] = shares.problem.graph.neighbour(slot);
            }
        }
        batch.count = targets;
        trees.fetch(batch.vertices, targets);
        batch.fetch();
        trees.fetchRelatives(batch.vertices, targets);
        return roots;
    }
}
