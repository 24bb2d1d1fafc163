package dev.vane.converter.input;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Joins the members of a gzip, bzip2 or xz file. Zeros may follow each, as tapes and tar leave them. */
abstract class Members extends BulkStream {
    private static final int BUFFER_BYTES = 1 << 16;

    private final BufferedInputStream packed;
    private @Nullable InputStream member;

    Members(Input input) {
        // A member that is closed must leave the next one readable.
        packed = new BufferedInputStream(input.stream(), BUFFER_BYTES) {
            @Override
            public void close() {}
        };
    }

    /** Unpacks what comes next, and leaves the stream just behind it. */
    abstract InputStream open(BufferedInputStream bytes) throws IOException;

    /** The memory that unpacking takes. */
    LongSupplier heldBytes() {
        return () -> 2 * BUFFER_BYTES;
    }

    /** Throws if the file may not end after the last member. */
    void checkEnd() throws IOException {}

    static byte[] peek(BufferedInputStream bytes, int count) throws IOException {
        bytes.mark(count);
        byte[] next = bytes.readNBytes(count);
        bytes.reset();
        return next;
    }

    @Override
    public int read(byte[] target, int from, int count) throws IOException {
        while (member != null || skipPadding()) {
            member = member != null ? member : open(packed);
            int read = member.read(target, from, count);
            if (read >= 0) {
                return read;
            }
            close();
        }
        checkEnd();
        return -1;
    }

    /** False at the end of the file. */
    private boolean skipPadding() throws IOException {
        int next;
        do {
            packed.mark(1);
            next = packed.read();
        } while (next == 0);
        packed.reset();
        return next > 0;
    }

    @Override
    public void close() throws IOException {
        if (member != null) {
            member.close();
            member = null;
        }
    }
}
