package dev.vane.engine.verify;

import dev.vane.engine.graph.Csr;

/** Cuts the vertices into blocks of {@code 2^shift}, whose lists on average fit a processor's cache. */
record VertexBlocks(int vertices, int shift) {
    private static final int MIN_COUNT = 64;
    private static final int MAX_COUNT = 1 << 15;
    private static final long CACHED_BYTES = 1 << 20;

    static VertexBlocks of(Csr graph) {
        long bytes = graph.slotCount() * Integer.BYTES + (long) graph.vertexCount() * Long.BYTES;
        long wanted = Math.min(MAX_COUNT, Math.max(MIN_COUNT, 2 * bytes / CACHED_BYTES));
        int shift = 0;
        while (graph.vertexCount() > wanted << shift) {
            shift++;
        }
        return new VertexBlocks(graph.vertexCount(), shift);
    }

    int count() {
        return vertices == 0 ? 0 : blockOf(vertices - 1) + 1;
    }

    int blockOf(int vertex) {
        return vertex >>> shift;
    }

    /** The block's first vertex; also defined for {@link #count()}. */
    int first(long block) {
        return (int) Math.min(vertices, block << shift);
    }
}
