package dev.vane.engine.graph;

import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;

/**
 * A simple undirected graph in compressed sparse row form. Each edge has two <em>slots</em>, one in the list of each of
 * its ends, and every list ascends strictly.
 */
public final class Csr {
    public static final long MAX_VERTICES = Integer.MAX_VALUE;
    public static final long MAX_EDGES = 1L << 40;

    private final LongArray offsets;
    private final IntArray neighbours;

    /** Vertex {@code v} owns the slots from {@code offsets[v]} up to but excluding {@code offsets[v + 1]}. */
    public Csr(LongArray offsets, IntArray neighbours) {
        this.offsets = offsets;
        this.neighbours = neighbours;
    }

    public int vertexCount() {
        return (int) (offsets.length() - 1);
    }

    public long edgeCount() {
        return neighbours.length() / 2;
    }

    public long slotCount() {
        return neighbours.length();
    }

    /** The vertex's first slot; for {@code vertexCount()}, the number of slots. */
    public long begin(int vertex) {
        return offsets.get(vertex);
    }

    /** One past the vertex's last slot. */
    public long end(int vertex) {
        return offsets.get(vertex + 1L);
    }

    public int degree(int vertex) {
        return (int) (end(vertex) - begin(vertex));
    }

    public int neighbour(long slot) {
        return neighbours.get(slot);
    }

    /** The slot of {@code neighbour} in the list of {@code vertex}. The edge must exist. */
    public long slotOf(int vertex, int neighbour) {
        long slot = begin(vertex);
        for (long width = end(vertex) - slot; width > 1; ) {
            long half = width >>> 1;
            // Arithmetic instead of a branch, which would be mispredicted half of the time.
            slot += half & ~((long) (neighbour - neighbours.get(slot + half)) >> 63);
            width -= half;
        }
        return slot;
    }

    /** The first vertex whose list begins at or after {@code slot}, or {@code vertexCount()}. */
    public int firstVertexFrom(long slot) {
        int low = 0;
        int high = vertexCount();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (begin(middle) < slot) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    public LongArray offsets() {
        return offsets;
    }

    public IntArray neighbours() {
        return neighbours;
    }
}
