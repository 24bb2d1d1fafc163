package dev.vane.engine.densest;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.kernel.MemoryPlan;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.memory.MemoryBudget;
import dev.vane.engine.solver.reduce.CoreCopy;

/**
 * Decides, by the memory budget, whether the part of a graph that peeling leaves may be copied. It allows a copy only
 * if the rest of the work on that copy fits too. So memory is never refused halfway, and the amount that a refusal
 * names is enough.
 */
final class Footprint {
    private final Problem problem;
    private final Csr graph;
    private final MemoryBudget memory;

    private final boolean wholeFits;

    Footprint(Problem problem) {
        this.problem = problem;
        graph = problem.graph;
        memory = problem.job.memory();
        wholeFits = memory.allows(bytesForWhole());
    }

    /** What refining a graph takes beyond the lean layout, whose arrays for the vertices are free by then. */
    static long beyondOrienting(Csr graph, boolean streaming) {
        return beyondOrienting(graph.vertexCount(), streaming ? graph.edgeCount() : 0);
    }

    static long beyondOrienting(long vertices, long edgesOnDisk) {
        return Refinement.bytesFor(vertices) - MemoryPlan.workingBytes(vertices) + listBytes(edgesOnDisk);
    }

    /** Refining reads the lists at random, so those on a disk need room in the page cache. */
    private static long listBytes(long edges) {
        return 2 * edges * Integer.BYTES;
    }

    private long bytesForWhole() {
        return Refinement.bytesFor(graph.vertexCount()) + (problem.streaming ? listBytes(graph.edgeCount()) : 0);
    }

    boolean wholeFits() {
        return wholeFits;
    }

    /** Refining costs more than orienting, so a larger part is worth a copy. Where the whole does not fit, so is any. */
    boolean isWorthACopy(long edges) {
        long all = graph.edgeCount();
        return edges < all - all / (wholeFits ? 3 : 8);
    }

    /** Of the open part, with its lists in memory or in the page cache. */
    private long bytesForCopy() {
        long vertices = problem.census().sizeFrom(1);
        long edges = problem.openEdges();
        return CoreCopy.bytesBesideLists(problem, vertices, edges) + beyondOrienting(vertices, edges);
    }

    boolean copyFitsInMemory() {
        return bytesForCopy() <= memory.available();
    }

    /** A file that stays in the page cache takes nothing of the budget. */
    boolean copyFits() {
        long edges = problem.openEdges();
        long bytes = bytesForCopy();
        boolean cached = !MemoryPlan.mustStream(problem.census().sizeFrom(1), edges, problem.job);
        return bytes <= memory.available()
                || (cached
                        && bytes - listBytes(edges) <= memory.available()
                        && !CoreCopy.fitsInMemory(problem)
                        && CoreCopy.fits(problem));
    }

    /** With what peeling needs. */
    boolean holdsDirectionsTwice() {
        return wholeFits
                && MemoryPlan.leanBytes(graph.vertexCount(), graph.edgeCount(), problem.job.threads())
                        <= memory.available();
    }

    boolean holdsRenumbering() {
        long bytes = Renumbering.bytesFor(graph)
                + Refinement.bytesFor(graph.vertexCount())
                + MemoryPlan.fixedBytes(graph.edgeCount(), problem.job.threads());
        return !problem.streaming && bytes <= memory.available();
    }

    /** After the last peeling. It asks for what a copy of the open part needs, if that is less. */
    void requireWhole() {
        if (!wholeFits) {
            long copy = isWorthACopy(problem.openEdges()) ? bytesForCopy() : Long.MAX_VALUE;
            throw memory.refusal(memory.allows(copy) ? bytesForWhole() : Math.min(copy, bytesForWhole()), "");
        }
    }
}
