package dev.vane.converter.build;

import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.run.Job;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A list of 64-bit values that lives in memory up to a limit and in a scratch file beyond it. Threads append side by
 * side, and afterwards read side by side in chunks.
 */
public final class Spool implements AutoCloseable {
    private static final int WRITE_VALUES = 1 << 17;

    /** Changes the values of one chunk in place. */
    @FunctionalInterface
    public interface ChunkTask {
        /** The chunk starts at the index {@code first} of the list. */
        void run(long first, LongArray values);
    }

    private final Path folder;
    private final long memoryValues;
    private final Job job;
    private final Arena arena;
    private final int chunkValues;
    private final @Nullable LongArray[] buffers;
    private LongArray memory;
    private @Nullable ScratchFile file;
    private long size;

    public Spool(Path folder, long memoryBytes, Job job) {
        this.folder = folder;
        this.memoryValues = memoryBytes / Long.BYTES;
        this.job = job;
        this.arena = job.newArena();
        this.chunkValues = (int) Math.max(16, Math.min(1 << 15, job.memory().limit() / 512 / job.threads()));
        this.buffers = new LongArray[job.threads()];
        this.memory = arena.rawLongs(0);
    }

    public synchronized long size() {
        return size;
    }

    public synchronized void append(LongArray values) {
        long newSize = size + values.length();
        if (file == null && newSize > memory.length()) {
            grow(newSize);
        }
        if (file == null) {
            values.copyTo(0, memory, size, values.length());
        } else {
            write(file, values, size);
        }
        size = newSize;
    }

    /** Appends zeros up to this size. */
    public void growTo(long newSize) {
        if (newSize > size) {
            try (Arena temporary = job.newArena()) {
                LongArray zeros = temporary.rawLongs(newSize - size);
                zeros.clear();
                append(zeros);
            }
        }
    }

    /** As {@link #rewrite} for some values, on the calling thread while no worker runs. */
    public void update(long from, long to, ChunkTask task) {
        for (long first = from; first < to; ) {
            LongArray rest = from(first);
            LongArray values = rest.slice(0, Math.min(rest.length(), to - first));
            task.run(first, values);
            if (file != null) {
                write(file, values, first);
            }
            first += values.length();
        }
    }

    private void grow(long needed) {
        long capacity = Math.min(memoryValues, Math.max(needed, size + size / 2));
        if (capacity < needed
                || (capacity - memory.length()) * Long.BYTES > job.memory().available() / 2) {
            moveToDisk();
        } else {
            memory = arena.resize(memory, capacity * Long.BYTES).longs(0, capacity);
        }
    }

    /** Frees the memory for something else. No chunk may be in use. */
    public synchronized void moveToDisk() {
        if (file == null) {
            file = new ScratchFile(folder);
            write(file, memory.slice(0, size), 0);
            memory = arena.resize(memory, 0).longs(0, 0);
        }
    }

    private static void write(ScratchFile target, LongArray values, long index) {
        for (long done = 0; done < values.length(); done += WRITE_VALUES) {
            int bytes = (int) Math.min(WRITE_VALUES, values.length() - done) * Long.BYTES;
            target.write(values.buffer(done * Long.BYTES, bytes), (index + done) * Long.BYTES);
        }
    }

    public long chunkCount() {
        return (size + chunkValues - 1) / chunkValues;
    }

    /** Valid until the worker's next call. */
    public LongArray chunk(int worker, long chunk) {
        long first = chunk * chunkValues;
        int count = (int) Math.min(chunkValues, size - first);
        if (file == null) {
            return memory.slice(first, count);
        }
        LongArray buffer = buffers[worker];
        if (buffer == null) {
            buffer = arena.rawLongs(chunkValues);
            buffers[worker] = buffer;
        }
        file.read(buffer.buffer(0, count * Long.BYTES), first * Long.BYTES);
        return buffer.slice(0, count);
    }

    /** The values from an index to the end of its chunk, for the calling thread while no worker runs. */
    public LongArray from(long index) {
        return from(0, index);
    }

    /** The same for a worker, and valid until its next call. */
    public LongArray from(int worker, long index) {
        LongArray values = chunk(worker, index / chunkValues);
        return values.slice(index % chunkValues, values.length() - index % chunkValues);
    }

    /** Shows every chunk to the task, on all workers. */
    public void scan(String phase, ChunkTask task) {
        visit(phase, task, false);
    }

    /** As {@link #scan}, and keeps what the task changes. */
    public void rewrite(String phase, ChunkTask task) {
        visit(phase, task, true);
    }

    private void visit(String phase, ChunkTask task, boolean keepChanges) {
        job.progress().phase(phase, chunkCount());
        job.workers().forRanges(chunkCount(), 1, (worker, chunk, end) -> {
            LongArray values = chunk(worker, chunk);
            task.run(chunk * chunkValues, values);
            if (keepChanges && file != null) {
                write(file, values, chunk * chunkValues);
            }
            job.progress().advance(1);
        });
    }

    /** Gives up the chunks from this one on, and their room on the disk. */
    public void discardFrom(long chunk) {
        truncate(chunk * chunkValues);
    }

    public void truncate(long newSize) {
        size = Math.min(size, newSize);
        if (file != null) {
            file.truncate(size * Long.BYTES);
        }
    }

    @Override
    public void close() {
        arena.close();
        if (file != null) {
            file.close();
        }
    }
}
