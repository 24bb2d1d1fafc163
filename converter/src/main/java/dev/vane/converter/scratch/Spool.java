package dev.vane.converter.scratch;

import dev.vane.engine.kernel.PerWorker;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.run.Job;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.jspecify.annotations.Nullable;

/**
 * A list of 64-bit values whose start lives in memory, and whose rest in a file. Threads append side by side, and afterwards
 * read side by side in chunks. They only ever get copies, so memory can be given up at any time.
 */
public final class Spool implements AutoCloseable {
    private static final int LARGEST_CHUNK = 1 << 15;
    private static final int LARGEST_SLAB = 1 << 23;

    /** Looks at the values of one chunk, or changes them. */
    @FunctionalInterface
    public interface ChunkTask {
        /** The chunk starts at the index {@code first} of the list. */
        void run(long first, LongArray values);
    }

    private final Path folder;
    private final Job job;
    private final Arena arena;
    private final long mostInMemory;
    private final int chunkValues;
    private final long slabValues;
    private final PerWorker<LongArray> buffers;

    /** Shared by those who copy, and taken alone to change the slabs. */
    private final ReadWriteLock layout = new ReentrantReadWriteLock();

    private final List<LongArray> slabs = new ArrayList<>();
    private long inMemory;

    /** A value lies at its own index, so the file starts with a hole. */
    private @Nullable ScratchFile file;

    /** Whether the file is a checkpoint's, which must keep its values. */
    private boolean isBorrowed;

    private @Nullable ChunkTask mapping;
    private volatile long size;

    public Spool(Path folder, long memoryBytes, Job job) {
        this.folder = folder;
        this.job = job;
        arena = job.newArena();
        mostInMemory = memoryBytes / Long.BYTES;
        chunkValues = (int) Math.max(16, Math.min(LARGEST_CHUNK, job.memory().limit() / 512 / job.threads()));
        slabValues = Math.max(16, Math.min(LARGEST_SLAB, mostInMemory / 16));
        buffers = new PerWorker<>(job, () -> arena.rawLongs(chunkValues));
    }

    /** An empty list in a checkpoint's file. Reserving values without writing them takes up those that are there. */
    public Spool(ScratchFile kept, Path folder, Job job) {
        this(folder, 0, job);
        file = kept;
        isBorrowed = true;
    }

    public long size() {
        return size;
    }

    /** Adds so many values that the caller is to {@link #write}, and returns the index of the first. */
    public synchronized long reserve(long count) {
        if (mapping != null) {
            throw new IllegalStateException("the values are mapped");
        }
        size += count;
        while (file == null && size > inMemory) {
            changeLayout(this::grow);
        }
        return size - count;
    }

    private void changeLayout(Runnable change) {
        layout.writeLock().lock();
        try {
            change.run();
        } finally {
            layout.writeLock().unlock();
        }
    }

    /** The first slab starts small. */
    private void grow() {
        long wanted = inMemory < slabValues ? Math.min(slabValues, 4 * size) : inMemory + slabValues;
        if (wanted > mostInMemory
                || (wanted - inMemory) * Long.BYTES > job.memory().available() / 2) {
            file = new ScratchFile(folder);
            return;
        } else if (inMemory % slabValues == 0) {
            slabs.add(arena.rawLongs(wanted - inMemory));
        } else {
            slabs.set(0, arena.resize(slabs.get(0), wanted * Long.BYTES).longs(0, wanted));
        }
        inMemory = wanted;
    }

    /** Moves values to the disk until the budget has so many bytes available, or none are left to move. */
    public synchronized void makeRoom(long bytes) {
        while (!slabs.isEmpty() && job.memory().available() < bytes) {
            changeLayout(() -> {
                file = file != null ? file : new ScratchFile(folder);
                long first = (slabs.size() - 1) * slabValues;
                LongArray last = slabs.get(slabs.size() - 1);
                file.write(last.slice(0, Math.max(0, Math.min(last.length(), size - first))), first * Long.BYTES);
                dropLastSlab();
            });
        }
    }

    private void dropLastSlab() {
        arena.free(slabs.remove(slabs.size() - 1));
        inMemory = slabs.size() * slabValues;
    }

    public void write(long index, LongArray values) {
        copy(index, values, true);
    }

    /** Fills the target with the values from this index on. */
    public LongArray read(long index, LongArray target) {
        copy(index, target, false);
        if (mapping != null) {
            mapping.run(index, target);
        }
        return target;
    }

    private void copy(long index, LongArray values, boolean inwards) {
        layout.readLock().lock();
        try {
            long done = 0;
            for (long count; done < values.length() && index + done < inMemory; done += count) {
                LongArray slab = slabs.get((int) ((index + done) / slabValues));
                long at = (index + done) % slabValues;
                count = Math.min(values.length() - done, slab.length() - at);
                if (inwards) {
                    values.copyTo(done, slab, at, count);
                } else {
                    slab.copyTo(at, values, done, count);
                }
            }
            if (done < values.length() && inwards) {
                Objects.requireNonNull(file)
                        .write(values.slice(done, values.length() - done), (index + done) * Long.BYTES);
            } else if (done < values.length()) {
                Objects.requireNonNull(file)
                        .read(values.slice(done, values.length() - done), (index + done) * Long.BYTES);
            }
        } finally {
            layout.readLock().unlock();
        }
    }

