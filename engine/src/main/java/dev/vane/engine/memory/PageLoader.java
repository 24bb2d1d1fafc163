package dev.vane.engine.memory;

import dev.vane.engine.error.JobException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Fills the page cache by large reads, since Java cannot advise the kernel. Failures are left for the mapping to report. */
final class PageLoader implements ReadAhead.Disk, AutoCloseable {
    private static final int READ_BYTES = 4 << 20;

    /** In {@code /proc/self/stat}, counted from the first field after the program's name. */
    private static final int MAJOR_FAULTS_FIELD = 9;

    private final Path path;
    private final FileChannel channel;
    private @Nullable ByteBuffer sink;

    PageLoader(Path path) throws IOException {
        this.path = path;
        channel = FileChannel.open(path);
    }

    /** Those of the whole process; always 0 on a system that does not tell. */
    @Override
    public long faults() {
        try (InputStream stream = new FileInputStream("/proc/self/stat")) {
            return majorFaultsIn(new String(stream.readAllBytes(), StandardCharsets.ISO_8859_1));
        } catch (IOException | NumberFormatException unknown) {
            return 0;
        }
    }

    static long majorFaultsIn(String statusLine) {
        String[] fields =
                statusLine.substring(statusLine.lastIndexOf(')') + 1).trim().split(" ", -1);
        return fields.length > MAJOR_FAULTS_FIELD ? Long.parseLong(fields[MAJOR_FAULTS_FIELD]) : 0;
    }

    @Override
    public void load(long from, long to) {
        ByteBuffer target = sink();
        long position = from;
        for (int count = 1; position < to && count > 0; position += count) {
            count = read(target.clear().limit((int) Math.min(READ_BYTES, to - position)), position);
        }
    }

    private int read(ByteBuffer target, long position) {
        try {
            return channel.read(target, position);
        } catch (IOException failure) {
            return 0;
        }
    }

    /** Nobody looks at the bytes, so all threads share one buffer. */
    private synchronized ByteBuffer sink() {
        if (sink == null) {
            sink = ByteBuffer.allocateDirect(READ_BYTES);
        }
        return sink.duplicate();
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException failure) {
            throw JobException.io(path, "close", failure);
        }
    }
}
