package dev.vane.converter.export;

import dev.vane.engine.error.JobException;
import dev.vane.engine.store.AtomicFile;
import dev.vane.engine.store.ByteSink;
import dev.vane.engine.store.Outputs;
import dev.vane.engine.store.StoredFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;

/** Where an export goes: a file that appears whole or not at all, or a stream that takes the bytes as they come. */
public abstract class ExportTarget extends ByteSink implements AutoCloseable {
    /** Closing the target leaves the stream open. */
    public static ExportTarget of(String name, OutputStream stream) {
        return ofChannel(name, Channels.newChannel(stream), false);
    }

    public static ExportTarget open(Path path) {
        // A descriptor may lead to a regular file, but whoever opened that would not see a replacement.
        boolean descriptor = path.startsWith("/dev/fd") || path.startsWith("/dev/stderr") || path.startsWith("/proc");
        if (!descriptor && (!Files.exists(path) || Files.isRegularFile(path) || Files.isDirectory(path))) {
            Outputs.requireFreeForExport(path);
            return wholeFile(new AtomicFile(path));
        }
        try {
            return ofChannel(path.toString(), FileChannel.open(path, StandardOpenOption.APPEND), true);
        } catch (IOException failure) {
            throw JobException.io(path, "write", failure);
        }
    }

    /** Ends the export, unless one of its {@code sources} has changed. Returns the number of bytes. */
    final long commit(List<StoredFile> sources) {
        sources.forEach(StoredFile::requireUnchanged);
        commit();
        return length();
    }

    void commit() {}

    @Override
    public abstract void close();

    private static ExportTarget wholeFile(AtomicFile file) {
        return new ExportTarget() {
            @Override
            protected Runnable place(ByteBuffer bytes, long position) {
                return () -> file.write(bytes, position);
            }

            @Override
            void commit() {
                file.commit();
            }

            @Override
            public void close() {
                file.close();
            }
        };
    }

    private static ExportTarget ofChannel(String name, WritableByteChannel channel, boolean owned) {
        return new ExportTarget() {
            @Override
            protected Runnable place(ByteBuffer bytes, long position) {
                try {
                    while (bytes.hasRemaining()) {
                        channel.write(bytes);
                    }
                } catch (IOException failure) {
                    throw JobException.io(name, "write", failure);
                }
                return () -> {};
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
        };
    }
}
