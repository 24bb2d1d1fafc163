package dev.vane.converter.build;

import dev.vane.engine.error.JobException;
import dev.vane.engine.store.TemporaryNames;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** A temporary file. On POSIX systems it loses its name as it is opened, so that not even a killed run leaves it. */
public final class ScratchFile implements AutoCloseable {
    private final Path folder;
    private final FileChannel channel;

    public ScratchFile(Path folder) {
        this.folder = folder;
        try {
            channel = FileChannel.open(
                    TemporaryNames.newIn(folder, ".scratch"),
                    StandardOpenOption.CREATE_NEW,
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException failure) {
            throw failed("make", failure);
        }
    }

    public void write(ByteBuffer bytes, long position) {
        try {
            while (bytes.hasRemaining()) {
                channel.write(bytes, position + bytes.position());
            }
        } catch (IOException failure) {
            throw failed("write", failure);
        }
    }

    public void read(ByteBuffer bytes, long position) {
        try {
            while (bytes.hasRemaining()) {
                if (channel.read(bytes, position + bytes.position()) < 0) {
                    throw new EOFException("it has shrunk");
                }
            }
        } catch (IOException failure) {
            throw failed("read", failure);
        }
    }

    void truncate(long length) {
        try {
            channel.truncate(length);
        } catch (IOException failure) {
            throw failed("shorten", failure);
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException failure) {
            throw failed("close", failure);
        }
    }

    private JobException failed(String verb, IOException failure) {
        return JobException.io(folder, verb + " a scratch file (see --scratch)", failure);
    }
}
