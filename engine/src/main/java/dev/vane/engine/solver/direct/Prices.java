package dev.vane.engine.solver.direct;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.ByteArray;
import dev.vane.engine.solver.problem.Census;
import dev.vane.engine.solver.problem.Problem;

/**
 * Directs an edge from its two ends alone: the one with the lower price takes it, after a hashed noise has been added.
 * Prices grow with the logarithm of the degree, so that similar vertices get similar loads and hubs get nothing.
 */
final class Prices {
    private static final long ID_OFFSET = 0x5851_F42D_4C95_7F2DL;
    private static final int NOISE_BITS = 6;

    /** Price per natural logarithm of the degree. A slope of 32 would even the expected loads out. */
    private static final int SLOPE = 48;

    private final Csr graph;
    private final ByteArray classes;
    private final int[] priceOfClass = new int[Census.CLASSES];

    Prices(Csr graph, Census census) {
        this.graph = graph;
        classes = census.classes;
        for (int degreeClass = 1; degreeClass < priceOfClass.length; degreeClass++) {
            priceOfClass[degreeClass] = (int) (SLOPE * StrictMath.log((double) Census.leastDegree(degreeClass)));
        }
    }

    /** Brings the prices of the first {@code count} vertices into the cache, with all misses under way at once. */
    void fetch(int[] vertices, int count) {
        classes.fetch(vertices, count);
    }

    private int priceOf(int vertex) {
        return priceOfClass[classes.get(vertex) & (Census.CLASSES - 1)];
    }

    /** A bit for each of the vertex's 1 to 64 slots in {@code [from, to)}, set if the other end takes the edge. */
    long declined(int vertex, long from, long to) {
        long factor = (vertex + ID_OFFSET) * Problem.MIX;
        long price = priceOf(vertex);
        long bits = 0;
        do {
            int neighbour = graph.neighbour(--to);
            // The two ends see the noise as x and as -x - 1, so the sum is negative for exactly one of them.
            long noise =
                    ((factor * (neighbour + ID_OFFSET)) >> (Long.SIZE - NOISE_BITS)) ^ ((vertex - neighbour) >> 31);
            bits += bits + ((priceOf(neighbour) - price + noise) >>> 63);
        } while (to != from);
        return bits;
    }
}
