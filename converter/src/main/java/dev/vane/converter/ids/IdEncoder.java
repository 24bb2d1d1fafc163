package dev.vane.converter.ids;

import dev.vane.engine.memory.IntArray;
import org.jspecify.annotations.Nullable;

/** Turns one thread's ids into tokens in its buffer. The buffer is complete only after {@link #flush}. */
public final class IdEncoder implements IdSink {
    public static final int MAX_NAME_BYTES = 1 << 15;

    /** The most ids that {@link #addAll} takes. */
    public static final int RUN = 128;

    private final IdTable table;
    private final EdgeBuffer buffer;
    private final IncompleteRows incomplete;
    private IdSpan span = new IdSpan();
    private @Nullable IdBatch batch;

    public IdEncoder(IdTable table, EdgeBuffer buffer) {
        this.table = table;
        this.buffer = buffer;
        incomplete = new IncompleteRows(buffer.arena());
    }

    /** The buffer's rows that are no edge. */
    public IncompleteRows incomplete() {
        return incomplete;
    }

    @Override
    public void beginLone(int end) {
        incomplete.addLone(buffer.edgeCount(), end);
    }

    @Override
    public void addGap() {
        incomplete.addGap(buffer.edgeCount());
    }

    @Override
    public void addOtherLine() {
        incomplete.addOtherLine(buffer.edgeCount());
    }

    @Override
    public void weigh(int ahead, Weight weight) {
        buffer.weigh(ahead, weight);
    }

    /** Of the ids since the last call. */
    public IdSpan takeSpan() {
        IdSpan taken = span;
        span = new IdSpan();
        return taken;
    }

    @Override
    public void number(long id) {
        span.add(id);
        if (id >>> 31 == 0) {
            buffer.add((int) id);
        } else {
            batchWithRoom().addNumber(id, buffer.add(0));
        }
    }

    @Override
    public void text(byte[] name, int length) {
        span.addText();
        batchWithRoom().addText(name, 0, length, buffer.add(0));
    }

    /** What stands for such a text in a run of ids. */
    public static long textAt(int from, int length) {
        return ~((long) from << Integer.SIZE | length);
    }

    @Override
    public void addAll(long[] ids, int count, byte[] texts) {
        int first = 2 * buffer.edgeCount();
        IntArray tokens = buffer.extend(count);
        long all = 0;
        int min = Integer.MAX_VALUE;
        int max = 0;
        for (int index = 0; index < count; index++) {
            long id = ids[index];
            tokens.set(index, (int) id);
            all |= id;
            min = Math.min(min, (int) id);
            max = Math.max(max, (int) id);
        }
        if (all >>> 31 == 0) {
            span.add(min);
            span.add(max);
        } else {
            batchWithRoom().addAll(ids, count, texts, first, span);
        }
    }

    private IdBatch batchWithRoom() {
        if (batch == null) {
            batch = table.newBatch(buffer.arena());
        } else if (batch.isFull()) {
            table.resolve(batch, buffer.tokens());
        }
        return batch;
    }

    public void flush() {
        if (batch != null) {
            table.resolve(batch, buffer.tokens());
        }
        buffer.largestId = span.within(0, Integer.MAX_VALUE) ? span.max() : EdgeBuffer.NO_SMALL_IDS;
    }
}
