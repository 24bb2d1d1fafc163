package dev.vane.converter.parquet;

import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.ByteArray;
import java.nio.ByteBuffer;

/** Off-heap bytes that grow to the largest page so far. */
final class Room {
    private final Arena arena;
    private ByteArray bytes;

    Room(Arena arena) {
        this.arena = arena;
        this.bytes = arena.rawBytes(0);
    }

    /** A little-endian buffer that is valid until the next call. */
    ByteBuffer of(int size) {
        if (size > bytes.length()) {
            bytes = arena.resize(bytes, size);
        }
        return bytes.buffer(0, size);
    }
}
