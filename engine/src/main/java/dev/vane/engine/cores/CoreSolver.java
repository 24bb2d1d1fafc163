package dev.vane.engine.cores;

import dev.vane.engine.graph.CoreNumbers;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.kernel.MemoryPlan;
import dev.vane.engine.kernel.Workspace;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Trace;

/** Finds the core numbers, by {@link Peeling} if the graph's file stays in memory and else by {@link Bands}. Weights need {@link WeightedPeeling}. */
public final class CoreSolver {
    private CoreSolver() {}

    /** The budget with which any graph of this size is solved: the numbers, the order, a set and the peeling. */
    public static long leastBytes(Csr graph, int threads) {
        return graph.isWeighted()
                ? (long) WeightedPeeling.BYTES_PER_VERTEX * graph.vertexCount()
                        + MemoryPlan.fixedBytes(graph.edgeCount(), threads)
                : leastBytes(graph.vertexCount(), graph.edgeCount(), threads);
    }

    private static long leastBytes(long vertices, long edges, int threads) {
        return 2L * Integer.BYTES * vertices
                + BitArray.bytesFor(vertices)
                + Peeling.bytesFor(vertices)
                + MemoryPlan.fixedBytes(edges, threads);
    }

    /** Refuses a graph before it is converted, of which only a header has been read. */
    public static void requireMemory(long vertices, long listedEdges, Job job) {
        job.memory()
                .requireLater(leastBytes(vertices, 0, job.threads()), leastBytes(vertices, listedEdges, job.threads()));
    }

    /** The answer is allocated in {@code result}. */
    public static CoreNumbers solve(Csr graph, Job job, Trace trace, Arena result) {
        long least = leastBytes(graph, job.threads());
        job.memory().require(least);
        if (graph.isWeighted()) {
            return WeightedPeeling.solve(graph, job, trace, result);
        }
        job.memory().leaveAtMost(Math.max(least, job.machine().safeBytes()));
        CoreNumbers cores = new CoreNumbers(result.rawInts(graph.vertexCount()), result.rawInts(graph.vertexCount()));
        if (graph.edgeCount() == 0) {
            cores.numbers().clear();
            for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
                cores.order().set(vertex, vertex);
            }
            return cores;
        }
        boolean streaming = MemoryPlan.mustStream(graph.vertexCount(), graph.edgeCount(), least, job);
        Workspace.fitThreads(graph, job);
        try (Workspace space = new Workspace(graph, streaming, job, trace);
                Arena arena = job.newArena()) {
            BitArray unfinished = arena.rawBits(graph.vertexCount());
            space.setAll(unfinished);
            long count = space.streaming ? Bands.finishWhatFits(space, unfinished, cores) : graph.vertexCount();
            if (count > 0) {
                space.forEach(unfinished, vertex -> cores.numbers().set(vertex, graph.degree(vertex)));
                Peeling.run(space, unfinished, 0, count, cores);
            }
            return cores;
        } finally {
            job.workers().keepToOneThread(false);
        }
    }
}
