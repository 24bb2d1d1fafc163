package dev.vane.converter.input;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Looks at text eight bytes at a time. A result that <em>marks</em> bytes has their high bits set, and is exact up to its first mark. */
public final class Letters {
    /** Of a number below 2^63. */
    public static final int MOST_DIGITS = 19;

    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long EACH_BYTE = 0x0101_0101_0101_0101L;
    private static final long HIGH_BITS = EACH_BYTE << 7;
    private static final long EIGHT_DIGITS = 100_000_000;

    private Letters() {}

    /** Eight bytes, the first in the lowest bits. */
    public static long word(byte[] text, int at) {
        return (long) WORDS.get(text, at);
    }

    /** Marks the bytes that are this letter. */
    public static long equalTo(long word, int letter) {
        long differences = word ^ (letter * EACH_BYTE);
        return (differences - EACH_BYTE) & ~differences & HIGH_BITS;
    }

    static long lineEnds(long word) {
        return equalTo(word, '\n') | equalTo(word, '\r');
    }

    /** The place of the next of these two letters, or of the line's end. */
    public static int fieldEnd(byte[] text, int from, int letter, int twin) {
        for (int at = from; ; at += Long.BYTES) {
            long word = word(text, at);
            long ends = equalTo(word, letter) | equalTo(word, twin) | lineEnds(word);
            if (ends != 0) {
                return at + before(ends);
            }
        }
    }

    /** Marks the bytes that are ASCII and below this letter. */
    public static long below(long word, int least) {
        return (word - least * EACH_BYTE) & ~word & HIGH_BITS;
    }

    /** Marks the bytes that are below this letter, or beyond ASCII. */
    public static long outsideFrom(long word, int least) {
        return (word | (word - least * EACH_BYTE)) & HIGH_BITS;
    }

    /** Marks, all exactly, the bytes that are not this letter. */
    static long otherThan(long word, int letter) {
        long other = word ^ (letter * EACH_BYTE);
        return (((other & ~HIGH_BITS) + ~HIGH_BITS) | other) & HIGH_BITS;
    }

    static long unmarked(long marks) {
        return marks ^ HIGH_BITS;
    }

    /** The bytes before the first mark, or 8. */
    public static int before(long marks) {
        return Long.numberOfTrailingZeros(marks) >>> 3;
    }

    public static boolean isDigit(int letter) {
        return (char) (letter - '0') <= 9;
    }

    public static int leadingDigits(long word) {
        return before(((word + 0x46 * EACH_BYTE) | (word - '0' * EACH_BYTE)) & HIGH_BITS);
    }

    /** The digits from this place on, counted up to 24. Something else must follow them within the array's padding. */
    public static int digitsAt(byte[] text, int at) {
        int count = leadingDigits(word(text, at));
        if (!isDigit(text[at + count])) {
            return count;
        }
        count = leadingDigits(word(text, at + Long.BYTES));
        return Long.BYTES + count + (count < Long.BYTES ? 0 : leadingDigits(word(text, at + 2 * Long.BYTES)));
    }

    /** The value of 1 to {@link #MOST_DIGITS} digits, which is negative if it is 2^63 or more. */
    public static long numberAt(byte[] text, int at, int count) {
        long value = valueOf(word(text, at), count);
        if (count > 2 * Long.BYTES) {
            value = value * EIGHT_DIGITS + valueOf(word(text, at + count - 2 * Long.BYTES), Long.BYTES);
        }
        return count > Long.BYTES
                ? value * EIGHT_DIGITS + valueOf(word(text, at + count - Long.BYTES), Long.BYTES)
                : value;
    }

    /** Of the first {@code count} digits, taken from 1 to 8 modulo 8. It joins neighbours to pairs, those to fours, and those to eight. */
    static long valueOf(long word, int count) {
        long digits = (word << (-Byte.SIZE * count)) & (0x0F * EACH_BYTE);
        long pairs = ((digits * (10 << 8 | 1)) >>> 8) & 0x00FF_00FF_00FF_00FFL;
        long fours = ((pairs * (100 << 16 | 1)) >>> 16) & 0x0000_FFFF_0000_FFFFL;
        return (fours * (10_000L << 32 | 1)) >>> 32;
    }
}
