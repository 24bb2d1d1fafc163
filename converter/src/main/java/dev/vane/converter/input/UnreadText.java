package dev.vane.converter.input;

import java.nio.ByteBuffer;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** What a {@link TextInput} has not read yet, as raw bytes. A file is opened anew for it, so the text's own input may be closed by then. */
public final class UnreadText implements AutoCloseable {
    private final Input input;
    private final ByteBuffer buffered;
    private final long start;
    private final boolean isAllBuffered;
    private final Whereabouts.@Nullable PlainFile plain;
    private @Nullable RandomInput file;
    private @Nullable Input stream;

    /** The next byte of the stream, counted from the start of the unread text. */
    private long streamPosition;

    /** The text has read {@code start} bytes, and then the {@code buffered} ones. */
    UnreadText(Input input, long start, ByteBuffer buffered, boolean isAllBuffered) {
        this.input = input;
        this.start = start;
        this.buffered = buffered;
        this.isAllBuffered = isAllBuffered;
        // Files of the kernel state no size.
        plain = isAllBuffered || input.size() < start + buffered.limit()
                ? null
                : input.whereabouts().file();
    }

    public boolean isAllBuffered() {
        return isAllBuffered;
    }

    /** Whether it can be read once the text's own input is closed. */
    public boolean canWait() {
        return isAllBuffered || input.canReopen();
    }

    /** Whether threads may read it side by side. Otherwise each read must follow the one before it. */
    public boolean isRandom() {
        return plain != null;
    }

    /** About what reading it holds outside the budget. */
    public long heldBytes() {
        return input.unpackerBytes();
    }

    /** Makes it ready to be read from this position on. False if it has been stopped on the way there, and has to be called again. */
    public synchronized boolean seek(long position, boolean isClosed, byte[] sink, BooleanSupplier stops) {
        if (plain != null && file == null) {
            file = RandomInput.ofPlain(input, plain, start + buffered.limit());
            file.passed(position);
        } else if (plain == null && !isAllBuffered && stream == null) {
            stream = isClosed ? input.reopen() : input;
            streamPosition = isClosed ? -start : buffered.limit();
        }
        long wanted = Math.max(position, buffered.limit());
        for (int read = 1; stream != null && streamPosition < wanted && read > 0; streamPosition += read) {
            if (position > 0 && stops.getAsBoolean()) {
                return false;
            }
            read = stream.read(sink, 0, (int) Math.min(sink.length, wanted - streamPosition));
        }
        return true;
    }

    /** Returns how many bytes it has read, which are fewer than {@code count} only at the end. */
    public int read(byte[] target, int count, long position) {
        if (file != null) {
            int length = (int) Math.max(0, Math.min(count, file.size() - start - position));
            file.read(ByteBuffer.wrap(target, 0, length), start + position);
            file.passed(length);
            return length;
        }
        int early = (int) Math.max(0, Math.min(count, buffered.limit() - position));
        buffered.get((int) Math.min(position, buffered.limit()), target, 0, early);
        int later = stream == null ? 0 : stream.read(target, early, count - early);
        streamPosition += later;
        return early + later;
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public void close() {
        if (file != null) {
            file.close();
        } else if (stream != null && stream != input) {
            stream.close();
        }
        file = null;
        stream = null;
    }
}
