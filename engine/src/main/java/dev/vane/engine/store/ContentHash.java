package dev.vane.engine.store;

import java.nio.ByteBuffer;
import java.util.HexFormat;

/** Names a file by its content, so that a result can say which graph it belongs to. It guards against mix-ups only. */
public record ContentHash(long first, long second) {
    static ContentHash read(ByteBuffer buffer, int offset) {
        return new ContentHash(buffer.getLong(offset), buffer.getLong(offset + Long.BYTES));
    }

    void write(ByteBuffer buffer, int offset) {
        buffer.putLong(offset, first);
        buffer.putLong(offset + Long.BYTES, second);
    }

    /** The bytes in file order, as hexadecimal digits. */
    @Override
    public String toString() {
        HexFormat hex = HexFormat.of();
        return hex.toHexDigits(Long.reverseBytes(first)).concat(hex.toHexDigits(Long.reverseBytes(second)));
    }
}
