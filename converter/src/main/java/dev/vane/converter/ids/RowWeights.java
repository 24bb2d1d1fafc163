package dev.vane.converter.ids;

import dev.vane.converter.scratch.Journal;
import dev.vane.converter.scratch.Spool;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.run.Job;

/** The {@link Weight} of each edge of an {@link EdgeStore}, as its digits and its tag. What stands beside a loop means nothing. */
public final class RowWeights implements AutoCloseable {
    public static final int LONGS = 2;
    private static final String FILE = "weights";

    private final Journal journal;
    private final Spool spool;

    RowWeights(Journal journal) {
        this.journal = journal;
        Job job = journal.job();
        spool = journal.isKept()
                ? new Spool(journal.file(FILE), journal.scratch(), job)
                : new Spool(journal.scratch(), EdgeStore.memoryFor(job) / 2, job);
    }

    public long size() {
        return spool.size() / LONGS;
    }

    /** Takes the first so many weights of the buffer, as those from this row on. Threads do this side by side. */
    public void write(long row, EdgeBuffer buffer, int count) {
        cover(row + count);
        spool.write(LONGS * row, buffer.weights(count));
    }

    private synchronized void cover(long rows) {
        spool.reserve(Math.max(0, LONGS * rows - spool.size()));
    }

    /** Fills the target with those from this row on. */
    public LongArray read(long row, LongArray target) {
        return spool.read(LONGS * row, target);
    }

    /** For a checkpoint that has so many rows. */
    void keep(long rows) {
        cover(rows);
        journal.noteLength(FILE, rows * LONGS * Long.BYTES);
    }

    Spool spool() {
        return spool;
    }

    @Override
    public void close() {
        spool.close();
    }
}
