package dev.vane.engine.verify;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.run.Job;
import java.util.Arrays;

/** Checks that each list ascends, and has no repeat or loop that the graph's kind forbids. */
record ListCheck(Csr graph, Findings findings) {
    /** Entry {@code b} of the result is the number of slots before block {@code b} that name a lower vertex. */
    long[] run(VertexBlocks blocks, Job job) {
        long[] lowerSlots = new long[blocks.count() + 1];
        job.progress().phase("checking lists", graph.slotCount());
        job.workers().forRanges(blocks.count(), 1, (worker, block, next) -> {
            graph.approach(graph.begin(blocks.first(block)));
            for (int vertex = blocks.first(block); vertex < blocks.first(next); vertex++) {
                lowerSlots[(int) next] += check(vertex);
            }
            job.progress().advance(graph.begin(blocks.first(next)) - graph.begin(blocks.first(block)));
        });
        Arrays.setAll(lowerSlots, block -> block == 0 ? 0 : lowerSlots[block - 1] + lowerSlots[block]);
        return lowerSlots;
    }

    /** Returns the number of lower neighbours. */
    int check(int vertex) {
        int lower = 0;
        int previous = -1;
        long end = graph.end(vertex);
        for (long slot = graph.begin(vertex); slot < end; slot++) {
            int neighbour = graph.neighbour(slot);
            if (neighbour == vertex && !graph.hasLoops()) {
                throw findings.malformed("vertex " + findings.name(vertex) + " has a loop");
            }
            if (neighbour < previous || (neighbour == previous && !graph.isMultigraph())) {
                throw findings.malformed("the neighbours of vertex " + findings.name(vertex) + " do not ascend");
            }
            lower += (neighbour - vertex) >>> 31;
            previous = neighbour;
        }
        return lower;
    }
}
