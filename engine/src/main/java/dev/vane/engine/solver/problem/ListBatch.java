package dev.vane.engine.solver.problem;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.OffHeapArray;

/** Some vertices whose lists are about to be read. Fetching them together lets their cache misses overlap. */
public final class ListBatch {
    public final int[] vertices;
    public final long[] begins;
    public final long[] ends;
    public int count;

    private final Csr graph;
    private final BitArray tails;

    /** 0 for a search that has no bit for each slot. */
    private final long wordMask;

    public ListBatch(Problem problem, int capacity) {
        graph = problem.graph;
        tails = problem.tails;
        wordMask = tails.length() < graph.slotCount() ? 0 : -1;
        vertices = new int[capacity];
        begins = new long[capacity];
        ends = new long[capacity];
    }

    /** Fills in where the lists are, and brings short ones and their bits into the cache. */
    public void fetch() {
        for (int index = 0; index != count; index++) {
            begins[index] = graph.begin(vertices[index]);
            ends[index] = graph.end(vertices[index]);
        }
        IntArray neighbours = graph.neighbours();
        long lines = 0;
        for (int index = 0; index != count; index++) {
            long first = begins[index];
            long last = ends[index] - 1;
            if (first <= last) {
                lines += neighbours.get(first)
                        + neighbours.get((first + last) >>> 1)
                        + neighbours.get(last)
                        + tails.word(first >>> 6 & wordMask);
            }
        }
        OffHeapArray.use(lines);
    }
}
