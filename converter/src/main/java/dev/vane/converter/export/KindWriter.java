package dev.vane.converter.export;

/** One worker's way to write a kind of export. It sees an ascending part of the calls that make up the whole. */
interface KindWriter {
    default void header() {}

    /** Before the vertex's first slot. */
    default void open(int vertex) {}

    /** Some of the vertex's slots, or none. */
    default void slots(int vertex, long from, long to) {}

    /** After the vertex's last slot. */
    default void close(int vertex) {}

    /** Writes what it holds back, at the end of a chunk. */
    default void flush() {}
}
