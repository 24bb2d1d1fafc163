package dev.vane.converter.export;

import dev.vane.engine.memory.ByteArray;
import java.nio.ByteBuffer;
import java.util.function.Consumer;

/** Collects text or binary output off the heap, and empties itself when it is full. */
final class OutputBuffer {
    /** More than any one number needs, with the eight bytes that are stored at once. */
    private static final int SLACK = 32;

    private static final long EIGHT_DIGITS = 100_000_000;
    private static final long ASCII_ZEROS = 0x3030_3030_3030_3030L;

    private final ByteArray bytes;
    private final long limit;
    private final Consumer<ByteBuffer> drain;
    private long size;

    OutputBuffer(ByteArray bytes, Consumer<ByteBuffer> drain) {
        this.bytes = bytes;
        this.limit = bytes.length() - SLACK;
        this.drain = drain;
    }

    void put(int oneByte) {
        makeRoom();
        bytes.set(size++, (byte) oneByte);
    }

    void ascii(String text) {
        for (int index = 0; index < text.length(); index++) {
            put(text.charAt(index));
        }
    }

    void bigEndianInt(int value) {
        makeRoom();
        bytes.setLong(size, Integer.reverseBytes(value));
        size += Integer.BYTES;
    }

    void bigEndianLong(long value) {
        bigEndianInt((int) (value >>> Integer.SIZE));
        bigEndianInt((int) value);
    }

    void littleEndian(long value, int width) {
        makeRoom();
        bytes.setLong(size, value);
        size += width;
    }

    void decimal(long value) {
        makeRoom();
        if (value >= 0 && value < EIGHT_DIGITS) {
            leadingDigits(value);
        } else {
            longDecimal(value);
        }
    }

    private void longDecimal(long value) {
        if (value < 0) {
            bytes.set(size++, (byte) '-');
        }
        // Divided first, since the most negative number has no absolute value.
        long high = Math.abs(value / EIGHT_DIGITS);
        long low = Math.abs(value % EIGHT_DIGITS);
        if (high == 0) {
            leadingDigits(low);
            return;
        }
        if (high >= EIGHT_DIGITS) {
            leadingDigits(high / EIGHT_DIGITS);
            allDigits(high % EIGHT_DIGITS);
        } else {
            leadingDigits(high);
        }
        allDigits(low);
    }

    private void leadingDigits(long value) {
        long digits = digitsOf(value);
        int zeros = Long.numberOfTrailingZeros(digits | 1L << 56) / Byte.SIZE;
        bytes.setLong(size, (digits | ASCII_ZEROS) >>> (zeros * Byte.SIZE));
        size += Long.BYTES - zeros;
    }

    private void allDigits(long value) {
        bytes.setLong(size, digitsOf(value) | ASCII_ZEROS);
        size += Long.BYTES;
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

    private void makeRoom() {
        if (size > limit) {
            flush();
        }
    }

    void flush() {
        drain.accept(bytes.buffer(0, (int) size));
        size = 0;
    }
}
