package dev.vane.engine.memory;

import java.util.Objects;
import org.agrona.UnsafeApi;

/**
 * Off-heap bits with a 64-bit index: bit {@code i} is bit {@code i % 64} of word {@code i / 64}. Plain writes change a
 * whole word, so threads that share a word must use the atomic ones.
 */
public final class BitArray extends OffHeapArray {
    /** How many bits one unaligned load is sure to cover. */
    public static final int WINDOW = 56;

    private final long length;

    BitArray(long address, long length) {
        super(address, bytesFor(length));
        this.length = length;
    }

    public static long bytesFor(long bits) {
        return ((bits + 63) >>> 6) << 3;
    }

    public long length() {
        return length;
    }

    public long wordCount() {
        return byteSize() >> 3;
    }

    public boolean get(long index) {
        return bit(index) != 0;
    }

    /** The bit as 0 or 1, for counting without a branch. */
    public long bit(long index) {
        return (UnsafeApi.getLong(null, wordAt(index)) >>> index) & 1;
    }

    public void set(long index) {
        long word = wordAt(index);
        UnsafeApi.putLong(null, word, UnsafeApi.getLong(null, word) | (1L << index));
    }

    public void unset(long index) {
        long word = wordAt(index);
        UnsafeApi.putLong(null, word, UnsafeApi.getLong(null, word) & ~(1L << index));
    }

    /** Returns whether this call changed the bit. */
    public boolean setAtomically(long index) {
        return (UnsafeApi.getAndBitwiseOrLong(null, wordAt(index), 1L << index) & (1L << index)) == 0;
    }

    /** Returns whether this call changed the bit. */
    public boolean unsetAtomically(long index) {
        return (UnsafeApi.getAndBitwiseAndLong(null, wordAt(index), ~(1L << index)) & (1L << index)) != 0;
    }

    /** Changes bits that no other thread changes, in a word that it shares with them, faster than a loop of retries. */
    public void addToWordAtomically(long wordIndex, long difference) {
        UnsafeApi.getAndAddLong(null, at(wordIndex << 3, Long.BYTES), difference);
    }

    /** Returns the word as it was. */
    public long orWordAtomically(long wordIndex, long bits) {
        return UnsafeApi.getAndBitwiseOrLong(null, at(wordIndex << 3, Long.BYTES), bits);
    }

    public long word(long wordIndex) {
        return UnsafeApi.getLong(null, at(wordIndex << 3, Long.BYTES));
    }

    public void setWord(long wordIndex, long bits) {
        UnsafeApi.putLong(null, at(wordIndex << 3, Long.BYTES), bits);
    }

    /** The bits of {@code [from, to)} that lie in the given word, as a mask. The word must overlap the range. */
    public static long maskOf(long wordIndex, long from, long to) {
        long first = wordIndex << 6;
        return (-1L << Math.max(0, from - first)) & (-1L >>> (64 - Math.min(64, to - first)));
    }

    /** The bits from {@code from} on, lowest first: {@link #WINDOW} of them, but none at or past {@code to}. */
    public long window(long from, long to) {
        long firstByte = Math.min(from >>> 3, byteSize() - Long.BYTES);
        return (UnsafeApi.getLong(null, at(firstByte, Long.BYTES)) >>> (from - (firstByte << 3)))
                & windowMask(from, to);
    }

    /** A set bit for each bit of that window. */
    public static long windowMask(long from, long to) {
        return (1L << Math.min(WINDOW, to - from)) - 1;
    }

    /** The first set bit in {@code [from, to)}, or {@code to} if there is none. */
    public long nextSet(long from, long to) {
        for (long index = from; index < to; index = (index | 63) + 1) {
            long rest = word(index >>> 6) >>> index;
            if (rest != 0) {
                return Math.min(to, index + Long.numberOfTrailingZeros(rest));
            }
        }
        return to;
    }

    /** The number of set bits in {@code [from, to)}. */
    public long count(long from, long to) {
        return to - from <= WINDOW && from <= to && length > 0 ? Long.bitCount(window(from, to)) : countWords(from, to);
    }

    private long countWords(long from, long to) {
        long count = 0;
        for (long index = from; index < to; index = (index | 63) + 1) {
            long rest = word(index >>> 6) >>> index;
            count += Long.bitCount(to - index < 64 ? rest & ((1L << (to - index)) - 1) : rest);
        }
        return count;
    }

    /** Writes for each word the number of set bits before it, for {@link #rank}. Returns the number of all. */
    public int countByWords(IntArray beforeWord) {
        int count = 0;
        for (long word = 0; word < wordCount(); word++) {
            beforeWord.set(word, count);
            count += Long.bitCount(word(word));
        }
        return count;
    }

    /** The number of set bits below the index. */
    public int rank(int index, IntArray beforeWord) {
        return beforeWord.get(index >>> 6) + Long.bitCount(word(index >>> 6) & ((1L << index) - 1));
    }

    public void copyTo(BitArray target) {
        asBytes().copyTo(0, target.asBytes(), 0, byteSize());
    }

    private long wordAt(long index) {
        if (CHECK_BOUNDS) {
            Objects.checkIndex(index, length);
        }
        return address + ((index >>> 6) << 3);
    }
}
