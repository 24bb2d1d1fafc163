package dev.vane.converter.export;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.Bits;
import org.jspecify.annotations.Nullable;

/** Gathers the slots that are shown, so that their rows are written many at a time. */
final class ArcBatch {
    /** Takes the rows, which are valid during the call. */
    interface Rows {
        void write(int[] tails, int[] heads, long[] weights, int count);
    }

    private final Csr graph;
    private final @Nullable BitArray shown;
    private final Rows rows;
    private final int[] tails = new int[Cells.BATCH];
    private final int[] heads = new int[Cells.BATCH];
    private final long[] weights = new long[Cells.BATCH];
    private int count;

    ArcBatch(Selection selection, Rows rows) {
        graph = selection.graph();
        shown = selection.slots();
        this.rows = rows;
    }

    void add(int vertex, long from, long to) {
        for (long first = from; first < to; first += BitArray.WINDOW) {
            if (count > Cells.BATCH - BitArray.WINDOW) {
                flush();
            }
            int end = count;
            for (long bits = shown == null ? BitArray.windowMask(first, to) : shown.window(first, to);
                    bits != 0;
                    bits = Bits.rest(bits)) {
                tails[end] = vertex;
                weights[end] = graph.weight(first + Bits.first(bits));
                heads[end++] = graph.neighbour(first + Bits.first(bits));
            }
            count = end;
        }
    }

    void flush() {
        rows.write(tails, heads, weights, count);
        count = 0;
    }
}
