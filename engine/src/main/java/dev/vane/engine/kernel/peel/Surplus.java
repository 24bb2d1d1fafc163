package dev.vane.engine.kernel.peel;

import dev.vane.engine.kernel.Workspace;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.ByteArray;
import dev.vane.engine.memory.IntArray;

/**
 * For each vertex, how many edges it must lose before it falls. A count takes one byte, so that many stay in the cache.
 * A byte above {@link #REFILL} holds only a part of the count, and the rest waits in a reserve.
 */
final class Surplus {
    private static final int REFILL = 128;
    private static final int PORTION = 127;

    private final Workspace space;
    private final ByteArray counts;
    private final IntArray reserves;
    private final boolean reservesAreByVertex;

    /** The {@code reserves} have an entry for each vertex, or for each long list. That of a falling vertex is free. */
    Surplus(Workspace space, IntArray reserves, Arena arena) {
        this.space = space;
        this.reserves = reserves;
        reservesAreByVertex = reserves.length() == space.graph.vertexCount();
        counts = arena.rawBytes(space.graph.vertexCount());
    }

    private long entry(int vertex) {
        return reservesAreByVertex ? vertex : space.longListEntry(vertex);
    }

    /** Returns what is left of the count, or of its part in the byte. The vertex falls if that is not above 0. */
    int lower(int vertex, int amount) {
        int count = counts.getUnsigned(vertex);
        int left = (count & PORTION) - amount;
        if (count > REFILL && left <= 0) {
            left += reserves.get(entry(vertex));
            set(vertex, left);
        } else {
            counts.set(vertex, (byte) ((count & REFILL) | (left & ~(left >> 31))));
        }
        return left;
    }

    void set(int vertex, int surplus) {
        if (surplus > PORTION) {
            setLarge(vertex, surplus);
        } else {
            counts.set(vertex, (byte) (surplus & ~(surplus >> 31)));
        }
    }

    private void setLarge(int vertex, int surplus) {
        counts.set(vertex, (byte) (REFILL + PORTION));
        reserves.set(entry(vertex), surplus - PORTION);
    }

    /** Takes an edge from each of the vertices. Moves those that now fall to the front, and returns their number. */
    int decrement(int[] vertices, int vertexCount) {
        counts.fetch(vertices, vertexCount);
        int fell = 0;
        for (int index = 0; index != vertexCount; index++) {
            int vertex = vertices[index];
            int count = counts.getUnsigned(vertex);
            counts.set(vertex, (byte) (count + (-count >> 31)));
            vertices[fell] = vertex;
            fell += ((count ^ 1) - 1) >>> 31;
            if (count == REFILL + 1) {
                set(vertex, reserves.get(entry(vertex)));
            }
        }
        return fell;
    }
}
