package dev.vane.engine.densest;

import dev.vane.engine.kernel.Problem;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.Bits;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.memory.OffHeapArray;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** Rooted trees with an amount at each vertex. Siblings form a ring, and a vertex's fields lie side by side.
 * Where threads share the trees, only the one that <em>holds</em> a root may change its tree. */
final class Trees {
    static final int NONE = -1;
    static final int BYTES_PER_VERTEX = 32;
    static final int MORE_BYTES_WITH_WEIGHTS = 16;

    /** The parent of a root that is held. */
    private static final int HELD = -2;

    private static final int PARENT = 2;
    private static final int CHILD = 3;
    private static final int NEXT = 4;
    private static final int PREVIOUS = 5;
    private static final int SCANNED = 6;
    private static final int PARKED = 7;

    /** Large blocks begin 16 bytes into a page. Skipping as many keeps each vertex within one cache line. */
    private static final int PADDING = 2;

    private final LongArray amounts;
    private final IntArray links;
    /** Only with weights: for each vertex the high half of its amount, and the weight of the edge to its parent. */
    private final @Nullable LongArray wide;

    /** Each vertex is a tree of its own. */
    Trees(Problem problem, Arena arena) {
        long longs = (long) problem.graph.vertexCount() * BYTES_PER_VERTEX / Long.BYTES;
        amounts = arena.rawLongs(PADDING + longs).slice(PADDING, longs);
        links = amounts.asBytes().ints(0, 2 * longs);
        wide = problem.graph.isWeighted() ? arena.rawLongs(2L * problem.graph.vertexCount()) : null;
        problem.sumWords((worker, first, count) -> {
            for (int vertex = first; vertex != first + count; vertex++) {
                links.set(at(vertex) + PARENT, NONE);
                links.set(at(vertex) + CHILD, NONE);
            }
            return 0;
        });
    }

    private static long at(int vertex) {
        return (long) vertex << 3;
    }

    private long low(int vertex) {
        return amounts.get((long) vertex << 2);
    }

    /** Returns the target. */
    Amount readAmount(int vertex, Amount target) {
        long low = low(vertex);
        return target.set(wide == null ? low >> 63 : wide.get(2L * vertex), low);
    }

    void setAmount(int vertex, Amount amount) {
        amounts.set((long) vertex << 2, amount.low);
        if (wide != null) {
            wide.set(2L * vertex, amount.high);
        }
    }

    /** The place of a child's amount, for the {@link Untangling}. */
    long roundedShare(int child) {
        return low(child);
    }

    void setRoundedShare(int child, long share) {
        amounts.set((long) child << 2, share);
    }

    /** A number of the same sign. */
    long signOfAmount(int vertex) {
        return wide == null ? low(vertex) : wide.get(2L * vertex) | Bits.oneIfAny(low(vertex));
    }

    /** Of the edge to its parent. */
    long weight(int child) {
        return wide == null ? 1 : wide.get(2L * child + 1);
    }

    void setWeight(int child, long weight) {
        if (wide != null) {
            wide.set(2L * child + 1, weight);
        }
    }

    /** How many of its slots are known to lead to no lower label. */
    int scanned(int vertex) {
        return links.get(at(vertex) + SCANNED);
    }

    void setScanned(int vertex, int slots) {
        links.set(at(vertex) + SCANNED, slots);
    }

    /** Leaves an amount at a child, on its way to the root. */
    void park(int child, int amount) {
        links.set(at(child) + PARKED, amount);
    }

    int takeParked(int child) {
        int amount = links.get(at(child) + PARKED);
        park(child, 0);
        return amount;
    }

    /** False if another thread holds it, or it is no root. */
    boolean hold(int root) {
        return parent(root) == NONE && links.compareAndSet(at(root) + PARENT, NONE, HELD);
    }

    /** Makes a vertex that is held or {@link #unlink}ed a free root. */
    void release(int root) {
        VarHandle.releaseFence();
        links.set(at(root) + PARENT, NONE);
    }

    /** Negative for a root. */
    int parent(int vertex) {
        return links.get(at(vertex) + PARENT);
    }

    int firstChild(int vertex) {
        return links.get(at(vertex) + CHILD);
    }

    /** Turns the ring. */
    void setFirstChild(int parent, int child) {
        links.set(at(parent) + CHILD, child);
    }

    /** The next sibling, and after the last the first. A root has none, so others may use its link. */
    int next(int vertex) {
        return links.get(at(vertex) + NEXT);
    }

    void setNext(int vertex, int next) {
        links.set(at(vertex) + NEXT, next);
    }

    /** Brings the first {@code count} vertices into the cache, with all misses under way at once. */
    void fetch(int[] vertices, int count) {
        long sum = 0;
        for (int index = 0; index != count; index++) {
            sum += low(vertices[index]) + weight(vertices[index]);
        }
        OffHeapArray.use(sum);
    }

    /** Whether the vertex is in the tree of a root that is held. */
    boolean isAbove(int root, int vertex) {
        int top = vertex;
        for (int parent; (parent = parent(top)) >= 0; ) {
            top = parent;
        }
        return top == root;
    }

    int firstLeaf(int vertex) {
        int leaf = vertex;
        for (int child; (child = firstChild(leaf)) != NONE; ) {
            leaf = child;
        }
        return leaf;
    }

    /** From the root's {@link #firstLeaf} on, this goes through a tree, with each parent after its children. It ends below 0. */
    int after(int vertex) {
        int parent = parent(vertex);
        return parent < 0 || next(vertex) == firstChild(parent) ? parent : firstLeaf(next(vertex));
    }

    /** Makes a root the last child of a vertex. */
    void link(int root, int parent) {
        int first = firstChild(parent);
        if (first == NONE) {
            setFirstChild(parent, root);
            join(root, root);
        } else {
            join(links.get(at(first) + PREVIOUS), root);
            join(root, first);
        }
        links.set(at(root) + PARENT, parent);
    }

    /** Takes a child from its parent. It must be linked or released next. */
    void unlink(int child) {
        int parent = parent(child);
        int next = next(child);
        join(links.get(at(child) + PREVIOUS), next);
        if (firstChild(parent) == child) {
            setFirstChild(parent, next == child ? NONE : next);
        }
    }

    private void join(int previous, int next) {
        setNext(previous, next);
        links.set(at(next) + PREVIOUS, previous);
    }
}
