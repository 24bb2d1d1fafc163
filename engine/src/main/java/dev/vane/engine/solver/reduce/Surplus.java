package dev.vane.engine.solver.reduce;

import dev.vane.engine.kernel.Problem;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.Bits;
import dev.vane.engine.memory.ByteArray;
import dev.vane.engine.memory.IntArray;

/**
 * Counts for each vertex how many edges it must still lose before it is peeled. A count takes one byte, so that many
 * stay in the cache. A byte above {@link #REFILL} holds only a part of a larger count, whose rest is kept aside.
 */
final class Surplus {
    private static final int REFILL = 128;
    private static final int PORTION = 127;

    private final Problem problem;
    private final ByteArray counts;
    private final IntArray reserves;

    Surplus(Problem problem, Arena arena) {
        this.problem = problem;
        counts = arena.rawBytes(problem.graph.vertexCount());
        reserves = arena.rawInts(problem.longListEntries());
    }

    int get(int vertex) {
        int count = counts.getUnsigned(vertex);
        return count < REFILL ? count : count - REFILL + reserves.get(problem.longListEntry(vertex));
    }

    /** Returns 1 if the vertex falls, and else 0. */
    long set(int vertex, int surplus) {
        if (surplus > PORTION) {
            setLarge(vertex, surplus);
            return 0;
        }
        counts.set(vertex, (byte) Bits.atLeastZero(surplus));
        return Bits.oneIfBelow(surplus, 1L);
    }

    private void setLarge(int vertex, int surplus) {
        counts.set(vertex, (byte) (REFILL + PORTION));
        reserves.set(problem.longListEntry(vertex), surplus - PORTION);
    }

    /** Takes an edge from each of the vertices. Moves those that now fall to the front, and returns their number. */
    int decrement(int[] vertices, int vertexCount) {
        counts.fetch(vertices, vertexCount);
        int fell = 0;
        for (int index = 0; index != vertexCount; index++) {
            int vertex = vertices[index];
            int count = counts.getUnsigned(vertex);
            counts.set(vertex, (byte) Bits.countDown(count));
            vertices[fell] = vertex;
            fell += Bits.oneIfOne(count);
            if (count == REFILL + 1) {
                set(vertex, reserves.get(problem.longListEntry(vertex)));
            }
        }
        return fell;
    }
}
