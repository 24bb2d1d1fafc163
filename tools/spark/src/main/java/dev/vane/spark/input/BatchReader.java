package dev.vane.spark.input;

import dev.vane.converter.input.Cursor;
import dev.vane.converter.table.Missing;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.agrona.collections.LongArrayList;

/** Turns one task's rows into batches. */
abstract class BatchReader implements Iterator<Batch> {
    /** A shuffle cuts a batch into a piece for each block, which should not be tiny. */
    private static final int BATCH_EDGES = 1 << 19;

    Tally tally = new Tally();

    private final LongArrayList ends = new LongArrayList();
    private boolean ended;

    /** Adds one row or a few. False if these were the last. */
    abstract boolean readMore();

    /** An error in the row that is being read. */
    abstract RuntimeException error(String finding);

    @Override
    public final boolean hasNext() {
        return !ended;
    }

    @Override
    public final Batch next() {
        if (ended) {
            throw new NoSuchElementException();
        }
        while (!ended && ends.size() < 2 * BATCH_EDGES) {
            ended = !readMore();
        }
        Batch batch = new Batch(ends.toLongArray(), tally);
        ends.clear();
        tally = new Tally();
        return batch;
    }

    final void addEdge(long first, long second) {
        ends.addLong(first);
        ends.addLong(second);
        tally.noteRow(first, second);
    }

    final void addVertex(long id) {
        ends.addLong(id);
        ends.addLong(id);
    }

    final void noteIncomplete(boolean allowed) {
        if (!allowed) {
            throw Missing.end("an end of the edge is missing").at(this::error);
        }
        tally.incompleteRows++;
    }

    /** The 64 bits of an id. Only its plain spelling counts, since {@code convert} keeps 007 and 7 apart. */
    final long idOf(String text) {
        boolean negative = text.startsWith("-");
        int start = negative ? 1 : 0;
        boolean plain = !text.startsWith("0", start) || text.length() == 1;
        for (int at = start; at < text.length(); at++) {
            plain &= text.charAt(at) >= '0' && text.charAt(at) <= '9';
        }
        try {
            if (plain) {
                long id = negative ? Long.parseLong(text) : Long.parseUnsignedLong(text);
                tally.negative |= negative;
                tally.unsigned |= !negative && id < 0;
                return id;
            }
        } catch (NumberFormatException tooLarge) {
            throw notAnId(text);
        }
        throw notAnId(text);
    }

    private RuntimeException notAnId(String text) {
        return error("expected an id, but found " + Cursor.quote(text)
                + "; on Spark, ids are whole numbers of 64 bits, written without leading zeros");
    }
}
