package dev.vane.engine.kernel;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.Bits;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.OffHeapArray;
import org.jspecify.annotations.Nullable;

/** Some vertices whose lists are about to be read. Fetching them together lets their cache misses overlap. */
public final class ListBatch {
    public final int[] vertices;
    public final long[] begins;
    public final long[] ends;
    public final long[] found;
    public int count;

    private final Csr graph;
    private final @Nullable BitArray tails;
    private final @Nullable BitArray movable;

    public ListBatch(Workspace space, int capacity) {
        graph = space.graph;
        tails = space instanceof Problem problem ? problem.tails : null;
        movable = space instanceof Problem problem ? problem.movable() : null;
        vertices = new int[capacity];
        begins = new long[capacity];
        ends = new long[capacity];
        found = new long[capacity];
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
        for (int index = 0; movable != null && index != count; index++) {
            lines += movable.word(Math.min(begins[index], graph.slotCount() - 1) >>> 6);
        }
        OffHeapArray.use(lines);
    }

    /** Has {@link #found} in each list the first slot with its id or a higher one. All lists take each step together. */
    public void search(int[] ids) {
        IntArray neighbours = graph.neighbours();
        long lengths = 0;
        for (int index = 0; index != count; index++) {
            found[index] = begins[index];
            lengths |= ends[index] - begins[index];
        }
        for (long step = Long.highestOneBit(lengths); step > 0; step >>>= 1) {
            for (int index = 0; index != count; index++) {
                long slot = found[index] + step - 1;
                long inside = Bits.maskIfBelow(slot, ends[index]);
                found[index] += step & inside & Bits.maskIfBelow((long) neighbours.get(slot & inside), ids[index]);
            }
        }
    }
}
