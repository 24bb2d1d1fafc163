package dev.vane.engine.kernel;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.run.Job;

/** How much memory the default solver needs, and what it does with more. */
public final class MemoryPlan {
    /** At most at once: loads 4, heights 4, mail 8.2, a wave's search 4, and bit sets. */
    private static final int LEAN_BYTES_PER_VERTEX = 26;

    private static final int FIXED_BYTES = 64 << 10;
    private static final int BYTES_PER_THREAD = 4 << 10;

    /** The JVM's heap, code and stacks. */
    private static final long JVM_BYTES = 256L << 20;

    private MemoryPlan() {}

    /** The least budget with which any graph of this size is solved: a bit for each slot, and the vertex arrays. */
    public static long leanBytes(long vertices, long edges, int threads) {
        return edges / 4 + edges / 256 + LEAN_BYTES_PER_VERTEX * vertices + fixedBytes(0, threads);
    }

    /** The part of the lean layout that only a step in progress holds. */
    public static long workingBytes(long vertices) {
        return (LEAN_BYTES_PER_VERTEX - 2) * vertices;
    }

    /** What a {@link Workspace} and its threads need beside the arrays of a job. */
    public static long fixedBytes(long edges, int threads) {
        return edges / 4096 + FIXED_BYTES + (long) BYTES_PER_THREAD * threads;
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

    /** A budget that also holds the copy of a third of the edges. */
    static long fastBytes(long vertices, long edges, int threads) {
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

    /** A job that keeps the graph's file in memory, and whose default budget is at least {@code workingBytes}. */
    public static long cachingJobBytes(long vertices, long edges, long workingBytes) {
        return Math.max(csrBytes(vertices, edges) + workingBytes, workingBytes * 3 / 2 + JVM_BYTES) + JVM_BYTES;
    }

    /** True if the graph's file cannot stay in the page cache, so that each pass reads it from the disk. */
    public static boolean mustStream(Csr graph, Job job) {
        return mustStream(graph.vertexCount(), graph.edgeCount(), job);
    }

    public static boolean mustStream(long vertices, long edges, Job job) {
        return mustStream(vertices, edges, leanBytes(vertices, edges, job.threads()), job);
    }

    public static boolean mustStream(long vertices, long edges, long workingBytes, Job job) {
        return csrBytes(vertices, edges) + workingBytes + JVM_BYTES
                > job.machine().memoryLimit();
    }

    public static long csrBytes(long vertices, long edges) {
        return (vertices + 1) * Long.BYTES + 2 * edges * Integer.BYTES;
    }
}
