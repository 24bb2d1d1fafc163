package dev.vane.converter.ids;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.LongConsumer;

/**
 * An off-heap hash table that gives the n-th distinct id the token {@code ~n}. Which id comes n-th depends on the
 * threads, so {@link SparseNumbering} sorts them afterwards.
 *
 * <p>A slot is two words: a number and its token, or the hash of a text and one plus its place in the {@link TextPool}.
 * So the second word is negative for a number, positive for a text and zero in a free slot.
 */
public final class IdTable {
    private static final int FIRST_SLOTS = 64;
    private static final int PREFETCH = 256;
    private static final int ABSENT = 0;

    private final Arena arena;
    private final LongConsumer makeRoom;
    private final TextPool texts;
    private final ReadWriteLock lock = new ReentrantReadWriteLock();

    // Differs from run to run, so that no file can make all its ids collide.
    private final long salt = System.nanoTime();
    private final LongAdder textsMet = new LongAdder();
    private LongArray slots;
    private long mask = FIRST_SLOTS - 1;
    private long size;

    IdTable(Arena arena, LongConsumer makeRoom) {
        this.arena = arena;
        this.makeRoom = makeRoom;
        this.texts = new TextPool(arena, makeRoom);
        this.slots = arena.longs(2 * FIRST_SLOTS);
    }

    /** Spreads every bit over all bits. */
    public static long mix(long value) {
        long mixed = (value ^ (value >>> 32)) * 0x9E37_79B9_7F4A_7C15L;
        mixed = (mixed ^ (mixed >>> 29)) * 0xBF58_476D_1CE4_E5B9L;
        return mixed ^ (mixed >>> 32);
    }

    long size() {
        return size;
    }

    TextPool texts() {
        return texts;
    }

    /** Writes the batch's tokens to their places, and empties it. Threads look up side by side and add one at a time. */
    void resolve(IdBatch batch, IntArray tokens) {
        int absent = 0;
        lock.readLock().lock();
        try {
            for (int from = 0; from < batch.size(); from += PREFETCH) {
                int to = Math.min(batch.size(), from + PREFETCH);
                prefetch(batch, from, to);
                absent += lookUp(batch, from, to, tokens);
            }
        } finally {
            lock.readLock().unlock();
        }
        if (absent > 0) {
            addAbsent(batch, tokens);
        }
        textsMet.add(batch.textCount());
        batch.clear();
    }

    /** Loads that no branch depends on, so that their cache misses overlap. */
    private void prefetch(IdBatch batch, int from, int to) {
        for (int id = from; id < to; id++) {
            batch.hashes[id] = hash(batch.keys[id]);
        }
        long sum = 0;
        for (int id = from; id < to; id++) {
            sum += slots.get(2 * home(batch.hashes[id]));
        }
        for (int id = from; id < to && texts.count() > 0; id++) {
            sum += texts.touch(Math.max(0, slots.get(2 * home(batch.hashes[id]) + 1) - 1));
        }
        batch.touched += sum;
    }

    private int lookUp(IdBatch batch, int from, int to, IntArray tokens) {
        int absent = 0;
        for (int id = from; id < to; id++) {
            int token = tokenIn(find(batch, id));
            tokens.set(batch.places[id], token);
            absent += token == ABSENT ? 1 : 0;
        }
        return absent;
    }

    private long hash(long key) {
        return mix(key + salt);
    }

    private long home(long hash) {
        return hash & mask;
    }

    /** The id's slot, or the free one where it belongs. */
    private long find(IdBatch batch, int id) {
        long key = batch.keys[id];
        boolean number = batch.lengths[id] == IdBatch.NUMBER;
        for (long slot = home(batch.hashes[id]); ; slot = (slot + 1) & mask) {
            long value = slots.get(2 * slot + 1);
            if (value == 0
                    || (slots.get(2 * slot) == key && (value < 0 ? number : texts.holds(value - 1, batch, id)))) {
                return slot;
            }
        }
    }

    private int tokenIn(long slot) {
        long value = slots.get(2 * slot + 1);
        return value > 0 ? texts.token(value - 1) : (int) value;
    }

    private void addAbsent(IdBatch batch, IntArray tokens) {
        lock.writeLock().lock();
        try {
            for (int id = 0; id < batch.size(); id++) {
                if (tokens.get(batch.places[id]) == ABSENT) {
                    tokens.set(batch.places[id], add(batch, id));
                }
            }
        } finally {
            lock.writeLock().unlock();
        }
    }

    private int add(IdBatch batch, int id) {
        if (size > mask / 8 * 5) {
            grow();
        }
        long slot = find(batch, id);
        if (tokenIn(slot) == ABSENT) {
            if (size == Csr.MAX_VERTICES) {
                throw Numbering.tooManyIds();
            }
            int token = ~(int) size;
            slots.set(2 * slot, batch.keys[id]);
            slots.set(2 * slot + 1, batch.lengths[id] == IdBatch.NUMBER ? token : texts.add(batch, id, token) + 1);
            size++;
        }
        return tokenIn(slot);
    }

    private void grow() {
        LongArray old = slots;
        makeRoom.accept(2 * old.byteSize());
        slots = arena.rawLongs(2 * old.length());
        slots.clear();
        mask = 2 * mask + 1;
        for (long at = 0; at < old.length(); at += 2) {
            if (old.get(at + 1) != 0) {
                long slot = home(hash(old.get(at)));
                while (slots.get(2 * slot + 1) != 0) {
                    slot = (slot + 1) & mask;
                }
                slots.set(2 * slot, old.get(at));
                slots.set(2 * slot + 1, old.get(at + 1));
            }
        }
        arena.free(old);
    }

    /** How often a text id has been met. */
    long textsMet() {
        return textsMet.sum();
    }

    /** The {@code probe} is emptied. */
    boolean holdsText(byte[] name, IdBatch probe) {
        probe.clear();
        probe.addText(name, name.length, 0);
        probe.hashes[0] = hash(probe.keys[0]);
        return tokenIn(find(probe, 0)) != ABSENT;
    }

    boolean holdsNumber(long number) {
        for (long slot = home(hash(number)); slots.get(2 * slot + 1) != 0; slot = (slot + 1) & mask) {
            if (slots.get(2 * slot) == number && slots.get(2 * slot + 1) < 0) {
                return true;
            }
        }
        return false;
    }

    /** Ends the table. Returns its memory with room for a pair of words for each id, numbers and their tokens first. */
    LongArray toPairs() {
        long used = 0;
        for (long at = 0; at < slots.length(); at += 2) {
            if (slots.get(at + 1) < 0) {
                slots.set(used++, slots.get(at));
                slots.set(used++, slots.get(at + 1));
            }
        }
        return arena.resize(slots, 2 * size * Long.BYTES).longs(0, 2 * size);
    }
}
