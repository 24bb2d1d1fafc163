package dev.vane.engine.kernel;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.OffHeapArray;
import org.jspecify.annotations.Nullable;

/** Some vertices whose lists are about to be read. Fetching them together lets their cache misses overlap. */
public final class ListBatch {
    public final int[] vertices;
    public final long[] begins;
    public final long[] ends;
    public int count;

    private final Csr graph;
    private final @Nullable BitArray tails;

    public ListBatch(Problem problem, int capacity) {
        this(problem.graph, problem.tails, capacity);
    }

    public ListBatch(Csr graph, @Nullable BitArray tails, int capacity) {
        this.graph = graph;
        this.tails = tails;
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
        BitArray bits = tails;
        long lines = 0;
        for (int index = 0; index != count; index++) {
            long first = begins[index];
            long last = ends[index] - 1;
            if (first <= last) {
                lines += neighbours.get(first)
                        + neighbours.get((first + last) >>> 1)
                        + neighbours.get(last)
                        + (bits == null ? 0 : bits.word(first >>> 6));
            }
        }
        OffHeapArray.use(lines);
    }
}
