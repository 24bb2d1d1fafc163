package dev.vane.engine.memory;

import dev.vane.engine.error.JobException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Fills the page cache by large reads, since Java cannot advise the kernel. Failures are left for the mapping to report. */
final class PageLoader implements ReadAhead.Disk, AutoCloseable {
    /** In {@code /proc/self/stat}, counted from the first field after the program's name. */
    private static final int MAJOR_FAULTS_FIELD = 9;

    private final Path path;
    private FileChannel channel;
    private boolean isClosed;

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

    /** The kernel sends the pages to the null device without copying them. */
    @Override
    public void load(long from, long to) {
        try (FileChannel sink = FileChannel.open(Path.of("/dev/null"), StandardOpenOption.WRITE)) {
            long position = from;
            for (long count = 1; position < to && count > 0; position += count) {
                count = channel().transferTo(position, to - position, sink);
            }
        } catch (IOException failure) {
            // The sweep's own page faults then read the file.
        }
    }

    /** An interrupt of a loading thread closes it. */
    synchronized FileChannel channel() throws IOException {
        if (!isClosed && !channel.isOpen()) {
            channel = FileChannel.open(path);
        }
        return channel;
    }

    @Override
    public synchronized void close() {
        isClosed = true;
        try {
            channel.close();
        } catch (IOException failure) {
            throw JobException.io(path, "close", failure);
        }
    }
}
