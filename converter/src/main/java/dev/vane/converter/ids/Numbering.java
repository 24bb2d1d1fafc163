package dev.vane.converter.ids;

import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;

/** Makes the distinct ids of an edge list its vertices: numbers in ascending order, then texts in that of their bytes. */
public final class Numbering {
    private static final long FREE_BITMAP_IDS = 1 << 16;

    private Numbering() {}

    /** With {@code exactSpelling}, ids such as 1 and 1.0 are different vertices and no cause for a warning. */
    public static Vertices of(EdgeStore store, boolean exactSpelling, Spellings.Listener listener) {
        if (store.size() == 0) {
            return Vertices.range(0, 0);
        }
        // A bitmap with its counts takes 3 bytes for 16 ids. It must not cost more than the edges do.
        long affordable = Math.min(
                FREE_BITMAP_IDS + 32 * store.size(), 2 * store.job().memory().available());
        if (store.span().within(0, Math.min(Integer.MAX_VALUE, affordable))) {
            return byBitmap(store);
        }
        return new SparseNumbering(store).number(exactSpelling, listener);
    }

    static JobException tooManyIds() {
        return JobException.badInput("the input has more than " + Csr.MAX_VERTICES + " distinct ids, the limit");
    }

    private static Vertices byBitmap(EdgeStore store) {
        long min = store.span().min();
        long end = store.span().max() + 1;
        BitArray present = store.arena().bits(end);
        store.spool().scan("numbering vertices", (first, edges) -> mark(EdgeStore.tokensOf(edges), present));
        long count = present.count(0, end);
        if (count > Csr.MAX_VERTICES) {
            throw tooManyIds();
        } else if (count == end - min) {
            return Vertices.range(count, (int) min);
        }
        store.makeRoom(count * Long.BYTES + present.wordCount() * Integer.BYTES);
        IntArray before = store.arena().rawInts(present.wordCount());
        LongArray ids = store.arena().rawLongs(count);
        int vertex = 0;
        for (long word = 0; word < present.wordCount(); word++) {
            before.set(word, vertex);
            for (long rest = present.word(word); rest != 0; rest &= rest - 1) {
                ids.set(vertex++, word * Long.SIZE + Long.numberOfTrailingZeros(rest));
            }
        }
        store.renumber(id -> before.get(id >>> 6) + Long.bitCount(present.word(id >>> 6) & ((1L << id) - 1)));
        return new Vertices(vertex, new VertexNames.Numbers(ids), 0);
    }

    private static void mark(IntArray ids, BitArray present) {
        for (int index = 0, count = (int) ids.length(); index < count; index++) {
            int id = ids.get(index);
            if (!present.get(id)) {
                present.setAtomically(id);
            }
        }
    }
}
