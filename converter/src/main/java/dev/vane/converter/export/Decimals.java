package dev.vane.converter.export;

import dev.vane.engine.memory.Bits;
import dev.vane.engine.memory.ByteArray;

/** Writes numbers eight digits at a time. Each call returns where the number ends, and may spoil seven bytes after that. */
final class Decimals {
    static final int MOST_LETTERS = 20;

    private static final long EIGHT_DIGITS = 100_000_000;
    private static final long ASCII_ZEROS = 0x3030_3030_3030_3030L;

    private Decimals() {}

    static long put(long value, ByteArray bytes, long at) {
        return value >= 0 && value < EIGHT_DIGITS ? leadingDigits(value, bytes, at) : putLong(value, bytes, at);
    }

    private static long putLong(long value, ByteArray bytes, long at) {
        bytes.set(at, (byte) '-');
        long end = at + Bits.oneIfBelow(value, 0);
        // Divided first, since the most negative number has no absolute value.
        long high = Math.abs(value / EIGHT_DIGITS);
        long low = Math.abs(value % EIGHT_DIGITS);
        if (high == 0) {
            return leadingDigits(low, bytes, end);
        } else if (high < EIGHT_DIGITS) {
            return allDigits(low, bytes, leadingDigits(high, bytes, end));
        }
        return allDigits(
                low, bytes, allDigits(high % EIGHT_DIGITS, bytes, leadingDigits(high / EIGHT_DIGITS, bytes, end)));
    }

    private static long leadingDigits(long value, ByteArray bytes, long at) {
        long digits = digitsOf(value);
        int zeros = Long.numberOfTrailingZeros(digits | 1L << 56) >>> 3;
        bytes.setLong(at, (digits | ASCII_ZEROS) >>> (zeros * Byte.SIZE));
        return at + Long.BYTES - zeros;
    }

    private static long allDigits(long value, ByteArray bytes, long at) {
        bytes.setLong(at, digitsOf(value) | ASCII_ZEROS);
        return at + Long.BYTES;
    }

    /** Eight digits, the first in the lowest byte. Each step halves all groups at once, dividing by multiplying. */
    private static long digitsOf(long value) {
        long firstFour = (value * 109_951_163) >>> 40;
        long fours = firstFour | (value - firstFour * 10_000) << 32;
        long firstTwos = ((fours * 10_486) >>> 20) & 0x0000_007F_0000_007FL;
        long twos = firstTwos | (fours - firstTwos * 100) << 16;
        long firstOnes = ((twos * 103) >>> 10) & 0x000F_000F_000F_000FL;
        return firstOnes | (twos - firstOnes * 10) << 8;
    }
}
