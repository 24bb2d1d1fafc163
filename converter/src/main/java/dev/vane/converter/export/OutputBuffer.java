package dev.vane.converter.export;

import dev.vane.converter.input.Letters;
import dev.vane.engine.graph.WeightUnit;
import dev.vane.engine.memory.ByteArray;
import java.nio.ByteBuffer;
import java.util.function.Consumer;

/** Collects text or binary output off the heap, and empties itself when it is full. */
final class OutputBuffer {
    /** More than a row of two numbers needs, with the eight bytes that are stored at once. */
    private static final int SLACK = 64;

    private static final int LONGEST_PAIR = 2 * Decimals.MOST_LETTERS + 3;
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
        size = Decimals.put(value, bytes, size);
    }

    /** Without zeros after the last decimal. */
    void weight(long count, WeightUnit unit) {
        if (unit.isOne()) {
            decimal(count);
        } else {
            ascii(unit.times(count).toPlainString());
        }
    }

    /** Writes rows of two numbers. The {@code rowEnd} has one or two letters. */
    void decimalPairs(long[] firsts, long[] seconds, int count, char gap, String rowEnd) {
        int end = rowEnd.charAt(0) | rowEnd.charAt(rowEnd.length() - 1) << Byte.SIZE;
        for (int from = 0, to; from < count; from = to) {
            makeRoom();
            to = (int) Math.min(count, from + 1 + (limit - size) / LONGEST_PAIR);
            size = putPairs(firsts, seconds, from, to, (byte) gap, end, rowEnd.length());
        }
    }

    /** A first number that repeats is copied. */
    private long putPairs(long[] firsts, long[] seconds, int from, int to, byte gap, int end, int endLength) {
        ByteArray out = bytes;
        long at = size;
        for (int index = from; index < to; ) {
            long first = firsts[index];
            long length = Decimals.put(first, out, at) + 1 - at;
            out.set(at + length - 1, gap);
            long start = at;
            at = Decimals.put(seconds[index++], out, at + length);
            out.setInt(at, end);
            for (at += endLength; index < to && firsts[index] == first; at += endLength) {
                for (long done = 0; done < length; done += Long.BYTES) {
                    out.setLong(at + done, out.getLong(start + done));
                }
                at = Decimals.put(seconds[index++], out, at + length);
                out.setInt(at, end);
            }
        }
        return at;
    }

    /** Copies a text that has no letter below {@code least}, and no backslash, semicolon or bar. False if it has not done so. */
    boolean putIfOrdinary(ByteArray text, long from, long to, int least) {
        long length = to - from;
        if (length > limit || to + Long.BYTES > text.length()) {
            return false;
        } else if (size + length > limit) {
            flush();
        }
        long marks = 0;
        long done = 0;
        for (; done < length && marks == 0; done += Long.BYTES) {
            long word = text.getLong(from + done);
            bytes.setLong(size + done, word);
            marks = Letters.below(word, least)
                    | Letters.equalTo(word, '\\')
                    | Letters.equalTo(word, ';')
                    | Letters.equalTo(word, '|');
        }
        boolean isOrdinary = done - Long.BYTES + Letters.before(marks) >= length;
        size += isOrdinary ? length : 0;
        return isOrdinary;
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
