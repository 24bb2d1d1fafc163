package dev.vane.engine.verify;

import dev.vane.engine.error.VaneException;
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
    private final int[] higher = new int[BATCH];
    private final long[] lowerSlot = new long[BATCH];
    private final long[] partner = new long[BATCH];
    private final int[] width = new int[BATCH];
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
                higher[size] = neighbour;
                lowerSlot[size++] = slot;
                if (size == BATCH) {
                    checkBatch();
                }
            }
        }
    }

    private void checkBatch() {
        for (int widest = startSearches(); widest > 1; widest -= widest >>> 1) {
            halveSearches();
        }
        requirePartners();
        if (tails != null) {
            requireOneTail(tails);
        }
        pairs += size;
        size = 0;
    }

    /** Returns the length of the longest list. */
    private int startSearches() {
        int widest = 0;
        for (int index = 0; index < size; index++) {
            partner[index] = window.begin(higher[index]);
            width[index] = (int) (window.begin(higher[index] + 1) - partner[index]);
            if (width[index] == 0) {
                throw oneSided(index);
            }
            widest = Math.max(widest, width[index]);
        }
        return widest;
    }

    /** A search that is down to one slot stays there. A branch on the loaded value would stall the whole batch. */
    private void halveSearches() {
        for (int index = 0; index < size; index++) {
            int half = width[index] >>> 1;
            int overshot = (lower[index] - window.neighbour(partner[index] + half)) >> 31;
            partner[index] += half & ~overshot;
            width[index] -= half;
        }
    }

    private void requirePartners() {
        for (int index = 0; index < size; index++) {
            if (window.neighbour(partner[index]) != lower[index]) {
                throw oneSided(index);
            }
        }
    }

    private void requireOneTail(BitArray bits) {
        for (int index = 0; index < size; index++) {
            if (bits.bit(lowerSlot[index]) == window.tailBit(partner[index])) {
                throw findings.wrong(
                        edge(index) + (bits.get(lowerSlot[index]) ? " goes both ways" : " has no direction"));
            }
        }
    }

    private VaneException oneSided(int index) {
        return findings.malformed(edge(index) + " is in the list of only one of its ends");
    }

    private String edge(int index) {
        return "the edge between " + findings.name(lower[index]) + " and " + findings.name(higher[index]);
    }
}
