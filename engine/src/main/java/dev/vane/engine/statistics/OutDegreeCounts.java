package dev.vane.engine.statistics;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Solution;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.run.Job;

/** Counts the vertices of each out-degree, from the offsets and the direction bits alone. */
public final class OutDegreeCounts {
    private static final int GRAIN = 1 << 15;

    /** Out-degrees below this are tallied per range, so that threads do not fight over the shared counters. */
    private static final int COMMON = 1024;

    private static final int LEAST_LIMIT = 1 << 12;

    private OutDegreeCounts() {}

    /** The highest out-degree that gets an entry. Only in a multigraph can one be higher. */
    public static int limitFor(Csr graph) {
        return Math.max(LEAST_LIMIT, graph.vertexCount());
    }

    /** Entry {@code d} is for out-degree {@code d}. A vertex above the claimed maximum falls into the last entry. */
    public static LongArray of(Csr graph, Solution orientation, Job job, Arena arena) {
        LongArray counts = arena.longs(Math.min(orientation.maxOutDegree(), limitFor(graph)) + 1L);
        job.workers()
                .forRanges(
                        graph.vertexCount(),
                        GRAIN,
                        (worker, from, to) -> tally(graph, orientation.tails(), (int) from, (int) to, counts));
        return counts;
    }

    private static void tally(Csr graph, BitArray tails, int from, int to, LongArray counts) {
        long last = counts.length() - 1;
        int[] common = new int[(int) Math.min(COMMON, counts.length())];
        for (int vertex = from; vertex < to; vertex++) {
            int outDegree = (int) Math.min(last, tails.count(graph.begin(vertex), graph.end(vertex)));
            if (outDegree < common.length) {
                common[outDegree]++;
            } else {
                counts.getAndAdd(outDegree, 1);
            }
        }
        for (int outDegree = 0; outDegree < common.length; outDegree++) {
            counts.getAndAdd(outDegree, common[outDegree]);
        }
    }
}
