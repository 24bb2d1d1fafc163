package dev.vane.converter.ids;

import dev.vane.converter.scratch.Spool;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.ByteArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.run.Job;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** The ids below 2^31 that occur. They are marked while their edges are in the cache, as far as so large a bitmap is worth it by then. */
final class SmallIds {
    private static final long FREE_IDS = 1 << 16;

    private final Job job;
    private final Arena arena;

    /** Shared by those who mark, and taken alone to grow. */
    private final ReadWriteLock lock = new ReentrantReadWriteLock();

    private final LongAdder edgesSeen = new LongAdder();

    /** All edges from this index on that were seen are marked. */
    private final AtomicLong markedFrom = new AtomicLong();

    private volatile BitArray present;

    SmallIds(Job job, Arena arena) {
        this.job = job;
        this.arena = arena;
        present = arena.bits(0);
    }

    /** A bitmap with its counts takes 3 bytes for 8 ids. It must not cost more than the edges do. */
    long largestAffordable(long edges) {
        return Math.min(
                Integer.MAX_VALUE,
                Math.min(FREE_IDS + 16 * edges, present.length() + job.memory().available()));
    }

    /** Takes edges that have their place in the store. */
    void see(EdgeBuffer buffer) {
        edgesSeen.add(buffer.edgeCount());
        long end = buffer.place + buffer.edgeCount();
        if (buffer.largestId < 0
                || (buffer.largestId >= present.length() && !growTo(buffer.largestId, largestAffordable(end) / 2))) {
            markedFrom.accumulateAndGet(buffer.edgeCount() == 0 ? 0 : end, Math::max);
            return;
        }
        lock.readLock().lock();
        try {
            mark(buffer.tokens());
        } finally {
            lock.readLock().unlock();
        }
    }

    private boolean growTo(long id, long most) {
        if (id > most) {
            return false;
        }
        lock.writeLock().lock();
        try {
            long old = present.byteSize();
            if (id >= present.length()) {
                long length = (Math.min(most, id + id / 4) | 63) + 1;
                ByteArray bytes = arena.resize(present, BitArray.bytesFor(length));
                bytes.fill(old, bytes.length(), (byte) 0);
                present = bytes.bits(0, length);
            }
            return true;
        } finally {
            lock.writeLock().unlock();
        }
    }

    private void mark(IntArray ids) {
        BitArray marks = present;
        for (int index = 0, count = (int) ids.length(); index < count; index++) {
            int id = ids.get(index);
            if (!marks.get(id)) {
                marks.setAtomically(id);
            }
        }
    }

    /** Marks the rest, none of whose ids is above {@code largest}. */
    BitArray finish(Spool edges, long largest) {
        growTo(largest, largest);
        long unmarked = edgesSeen.sum() == edges.size() ? markedFrom.get() : edges.size();
        edges.scan("numbering vertices", unmarked, (first, chunk) -> mark(EdgeStore.tokensOf(chunk)));
        return present;
    }

    void free() {
        arena.free(present);
    }
}
