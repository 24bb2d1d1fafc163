package dev.vane.engine.solver;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.run.Job;
import dev.vane.engine.store.DiskSpace;
import java.nio.file.Path;

/** How much memory the default solver needs, and what it does with more. */
public final class MemoryPlan {
    /** Loads 4, layers 8, scan positions 4, paths or detours up to 6.2, degree classes and heights 2, and bit sets. */
    private static final int LEAN_BYTES_PER_VERTEX = 26;

    private static final int FIXED_BYTES = 64 << 10;
    private static final int BYTES_PER_THREAD = 4 << 10;

    /** The JVM's heap, code and stacks. */
    private static final long JVM_BYTES = 256L << 20;

    private static final long BYTES_PER_SAMPLED_PLACE = 256L << 20;
    private static final int LEAST_SAMPLED_PLACES = 15;

    private MemoryPlan() {}

    /** The least budget with which any graph of this size is solved: a bit for each slot, and the vertex arrays. */
    public static long leanBytes(long vertices, long edges, int threads) {
        return edges / 4
                + edges / 256
                + LEAN_BYTES_PER_VERTEX * vertices
                + FIXED_BYTES
                + (long) BYTES_PER_THREAD * threads;
    }

    /** Refuses at once a budget that might run out halfway. */
    public static void requireLean(Csr graph, Job job) {
        job.memory().require(leanBytes(graph.vertexCount(), graph.edgeCount(), job.threads()));
    }

    /** Tables and copies fill any budget, so one that is larger than the job can bear is cut down. */
    static void fitBudgetToMachine(Csr graph, Job job) {
        long lean = leanBytes(graph.vertexCount(), graph.edgeCount(), job.threads());
        job.memory().leaveAtMost(Math.max(lean, job.machine().safeBytes()));
    }

    /** A budget that also holds the largest copy of a core, or a large batch of turns. */
    public static long fastBytes(long vertices, long edges, int threads) {
        return leanBytes(vertices, edges, threads) + 3 * edges + 10 * vertices;
    }

    /** The memory to ask a scheduler for, so that the graph file stays in the page cache beside the fast budget. */
    public static long fastJobBytes(long vertices, long edges, int threads) {
        return fastBytes(vertices, edges, threads) + csrBytes(vertices, edges) + JVM_BYTES;
    }

    /** The least memory to ask a scheduler for: the default budget is two thirds of it. */
    public static long leanJobBytes(long vertices, long edges, int threads) {
        return leanBytes(vertices, edges, threads) * 3 / 2 + 2 * JVM_BYTES;
    }

    /** True if the graph's file cannot stay in the page cache, so that each pass reads it from the disk. */
    static boolean mustStream(Csr graph, Job job) {
        long lean = leanBytes(graph.vertexCount(), graph.edgeCount(), job.threads());
        return csrBytes(graph.vertexCount(), graph.edgeCount()) + lean + JVM_BYTES
                > job.machine().memoryLimit();
    }

    /** From the disk, each place costs a whole read-ahead window, and a sample must stay a small part of a pass. */
    static int placesToSample(Csr graph, boolean streaming, int wanted) {
        long affordable = csrBytes(graph.vertexCount(), graph.edgeCount()) / BYTES_PER_SAMPLED_PLACE;
        return streaming ? (int) Math.min(wanted, Math.max(LEAST_SAMPLED_PLACES, affordable) | 1) : wanted;
    }

    /** True if a part of the graph can be copied and solved, with its neighbours in memory or else in a file. */
    static boolean copyFits(Csr graph, Peeler.Census part, boolean inMemory, Job job) {
        long tables = graph.vertexCount() / 10 + graph.slotCount() / 1024 + (long) BYTES_PER_THREAD * job.threads();
        long lists = inMemory
                ? csrBytes(part.vertices(), part.edges())
                : csrBytes(part.vertices(), 0) + CoreCopy.bufferBytes(graph, job);
        return tables + lists + leanBytes(part.vertices(), part.edges(), job.threads())
                <= job.memory().available();
    }

    /** True if a part of the graph can be copied to a scratch file and solved there. */
    static boolean copyFitsInFile(Csr graph, Peeler.Census part, Job job) {
        Path scratch = job.machine().scratch();
        // The result may have to share the disk.
        long bytes = part.slots() * Integer.BYTES + graph.slotCount() / Byte.SIZE;
        return scratch != null && DiskSpace.has(scratch, bytes) && copyFits(graph, part, false, job);
    }

    private static long csrBytes(long vertices, long edges) {
        return (vertices + 1) * Long.BYTES + 2 * edges * Integer.BYTES;
    }
}
