package dev.vane.converter.export;

import dev.vane.engine.error.JobException;
import dev.vane.engine.store.AtomicFile;
import dev.vane.engine.store.Outputs;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Where an export goes: a file that appears whole or not at all, or a stream that takes the bytes as they come. */
public interface ExportTarget extends ByteSink, AutoCloseable {
    /** Closing the target leaves the stream open. */
    static ExportTarget of(String name, OutputStream stream) {
        return new Stream(name, Channels.newChannel(stream), false);
    }

    static ExportTarget open(Path path) {
        // A descriptor may lead to a regular file, but whoever opened that would not see a replacement.
        boolean descriptor = path.startsWith("/dev/fd") || path.startsWith("/dev/stderr") || path.startsWith("/proc");
        if (!descriptor && (!Files.exists(path) || Files.isRegularFile(path) || Files.isDirectory(path))) {
            Outputs.requireFreeForExport(path);
            return new WholeFile(new AtomicFile(path));
        }
        try {
            return new Stream(path.toString(), FileChannel.open(path, StandardOpenOption.APPEND), true);
        } catch (IOException failure) {
            throw JobException.io(path, "write", failure);
        }
    }

    default void commit() {}

    @Override
    void close();

    final class WholeFile implements ExportTarget {
        private final AtomicFile file;
        private long length;

        private WholeFile(AtomicFile file) {
            this.file = file;
        }

        @Override
        public void accept(ByteBuffer bytes) {
            claim(bytes).run();
        }

        @Override
        public Runnable claim(ByteBuffer bytes) {
            long position = length;
            length += bytes.remaining();
            return () -> file.write(bytes, position);
        }

        @Override
        public void commit() {
            file.commit();
        }

        @Override
        public void close() {
            file.close();
        }
    }

    record Stream(String name, WritableByteChannel channel, boolean owned) implements ExportTarget {
        @Override
        public void accept(ByteBuffer bytes) {
            try {
                while (bytes.hasRemaining()) {
                    channel.write(bytes);
                }
            } catch (IOException failure) {
                throw JobException.io(name, "write", failure);
            }
        }

        @Override
        public void close() {
            try {
                if (owned) {
                    channel.close();
                }
            } catch (IOException failure) {
                throw JobException.io(name, "write", failure);
            }
        }
    }
}
