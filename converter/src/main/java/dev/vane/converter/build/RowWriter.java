package dev.vane.converter.build;

import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.run.Job;
import dev.vane.engine.store.GraphWriter;

/** Takes the arcs in ascending order and writes the offsets and neighbours. One thread at a time. */
final class RowWriter {
    private final GraphWriter file;
    private final int vertices;
    private final int idBits;
    private final LongArray offsets;
    private final IntArray equalHeads;
    private final boolean keepsRepeats;
    private boolean hasRepeats;
    private long listBegin;
    private long buffered;
    private long nextVertex;
    private long slots;

    RowWriter(GraphWriter file, int vertices, int idBits, boolean keepsRepeats, Arena arena, Job job) {
        this.keepsRepeats = keepsRepeats;
        this.file = file;
        this.vertices = vertices;
        this.idBits = idBits;
        long affordable = Math.max(16, Math.min(1 << 15, job.memory().available() / 256));
        this.offsets = arena.rawLongs(Math.min(vertices + 1L, affordable));
        this.equalHeads = arena.rawInts(keepsRepeats ? affordable : 1);
    }

    /** If so, it keeps loops too. */
    boolean keepsRepeats() {
        return keepsRepeats;
    }

    boolean hasRepeats() {
        return hasRepeats;
    }

    /** Each row is {@code tail << 32 | index of its first head}. A tail may go on in the next row. */
    void append(LongArray rows, IntArray heads, boolean withRepeats) {
        hasRepeats |= withRepeats;
        for (long index = 0; index < rows.length(); index++) {
            long row = rows.get(index);
            beginListsUpTo(row >>> Integer.SIZE, slots + (int) row);
        }
        appendHeads(heads);
    }

    /** An arc that was read so many times. */
    void append(long key, long copies) {
        beginListsUpTo(key >> idBits, slots);
        equalHeads.fill(0, equalHeads.length(), (int) (key & ((1L << idBits) - 1)));
        hasRepeats |= keepsRepeats && copies > 1;
        for (long left = keepsRepeats ? copies : 1; left > 0; left -= equalHeads.length()) {
            appendHeads(equalHeads.slice(0, Math.min(left, equalHeads.length())));
        }
    }

    private void appendHeads(IntArray heads) {
        file.neighbours().append(heads);
        slots += heads.length();
    }

    private void beginListsUpTo(long vertex, long slot) {
        if (keepsRepeats && slot - listBegin > Csr.MAX_MULTIGRAPH_LIST) {
            throw JobException.badInput("a vertex has more than " + Csr.MAX_MULTIGRAPH_LIST
                    + " ends of edges, which is the limit in a multigraph");
        }
        for (; nextVertex <= vertex; nextVertex++) {
            listBegin = slot;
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