    /** Gives an empty list so many values, which the task sets chunk by chunk on all workers. */
    public void fill(String phase, long count, ChunkTask task) {
        reserve(count);
        job.progress().phase(phase, count);
        job.workers().forRanges(count, chunkValues, (worker, from, to) -> {
            LongArray values = buffers.of(worker).slice(0, to - from);
            task.run(from, values);
            write(from, values);
            job.progress().advance(to - from);
        });
    }

    /** Appends zeros up to this size. */
    public void growTo(long newSize) {
        while (size < newSize) {
            long count = Math.min(chunkValues, newSize - size);
            write(reserve(count), arena.zeroed(buffers.of(0).slice(0, count)));
        }
    }

    public long chunkCount() {
        return (size + chunkValues - 1) / chunkValues;
    }

    /** Valid until the worker's next call. */
    public LongArray chunk(int worker, long chunk) {
        return from(worker, chunk * chunkValues);
    }

    /** Some of the values from an index on, likewise. */
    public LongArray from(int worker, long index) {
        return upTo(worker, index, size);
    }

    /** The same for values before {@code end}. */
    public LongArray upTo(int worker, long index, long end) {
        return read(index, buffers.of(worker).slice(0, Math.min(chunkValues, end - index)));
    }

    /** The values of each chunk but the last. */
    public int chunkValues() {
        return chunkValues;
    }

    /** As {@link #rewrite} for some values that are not mapped, on the calling thread while no worker runs. */
    public void update(long from, long to, ChunkTask task) {
        for (long first = from; first < to; first += chunkValues) {
            LongArray values = read(first, buffers.of(0).slice(0, Math.min(chunkValues, to - first)));
            task.run(first, values);
            write(first, values);
        }
    }

    /** Shows the chunks of the first so many values to the task, on all workers. They take them in ascending order. */
    public void scan(String phase, long count, ChunkTask task) {
        visit(phase, count, () -> {}, task.getClass(), task);
    }

    /** Chunks are handed out in here, so that none is taken and then left without {@code onFailure} being told. */
    private void visit(String phase, long count, Runnable onFailure, Class<?> code, ChunkTask task) {
        job.progress().phase(phase, count);
        AtomicLong next = new AtomicLong();
        job.workers().forRanges(code, count, chunkValues, (worker, ownFrom, ownTo) -> {
            try {
                long from = next.getAndAdd(chunkValues);
                LongArray values = upTo(worker, from, count);
                task.run(from, values);
                job.progress().advance(values.length());
            } catch (RuntimeException | Error failure) {
                onFailure.run();
                throw failure;
            }
        });
    }

    public void scan(String phase, ChunkTask task) {
        scan(phase, size, task);
    }

    /** As {@link #scan}, and keeps what the task changes. */
    public void rewrite(String phase, ChunkTask task) {
        rewrite(phase, task, () -> {});
    }

    /** The same for tasks that wait for those of earlier chunks, and so have to hear that one has failed. */
    public void rewrite(String phase, ChunkTask task, Runnable onFailure) {
        ScratchFile copy = isBorrowed ? new ScratchFile(folder) : null;
        try {
            visit(phase, size, onFailure, task.getClass(), (first, values) -> {
                task.run(first, values);
                if (copy == null) {
                    write(first, values);
                } else {
                    copy.write(values, first * Long.BYTES);
                }
            });
        } finally {
            file = copy == null ? file : copy;
            isBorrowed = false;
            mapping = null;
        }
    }

    /** Has the task change the values whenever they are read, which saves a pass. */
    public void map(ChunkTask task) {
        ChunkTask earlier = mapping;
        mapping = earlier == null
                ? task
                : (first, values) -> {
                    earlier.run(first, values);
                    task.run(first, values);
                };
    }

    /** Gives up the chunks from this one on. */
    public void discardFrom(long chunk) {
        truncate(chunk * chunkValues);
    }

    /** Gives up the values from this index on, and their room. No other thread may use the list meanwhile. */
    public void truncate(long newSize) {
        size = Math.min(size, newSize);
        while (!slabs.isEmpty() && (slabs.size() - 1) * slabValues >= size) {
            dropLastSlab();
        }
        if (file != null && !isBorrowed) {
            file.truncate(size * Long.BYTES);
        }
    }

    /** The bytes that it has in a file of its own. */
    public long bytesOnDisk() {
        return isBorrowed ? 0 : Math.max(0, size - inMemory) * Long.BYTES;
    }

    @Override
    public void close() {
        arena.close();
        if (file != null && !isBorrowed) {
            file.close();
        }
    }
}
