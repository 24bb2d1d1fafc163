package dev.vane.engine.graph;

import dev.vane.engine.memory.BitArray;

/**
 * A vertex set that proves a lower bound: its inner edges must leave its own vertices, so one of those has at least
 * {@link #bound()} out-edges. It is empty only for a graph without edges.
 *
 * @param members one bit per vertex
 * @param vertices the number of members
 * @param edges the number of edges with both ends among the members
 */
public record Witness(BitArray members, long vertices, long edges) {
    public int bound() {
        return boundOf(edges, vertices);
    }

    /** The density {@code edges / vertices}, rounded up; 0 for the empty set. */
    public static int boundOf(long edges, long vertices) {
        return vertices == 0 ? 0 : (int) ((edges + vertices - 1) / vertices);
    }
}
