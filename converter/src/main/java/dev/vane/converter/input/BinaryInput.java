package dev.vane.converter.input;

import dev.vane.engine.error.JobException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Whole numbers from a binary file. */
public final class BinaryInput {
    private final Input input;
    private final ByteBuffer buffer;
    private long passed;

    public BinaryInput(Input input, ByteOrder order) {
        this.input = input;
        this.buffer = ByteBuffer.allocate(1 << 16).order(order).limit(0);
    }

    /** Reads 1, 2, 4 or 8 bytes. Only eight can give a negative number. */
    public long next(int width) {
        if (buffer.remaining() < width && refill() < width) {
            throw input.error(
                    "it is cut short after " + (passed + buffer.limit()) + " bytes; download or copy it again");
        }
        return switch (width) {
            case 1 -> buffer.get() & 0xFF;
            case Short.BYTES -> buffer.getShort() & 0xFFFF;
            case Integer.BYTES -> buffer.getInt() & 0xFFFF_FFFFL;
            default -> buffer.getLong();
        };
    }

    /** For the numbers from here on. */
    public void order(ByteOrder order) {
        buffer.order(order);
    }

    /** Reads a number that must lie between 0 and {@code max}. */
    public long next(int width, long max, String what) {
        long value = next(width);
        if (value < 0 || value > max) {
            throw error(width, what + " is " + Long.toUnsignedString(value) + ", but at most " + max + " is possible");
        }
        return value;
    }

    private int refill() {
        passed += buffer.position();
        buffer.compact();
        buffer.limit(buffer.position() + input.read(buffer.array(), buffer.position(), buffer.remaining()))
                .rewind();
        return buffer.remaining();
    }

    public void requireEnd(String advice) {
        if (buffer.hasRemaining() || refill() > 0) {
            throw error(0, "more bytes follow the graph's end; " + advice);
        }
    }

    /** An error about the last {@code width} bytes. */
    public JobException error(int width, String finding) {
        return input.error("offset " + (passed + buffer.position() - width) + ": " + finding);
    }
}
