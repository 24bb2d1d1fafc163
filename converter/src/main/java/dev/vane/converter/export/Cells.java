package dev.vane.converter.export;

import dev.vane.engine.graph.WeightUnit;

/** Writes the cells of a table. Each is given the letter that follows it where the table is text. */
interface Cells {
    /** The most rows that come at once. The cache misses for their names overlap. */
    int BATCH = 256;

    /** Says what the table will hold, before its first cell. */
    default void header(long rows, int columns) {}

    /** Brings the names of these vertices into the cache. */
    void fetch(int[] vertices, int count);

    /** The vertex's name. */
    void write(int vertex, char following);

    void writeNull(char following);

    void count(long number, char following);

    /** So many units. A format with types has taken the unit from the sheet. */
    default void weight(long count, WeightUnit unit, char following) {
        count(count, following);
    }

    /** Writes rows of two vertices. */
    default void pairs(int[] firsts, int[] seconds, int count, char gap) {
        fetch(seconds, count);
        for (int row = 0; row < count; row++) {
            write(firsts[row], gap);
            write(seconds[row], '\n');
        }
    }

    /** Writes rows of one vertex, or of a null where that is negative. */
    default void column(int[] vertices, int count) {
        fetch(vertices, count);
        for (int row = 0; row < count; row++) {
            if (vertices[row] < 0) {
                writeNull('\n');
            } else {
                write(vertices[row], '\n');
            }
        }
    }

    /** Hands on what it holds back, at the end of a row. */
    default void flush() {}
}
