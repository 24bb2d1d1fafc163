package dev.vane.converter.build;

import dev.vane.engine.memory.ByteArray;
import dev.vane.engine.memory.LongArray;

/**
 * Cuts the keys from {@code low} up to {@code high} into buckets of equal width. A key is stored as its distance from the
 * start of its bucket, which has {@code shift} bits.
 */
record Buckets(long low, long high, int shift) {

    /** The bits that tell {@code values} values apart. */
    static int bitsFor(long values) {
        return values <= 1 ? 0 : Long.SIZE - Long.numberOfLeadingZeros(values - 1);
    }

    int count() {
        return (int) ((high - low + (1L << shift) - 1) >> shift);
    }

    long firstKey(int bucket) {
        return Math.min(high, low + ((long) bucket << shift));
    }

    /** The bytes of a stored key. */
    int width() {
        return Math.max(Integer.BYTES, (shift + Byte.SIZE - 1) / Byte.SIZE);
    }

    /** Reads stored keys, after which the bytes must have room for a whole word. */
    void unpack(ByteArray stored, long at, int count, LongArray target, long first) {
        long mask = (1L << shift) - 1;
        int width = width();
        long from = at;
        for (long index = first, end = first + count; index != end; index++, from += width) {
            target.set(index, stored.getLong(from) & mask);
        }
    }
}
