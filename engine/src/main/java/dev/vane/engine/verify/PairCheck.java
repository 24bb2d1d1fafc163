package dev.vane.engine.verify;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.run.Job;
import org.jspecify.annotations.Nullable;

/**
 * For each slot that names a higher vertex inside a window, looks up the slot that names the lower one back, and checks
 * that exactly one of the two is a tail. The binary searches of a batch advance in step, so their cache misses overlap.
 */
final class PairCheck {
    private static final int GRAIN = 1 << 18;
    private static final int BATCH = 128;

    private final Csr graph;
    private final @Nullable BitArray tails;
    private final Window window;
    private final Findings findings;

    private final int[] lower = new int[BATCH];
    private final long[] lowerSlot = new long[BATCH];
    private final long[] partner = new long[BATCH];
    private final int[] width = new int[BATCH];
    private final int[] searching = new int[BATCH];
    private int size;
    private long pairs;

    PairCheck(Csr graph, @Nullable BitArray tails, Window window, Findings findings) {
        this.graph = graph;
        this.tails = tails;
        this.window = window;
        this.findings = findings;
    }

    /** Returns the number of pairs. */
    static long run(Csr graph, @Nullable BitArray tails, Window window, Findings findings, Job job) {
        return job.workers().sumRanges(graph.begin(window.end()), GRAIN, (worker, from, to) -> {
            long pairs = new PairCheck(graph, tails, window, findings).checkSlots(from, to);
            job.progress().advance(to - from);
            return pairs;
        });
    }

    long checkSlots(long from, long to) {
        for (int vertex = graph.firstVertexFrom(from + 1) - 1; graph.begin(vertex) < to; vertex++) {
            gather(vertex, Math.max(from, graph.begin(vertex)), Math.min(to, graph.end(vertex)));
        }
        checkBatch();
        return pairs;
    }

    private void gather(int vertex, long from, long to) {
        int least = Math.max(vertex + 1, window.first());
        for (long slot = from; slot < to; slot++) {
            int neighbour = graph.neighbour(slot);
            if (neighbour >= least && neighbour < window.end()) {
                lower[size] = vertex;
                lowerSlot[size++] = slot;
                if (size == BATCH) {
                    checkBatch();
                }
            }
        }
    }

    private void checkBatch() {
        for (int open = startSearches(); open > 0; ) {
            open = halveSearches(open);
        }
        for (int index = 0; index < size; index++) {
            checkPair(index);
        }
        pairs += size;
        size = 0;
    }

    /** Returns the number of searches that have more than one slot left. */
    private int startSearches() {
        int open = 0;
        for (int index = 0; index < size; index++) {
            int higher = graph.neighbour(lowerSlot[index]);
            partner[index] = window.begin(higher);
            width[index] = (int) (window.begin(higher + 1) - partner[index]);
            searching[open] = index;
            open += isBelow(1, width[index]);
        }
        return open;
    }

    private int halveSearches(int open) {
        int stillOpen = 0;
        for (int at = 0; at < open; at++) {
            int index = searching[at];
            int half = width[index] >>> 1;
            int beyond = isBelow(lower[index], window.neighbour(partner[index] + half));
            partner[index] += half & (beyond - 1);
            width[index] -= half;
            searching[stillOpen] = index;
            stillOpen += isBelow(1, width[index]);
        }
        return stillOpen;
    }

    /** 1 or 0, for numbers that are not negative. A branch on a value still in flight would stall the batch. */
    private static int isBelow(int left, int right) {
        return (left - right) >>> 31;
    }

    private void checkPair(int index) {
        if (width[index] == 0 || window.neighbour(partner[index]) != lower[index]) {
            throw findings.malformed(edge(index) + " is in the list of only one of its ends");
        }
        if (tails != null && tails.get(lowerSlot[index]) == window.isTail(partner[index])) {
            throw findings.wrong(edge(index) + (tails.get(lowerSlot[index]) ? " goes both ways" : " has no direction"));
        }
    }

    private String edge(int index) {
        int higher = graph.neighbour(lowerSlot[index]);
        return "the edge between " + findings.name(lower[index]) + " and " + findings.name(higher);
    }
}
