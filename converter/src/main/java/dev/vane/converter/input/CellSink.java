package dev.vane.converter.input;

import java.nio.charset.StandardCharsets;

/** Takes the cells of a table, row by row. */
public interface CellSink {
    void number(long value);

    /** The bytes are UTF-8, and valid only during the call. */
    void text(byte[] bytes, int from, int to);

    /** A number that may be 2^63 or more. */
    default void unsigned(long value) {
        byte[] digits = Long.toUnsignedString(value).getBytes(StandardCharsets.ISO_8859_1);
        text(digits, 0, digits.length);
    }
}
