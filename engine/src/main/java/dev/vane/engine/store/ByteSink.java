package dev.vane.engine.store;

import java.io.BufferedOutputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;

/** Takes the bytes of an output in their order, from any thread but one at a time. */
public abstract class ByteSink {
    private long length;

    /** Writes the bytes, or returns what will. */
    protected abstract Runnable place(ByteBuffer bytes, long position);

    /** Gives the bytes their place. Returns what is left to do for them, which threads may do side by side. */
    public final Runnable claim(ByteBuffer bytes) {
        long position = length;
        length += bytes.remaining();
        return place(bytes, position);
    }

    /** The bytes that have their place. */
    public final long length() {
        return length;
    }

    /** For libraries. It throws only unchecked exceptions, and closing it leaves this open. */
    public final OutputStream stream(int bufferBytes) {
        OutputStream unbuffered = new OutputStream() {
            @Override
            public void write(int value) {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int from, int count) {
                claim(ByteBuffer.wrap(bytes, from, count)).run();
            }
        };
        return new BufferedOutputStream(unbuffered, bufferBytes);
    }
}
