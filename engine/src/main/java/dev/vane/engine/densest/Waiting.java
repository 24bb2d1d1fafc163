package dev.vane.engine.densest;

import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.IntArray;

/** For each label that is in use, the number of its vertices and a queue of roots. */
final class Waiting {
    /** The last of each queue, which is a ring. */
    final IntArray lasts;

    private final Trees trees;
    private final IntArray counts;
    private int labelsInUse;
    private int highest;

    Waiting(Trees trees, int vertices, Arena arena) {
        this.trees = trees;
        // No label is skipped, but for one that is about to be found empty.
        lasts = arena.rawInts(vertices + 2L);
        counts = arena.rawInts(vertices + 2L);
    }

    void clear() {
        labelsInUse = 0;
        highest = 0;
        count(0, 0);
    }

    void count(int label, int change) {
        for (; labelsInUse <= label; labelsInUse++) {
            counts.set(labelsInUse, 0);
            lasts.set(labelsInUse, Trees.NONE);
        }
        counts.set(label, counts.get(label) + change);
    }

    boolean isGap(int label) {
        return counts.get(label) == 0;
    }

    /** The root must have been counted. */
    void add(int root, int label) {
        int last = lasts.get(label);
        if (last == Trees.NONE) {
            trees.setNext(root, root);
        } else {
            trees.setNext(root, trees.next(last));
            trees.setNext(last, root);
        }
        lasts.set(label, root);
        highest = Math.max(highest, label);
    }

    boolean has(int label) {
        return lasts.get(label) != Trees.NONE;
    }

    /** The highest label at which a root waits, or 0. */
    int highest() {
        while (highest > 0 && !has(highest)) {
            highest--;
        }
        return highest;
    }

    /** Copies the first roots of a queue that has some, and returns their number. */
    int peek(int label, int[] roots) {
        int last = lasts.get(label);
        int count = 0;
        for (int root = last; count == 0 || (count != roots.length && root != last); ) {
            root = trees.next(root);
            roots[count++] = root;
        }
        return count;
    }

    int take(int label) {
        int last = lasts.get(label);
        int first = trees.next(last);
        if (first == last) {
            lasts.set(label, Trees.NONE);
        } else {
            trees.setNext(last, trees.next(first));
        }
        return first;
    }
}
