package dev.vane.converter.export;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.BitArray;
import org.jspecify.annotations.Nullable;

/** Writes the cells of a table. Each is given the letter that follows it where the table is text. */
interface Cells {
    /** Says what the table will hold, before its first cell. */
    default void header(long rows, int columns) {}

    /** Starts the cache misses for the names in these slots. With {@code tails}, only for the out-edges. */
    default void fetch(Csr graph, @Nullable BitArray tails, long from, long to) {}

    /** The vertex's name. */
    void write(int vertex, char following);

    void writeNull(char following);

    void count(long number, char following);

    /** Hands on what it holds back, at the end of a row. */
    default void flush() {}
}
