package dev.vane.engine.densest;

import dev.vane.engine.memory.IntArray;

/**
 * Counts for one thread how many vertices have each label. Pseudoflow only needs to know when a label has none left, so
 * changes that cannot bear on that stay here, and the threads seldom touch the shared counts.
 */
final class LabelTally {
    private static final int PLACES = 64;
    private static final int MOST_KEPT = 64;

    private final IntArray counts;
    private final int plenty;
    private final int[] labels = new int[PLACES];
    private final int[] changes = new int[PLACES];

    LabelTally(IntArray counts, int threads) {
        this.counts = counts;
        plenty = 2 * MOST_KEPT * threads;
    }

    void add(int label, int change) {
        int place = label & (PLACES - 1);
        if (labels[place] != label) {
            flush(place);
            labels[place] = label;
        }
        changes[place] += change;
        if (Math.abs(changes[place]) > MOST_KEPT || counts.get(label) < plenty) {
            flush(place);
        }
    }

    boolean isEmpty(int label) {
        int place = label & (PLACES - 1);
        return counts.get(label) + (labels[place] == label ? changes[place] : 0) == 0;
    }

    void flush() {
        for (int place = 0; place < PLACES; place++) {
            flush(place);
        }
    }

    private void flush(int place) {
        if (changes[place] != 0) {
            counts.getAndAdd(labels[place], changes[place]);
            changes[place] = 0;
        }
    }
}
