package dev.vane.cli;

import dev.vane.cli.console.Console;
import dev.vane.engine.error.VaneException;
import dev.vane.engine.store.AtomicFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Where an export goes: a file that appears whole or not at all, or a stream that takes the bytes as they come. */
interface ExportTarget extends Consumer<ByteBuffer>, AutoCloseable {
    static boolean isStandardOutput(@Nullable Path path) {
        return path == null
                || Set.of("-", "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1").contains(path.toString());
    }

    static ExportTarget open(@Nullable Path path, Console console) {
        if (path == null || isStandardOutput(path)) {
            return new Stream("standard output", Channels.newChannel(console.out()), false);
        }
        // A descriptor may lead to a regular file, but whoever opened that would not see a replacement.
        boolean descriptor = path.startsWith("/dev/fd") || path.startsWith("/dev/stderr") || path.startsWith("/proc");
        if (!descriptor && (!Files.exists(path) || Files.isRegularFile(path) || Files.isDirectory(path))) {
            return new WholeFile(new AtomicFile(path));
        }
        try {
            return new Stream(path.toString(), FileChannel.open(path, StandardOpenOption.APPEND), true);
        } catch (IOException failure) {
            throw VaneException.io(path, "write", failure);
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
            long position = length;
            length += bytes.remaining();
            file.write(bytes, position);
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
                throw VaneException.io(name, "write", failure);
            }
        }

        @Override
        public void close() {
            try {
                if (owned) {
                    channel.close();
                }
            } catch (IOException failure) {
                throw VaneException.io(name, "write", failure);
            }
        }
    }
}
