package dev.vane.converter.build;

import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.ByteArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import java.util.Arrays;

/** A pile in memory, which takes a few batches of keys. Each batch is an index of its buckets and then its stored keys. */
final class Slab implements Pile {
    private static final int KEYS_PER_CALL = 1 << 12;

    final ByteArray bytes;
    private final Buckets buckets;
    private final long indexBytes;
    private final long batchBytes;
    private int batches;

    Slab(Buckets buckets, int batchKeys, long mostBytes, Arena arena) {
        this.buckets = buckets;
        indexBytes = (buckets.count() + 1L) * Integer.BYTES;
        batchBytes = (indexBytes + (long) batchKeys * buckets.width() + 2 * Long.BYTES) & -Long.BYTES;
        bytes = arena.rawBytes(Math.max(1, mostBytes / batchBytes) * batchBytes);
    }

    boolean isFull() {
        return batches * batchBytes == bytes.length();
    }

    /** Takes keys that are counted from the start of the range. The {@code cursors} have one entry for each bucket. */
    void add(LongArray keys, int count, int[] cursors, long[] totals) {
        long start = batches++ * batchBytes;
        IntArray index = bytes.ints(start, cursors.length + 1L);
        Arrays.fill(cursors, 0);
        for (int from = 0; from < count; from += KEYS_PER_CALL) {
            tally(keys, from, Math.min(count, from + KEYS_PER_CALL), cursors);
        }
        int placed = 0;
        for (int bucket = 0; bucket < cursors.length; bucket++) {
            int size = cursors[bucket];
            totals[bucket] += size;
            index.set(bucket, placed);
            cursors[bucket] = placed * buckets.width();
            placed += size;
        }
        index.set(cursors.length, placed);
        ByteArray stored = bytes.slice(start + indexBytes, batchBytes - indexBytes);
        for (int from = 0; from < count; from += KEYS_PER_CALL) {
            place(keys, from, Math.min(count, from + KEYS_PER_CALL), cursors, stored);
        }
    }

    private void tally(LongArray keys, int from, int to, int[] counts) {
        int shift = buckets.shift();
        for (int index = from; index < to; index++) {
            counts[(int) (keys.get(index) >>> shift)]++;
        }
    }

    /** A key's two stores may overlap, so as not to touch the next key. */
    private void place(LongArray keys, int from, int to, int[] cursors, ByteArray stored) {
        int shift = buckets.shift();
        int width = buckets.width();
        int rest = width - Integer.BYTES;
        for (int index = from; index < to; index++) {
            long key = keys.get(index);
            int bucket = (int) (key >>> shift);
            int at = cursors[bucket];
            cursors[bucket] = at + width;
            stored.setInt(at, (int) key);
            stored.setInt(at + rest, (int) (key >>> (rest * Byte.SIZE)));
        }
    }

    @Override
    public void read(int bucket, int share, int shares, ByteArray buffer, Reader reader) {
        for (long batch = share; batch < batches; batch += shares) {
            long bounds = bytes.getLong(batch * batchBytes + (long) bucket * Integer.BYTES);
            int count = (int) (bounds >>> Integer.SIZE) - (int) bounds;
            if (count > 0) {
                reader.read(bytes, batch * batchBytes + indexBytes + (long) (int) bounds * buckets.width(), count);
            }
        }
    }
}
