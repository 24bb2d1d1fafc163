package dev.vane.converter.input;

import dev.vane.converter.scratch.ScratchFile;
import dev.vane.engine.error.JobException;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.function.ObjLongConsumer;

/** An input that threads can read at any place. What is no plain file is first copied to a scratch file. */
public final class RandomInput implements AutoCloseable {
    private final Input input;
    private final long size;
    private final ObjLongConsumer<ByteBuffer> reader;
    private final Closeable closer;
    private long uncounted;

    private RandomInput(Input input, long size, long uncounted, ObjLongConsumer<ByteBuffer> reader, Closeable closer) {
        this.input = input;
        this.size = size;
        this.reader = reader;
        this.closer = closer;
        this.uncounted = uncounted;
    }

    /** The input must not have been read. */
    public static RandomInput of(Input input, Path scratch) {
        Whereabouts.PlainFile plain = input.whereabouts().file();
        if (plain != null) {
            return ofPlain(input, plain, input.head().length);
        }
        Stash stash = new Stash(scratch);
        try {
            ScratchFile copy = stash.append(input);
            return new RandomInput(input, stash.size(), 0, copy::read, stash::close);
        } catch (RuntimeException failure) {
            stash.close();
            throw failure;
        }
    }

    /** For a file of which so many bytes have been counted as read. */
    static RandomInput ofPlain(Input input, Whereabouts.PlainFile plain, long counted) {
        Path path = plain.path();
        try {
            FileChannel file = FileChannel.open(path);
            return new RandomInput(
                    input,
                    input.size(),
                    input.size() - counted,
                    (target, position) -> fill(target, position, file, path),
                    file);
        } catch (IOException failure) {
            throw JobException.io(path, "read", failure);
        }
    }

    private static void fill(ByteBuffer target, long position, FileChannel file, Path path) {
        try {
            while (target.hasRemaining()) {
                if (file.read(target, position + target.position()) < 0) {
                    throw new EOFException("it has shrunk");
                }
            }
        } catch (IOException failure) {
            throw JobException.io(path, "read", failure);
        }
    }

    /** False for a copy. */
    public boolean isPlain() {
        return input.whereabouts().file() != null;
    }

    public long size() {
        return size;
    }

    /** Fills a buffer that stands at its start. The bytes must lie within the size. */
    public void read(ByteBuffer target, long position) {
        reader.accept(target, position);
        target.rewind();
    }

    /** The bytes from {@code start} up to {@code end}. */
    public Slice slice(long start, long end, int bufferBytes) {
        return new Slice(reader, start, end, bufferBytes);
    }

    /** Tells the progress that so much of the input is done with. A copy has been counted already, as has the head. */
    public synchronized void passed(long bytes) {
        Whereabouts.PlainFile plain = input.whereabouts().file();
        if (plain != null) {
            long counted = Math.max(0, Math.min(bytes, uncounted));
            uncounted -= counted;
            plain.bytesRead().accept(counted);
        }
    }

    public JobException error(String finding) {
        return input.error(finding);
    }

    @Override
    public void close() {
        try {
            closer.close();
        } catch (IOException failure) {
            throw JobException.io(input.label(), "close", failure);
        }
    }

    /** A stream that knows its place in the input. */
    public static final class Slice extends BulkStream {
        private final ObjLongConsumer<ByteBuffer> reader;
        private final long end;
        private final ByteBuffer buffer;
        private long buffered;

        Slice(ObjLongConsumer<ByteBuffer> reader, long start, long end, int bufferBytes) {
            this.reader = reader;
            this.buffered = start;
            this.end = end;
            this.buffer = ByteBuffer.allocate(bufferBytes).limit(0);
        }

        public long position() {
            return buffered - buffer.remaining();
        }

        @Override
        public int read(byte[] target, int from, int count) {
            if (!buffer.hasRemaining()) {
                reader.accept(buffer.clear().limit((int) Math.min(buffer.capacity(), end - buffered)), buffered);
                buffered += buffer.rewind().remaining();
            }
            int length = Math.min(count, buffer.remaining());
            buffer.get(target, from, length);
            return length == 0 && count > 0 ? -1 : length;
        }
    }
}
