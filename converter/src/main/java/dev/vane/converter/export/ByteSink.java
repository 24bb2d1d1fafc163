package dev.vane.converter.export;

import java.nio.ByteBuffer;
import java.util.function.Consumer;

/** Takes the bytes of an export in their order, from any thread but one at a time. */
@FunctionalInterface
public interface ByteSink extends Consumer<ByteBuffer> {
    /** Gives the bytes their place. Returns what is left to do for them, which threads may do side by side. */
    default Runnable claim(ByteBuffer bytes) {
        accept(bytes);
        return () -> {};
    }
}
