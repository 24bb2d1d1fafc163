package dev.vane.converter.scratch;

import dev.vane.engine.error.JobException;
import dev.vane.engine.kernel.PerWorker;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.ByteArray;
import dev.vane.engine.memory.OffHeapArray;
import dev.vane.engine.run.Job;
import dev.vane.engine.store.RamDiskShare;
import dev.vane.engine.store.TemporaryNames;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.ObjLongConsumer;

/** A file for work in progress, which threads read and write side by side. */
public final class ScratchFile implements AutoCloseable {
    /** The pieces of a {@link #scan} begin at multiples of this. */
    static final int SMALLEST_PIECE = 1 << 12;

    private static final int LARGEST_PIECE = 1 << 20;

    private final Path folder;
    private final FileChannel channel;
    private final RamDiskShare share;

    /** On POSIX systems it loses its name as it is opened, so that not even a killed run leaves it. */
    public ScratchFile(Path folder) {
        this(
                folder,
                TemporaryNames.newIn(folder, ".scratch"),
                StandardOpenOption.CREATE_NEW,
                StandardOpenOption.DELETE_ON_CLOSE);
    }

    /** One that stays, and that may exist. */
    ScratchFile(Path folder, Path file) {
        this(folder, file, StandardOpenOption.CREATE, StandardOpenOption.READ);
    }

    private ScratchFile(Path folder, Path file, OpenOption creation, OpenOption further) {
        this.folder = folder;
        share = new RamDiskShare(folder);
        try {
            channel = FileChannel.open(file, creation, further, StandardOpenOption.READ, StandardOpenOption.WRITE);
        } catch (IOException failure) {
            throw failed("make", failure);
        }
    }

    public void write(ByteBuffer bytes, long position) {
        share.cover(position, position + bytes.limit());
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

    /** Of less than 2 GiB, as in {@link #read(OffHeapArray, long)}. */
    public void write(OffHeapArray array, long position) {
        write(array.buffer(0, Math.toIntExact(array.byteSize())), position);
    }

    public void read(OffHeapArray array, long position) {
        read(array.buffer(0, Math.toIntExact(array.byteSize())), position);
    }

    /** Shows a range of the file piece by piece, on all workers. A piece's position is counted from the range's start. */
    public void scan(long start, long length, Job job, ObjLongConsumer<ByteArray> visitor) {
        long pieceBytes =
                Math.max(SMALLEST_PIECE, Math.min(LARGEST_PIECE, job.memory().available() / 2 / job.threads()));
        try (Arena arena = job.newArena()) {
            PerWorker<ByteArray> buffers = new PerWorker<>(job, () -> arena.rawBytes(Math.min(length, pieceBytes)));
            job.workers().forRanges(length, pieceBytes & -SMALLEST_PIECE, (worker, from, to) -> {
                ByteArray piece = buffers.of(worker).slice(0, to - from);
                read(piece, start + from);
                visitor.accept(piece, from);
            });
        }
    }

    void truncate(long length) {
        try {
            channel.truncate(length);
            share.truncate(length);
        } catch (IOException failure) {
            throw failed("shorten", failure);
        }
    }

    void force() {
        try {
            channel.force(false);
        } catch (IOException failure) {
            throw failed("write", failure);
        }
    }

    @Override
    public void close() {
        share.truncate(0);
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
