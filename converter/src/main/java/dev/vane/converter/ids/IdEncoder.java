package dev.vane.converter.ids;

import org.jspecify.annotations.Nullable;

/** Turns one thread's ids into tokens in its buffer. The buffer is complete only after {@link #flush}. */
public final class IdEncoder {
    public static final int MAX_NAME_BYTES = 1 << 15;

    /** More threads would only wait for the input, and their buffers would fill the heap. */
    public static final int MAX_THREADS = 16;

    private final IdTable table;
    private final EdgeBuffer buffer;
    private final IdSpan span = new IdSpan();
    private @Nullable IdBatch batch;

    public IdEncoder(IdTable table, EdgeBuffer buffer) {
        this.table = table;
        this.buffer = buffer;
    }

    /** Of all ids so far. */
    public IdSpan span() {
        return span;
    }

    public void number(long id) {
        span.add(id);
        if (id >>> 31 == 0) {
            buffer.add((int) id);
        } else {
            batchWithRoomFor(0).addNumber(id, buffer.add(0));
        }
    }

    /** Takes UTF-8 without zero bytes, of at most {@link #MAX_NAME_BYTES}. */
    public void text(byte[] name, int length) {
        span.addText();
        batchWithRoomFor(length).addText(name, length, buffer.add(0));
    }

    private IdBatch batchWithRoomFor(int textBytes) {
        if (batch == null) {
            batch = new IdBatch();
        } else if (!batch.hasRoomFor(textBytes)) {
            table.resolve(batch, buffer.tokens());
        }
        return batch;
    }

    public void flush() {
        if (batch != null) {
            table.resolve(batch, buffer.tokens());
        }
    }
}
