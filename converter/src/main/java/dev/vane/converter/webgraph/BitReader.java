package dev.vane.converter.webgraph;

import dev.vane.converter.input.Input;
import dev.vane.engine.error.JobException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Reads whole numbers in the codes of WebGraph, each byte from its highest bit down. */
final class BitReader {
    private static final int BUFFER_BYTES = 1 << 16;

    /** No number in a graph of 2^31 vertices has more, and one load gives that many at any alignment. */
    private static final int MAX_BITS = 57;

    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    private final Input input;
    private final int parameter;
    private final byte[] buffer = new byte[BUFFER_BYTES + Long.BYTES];
    private int position;
    private int end;
    private long bytesPassed;

    BitReader(Input input, int parameter) {
        this.input = input;
        this.parameter = parameter;
    }

    long read(BvSettings.Code code) {
        return switch (code) {
            case UNARY -> unary();
            case GAMMA -> gamma();
            case DELTA -> withTopBit(gamma()) - 1;
            case ZETA -> zeta();
            case GOLOMB -> unary() * parameter + below(parameter);
            case NIBBLE -> nibbles();
        };
    }

    long gamma() {
        return withTopBit(unary()) - 1;
    }

    private long zeta() {
        long shift = unary() * parameter;
        if (shift + parameter > Long.SIZE - 2) {
            throw tooLarge();
        }
        long least = 1L << shift;
        long high = bits(shift + parameter - 1);
        return high < least ? least + high - 1 : (high << 1 | bits(1)) - 1;
    }

    /** The minimal binary code. */
    private long below(int bound) {
        int width = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(bound);
        long shortCodes = (2L << width) - bound;
        long high = bits(width);
        return high < shortCodes ? high : (high << 1 | bits(1)) - shortCodes;
    }

    /** Groups of three bits, each after a bit that is set in the last. */
    private long nibbles() {
        long value = 0;
        for (int width = 0; width < MAX_BITS; width += 3) {
            long nibble = bits(4);
            value = value << 3 | (nibble & 7);
            if (nibble >= 8) {
                return value;
            }
        }
        throw tooLarge();
    }

    private long withTopBit(long lowerBits) {
        return bits(lowerBits) | 1L << lowerBits;
    }

    private long unary() {
        for (long passed = 0; ; passed += MAX_BITS) {
            int zeros = Long.numberOfLeadingZeros(peek());
            if (zeros < MAX_BITS) {
                skip(zeros + 1);
                return passed + zeros;
            }
            skip(MAX_BITS);
        }
    }

    private long bits(long count) {
        if (count > MAX_BITS) {
            throw tooLarge();
        }
        long value = peek() >>> 1 >>> (Long.SIZE - 1 - count);
        skip((int) count);
        return value;
    }

    /** Zeros follow the file's end. */
    private long peek() {
        if (end - position < Long.SIZE) {
            refill();
        }
        return (long) WORDS.get(buffer, position >>> 3) << (position & 7);
    }

    private void skip(int count) {
        position += count;
        if (position > end) {
            throw input.error(
                    "it is cut short after " + (bytesPassed + end / Byte.SIZE) + " bytes; download or copy it again");
        }
    }

    private void refill() {
        int done = position >>> 3;
        int kept = end / Byte.SIZE - done;
        System.arraycopy(buffer, done, buffer, 0, kept);
        int filled = kept + input.read(buffer, kept, BUFFER_BYTES - kept);
        WORDS.set(buffer, filled, 0L);
        bytesPassed += done;
        position &= 7;
        end = filled * Byte.SIZE;
    }

    /** Writers fill the last word with zeros. */
    void requireEnd() {
        while (peek() == 0 && position < end) {
            skip(Math.min(MAX_BITS, end - position));
        }
        if (position < end) {
            throw damaged("more follows the last vertex");
        }
    }

    private JobException tooLarge() {
        return damaged("a number is too large");
    }

    JobException damaged(String finding) {
        return input.error("offset " + (bytesPassed + position / Byte.SIZE) + ": " + finding
                + "; the file is damaged or its properties are another's, so download or copy both again");
    }
}
