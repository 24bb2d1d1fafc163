package dev.vane.spark.rounds;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.kernel.MemoryPlan;
import dev.vane.engine.store.DiskSpace;
import java.nio.file.Path;

/** The largest core that the last node takes. */
public record Capacity(long edges, long vertices) {
    /** Sparse ids, while their table grows. That is more than the solver needs. */
    private static final int MEMORY_PER_VERTEX = 77;

    /** Enough for the solver's copy of its own core. */
    private static final int MEMORY_PER_EDGE = 4;

    /** The graph file with its names, and the files through which its edges are sorted. */
    private static final int DISK_PER_EDGE = 32;

    private static final int BUFFER_BYTES = 64 << 20;

    public static Capacity ofEdges(long edges) {
        return new Capacity(edges, Csr.MAX_VERTICES);
    }

    /** What suits a memory budget and the free space of a scratch folder. YARN counts a mapped file against a container. */
    public static Capacity ofNode(long budget, boolean countsMappedFile, Path scratch) {
        // The buffers shrink with a budget that is too small for them.
        long memory = Math.max(budget - BUFFER_BYTES, budget / 16);

        return new Capacity(
                Math.min(
                        memory / (MEMORY_PER_EDGE + (countsMappedFile ? Long.BYTES : 0)),
                        DiskSpace.free(scratch) / DISK_PER_EDGE),
                Math.min(memory / MEMORY_PER_VERTEX, Csr.MAX_VERTICES));
    }

    /** A memory budget that is enough for any core of this size. */
    public long leastMemory(int threads) {
        return BUFFER_BYTES + Math.max(MEMORY_PER_VERTEX * vertices, MemoryPlan.leanBytes(vertices, edges, threads));
    }

    public long disk() {
        return DISK_PER_EDGE * edges;
    }

    /** The edges that this node takes of a graph with as many edges per vertex as that one. */
    long roomFor(Census graph) {
        return graph.vertices() <= vertices
                ? edges
                : Math.min(edges, (long) ((double) graph.edges() * vertices / graph.vertices()));
    }

    boolean holds(Census graph) {
        return graph.edges() <= roomFor(graph);
    }
}
