package dev.vane.converter.input;

/** Takes the cells of a table, row by row. */
public interface CellSink {
    void number(long value);

    /** The bytes are UTF-8, and valid only during the call. */
    void text(byte[] bytes, int from, int to);
}
