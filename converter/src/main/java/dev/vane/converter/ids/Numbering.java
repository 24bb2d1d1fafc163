package dev.vane.converter.ids;

import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.Bits;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.parallel.RangeStarts;

/** Makes the distinct ids of an edge list its vertices: numbers in ascending order, then texts in that of their bytes. */
public final class Numbering {
    private Numbering() {}

    /** With {@code exactSpelling}, ids such as 1 and 1.0 are different vertices and no cause for a warning. */
    public static Vertices of(EdgeStore store, boolean exactSpelling, Spellings.Listener listener) {
        if (store.size() == 0) {
            return Vertices.range(0, 0);
        }
        if (store.span().within(0, store.smallIds().largestAffordable(store.size()))) {
            return byBitmap(store);
        }
        store.smallIds().free();
        return new SparseNumbering(store).number(exactSpelling, listener);
    }

    static JobException tooManyIds() {
        return JobException.badInput("the input has more than " + Csr.MAX_VERTICES + " distinct ids, the limit");
    }

    private static Vertices byBitmap(EdgeStore store) {
        long min = store.span().min();
        long max = store.span().max();
        BitArray present = store.smallIds().finish(store.spool(), max);
        RangeStarts ranges =
                new RangeStarts(store.job().workers(), (max | 63) + 1, (worker, from, to) -> present.count(from, to));
        long count = ranges.total();
        if (count > Csr.MAX_VERTICES) {
            throw tooManyIds();
        } else if (count == max + 1 - min) {
            return Vertices.range(count, (int) min);
        }
        long entries = ((max | 63) + 1) / Integer.SIZE;
        store.makeRoom((count + entries) * Long.BYTES);
        LongArray ids = store.arena().rawLongs(count);
        LongArray ranks = store.lasting().rawLongs(entries);
        IntArray halves = present.asBytes().ints(0, entries);
        ranges.fill((from, to, start) -> {
            for (long entry = from / Integer.SIZE, vertex = start; entry < to / Integer.SIZE; entry++) {
                long members = Integer.toUnsignedLong(halves.get(entry));
                ranks.set(entry, vertex << Integer.SIZE | members);
                for (long rest = members; rest != 0; rest = Bits.rest(rest)) {
                    ids.set(vertex++, entry * Integer.SIZE + Bits.first(rest));
                }
            }
        });
        store.renumber(tokens -> rank(tokens, ranks));
        return new Vertices((int) count, new VertexNames.Numbers(ids), 0);
    }

    /** An entry has the bits of 32 ids, and above them how many came before. So an id costs one cache miss. */
    private static void rank(IntArray ids, LongArray ranks) {
        for (int index = 0, count = (int) ids.length(); index < count; index++) {
            int id = ids.get(index);
            long entry = ranks.get(id >>> 5);
            ids.set(index, (int) (entry >>> Integer.SIZE) + Integer.bitCount((int) entry & ((1 << id) - 1)));
        }
    }
}
