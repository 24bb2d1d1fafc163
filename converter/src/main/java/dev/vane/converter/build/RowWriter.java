package dev.vane.converter.build;

import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.run.Job;
import dev.vane.engine.store.GraphWriter;

/** Takes the distinct arcs in ascending order and writes the offsets and neighbours. One thread at a time. */
final class RowWriter {
    private final GraphWriter file;
    private final int vertices;
    private final int idBits;
    private final LongArray offsets;
    private final IntArray singleHead;
    private long buffered;
    private long nextVertex;
    private long slots;

    RowWriter(GraphWriter file, int vertices, int idBits, Arena arena, Job job) {
        this.file = file;
        this.vertices = vertices;
        this.idBits = idBits;
        long affordable = Math.max(16, Math.min(1 << 15, job.memory().available() / 256));
        this.offsets = arena.rawLongs(Math.min(vertices + 1L, affordable));
        this.singleHead = arena.rawInts(1);
    }

    /** Each row is {@code tail << 32 | index of its first head}. A tail may go on in the next row. */
    void append(LongArray rows, IntArray heads) {
        for (long index = 0; index < rows.length(); index++) {
            long row = rows.get(index);
            beginListsUpTo(row >>> Integer.SIZE, slots + (int) row);
        }
        appendHeads(heads);
    }

    void append(long key) {
        beginListsUpTo(key >> idBits, slots);
        singleHead.set(0, (int) (key & ((1L << idBits) - 1)));
        appendHeads(singleHead);
    }

    private void appendHeads(IntArray heads) {
        file.neighbours().append(heads);
        slots += heads.length();
    }

    private void beginListsUpTo(long vertex, long slot) {
        for (; nextVertex <= vertex; nextVertex++) {
            if (buffered == offsets.length()) {
                file.offsets().append(offsets);
                buffered = 0;
            }
            offsets.set(buffered++, slot);
        }
    }

    /** Returns the number of slots. */
    long finish() {
        beginListsUpTo(vertices, slots);
        file.offsets().append(offsets.slice(0, buffered));
        return slots;
    }
}
