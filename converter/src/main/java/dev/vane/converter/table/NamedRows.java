package dev.vane.converter.table;

import dev.vane.converter.input.Place;
import dev.vane.engine.memory.Arena;
import java.util.List;

/** Takes some columns of a table of any format, in the order of its rows. Unlike those of an edge list, they are never guessed. */
public interface NamedRows {
    int ABSENT = -1;

    /** The columns, each by its name or its number from 1. */
    List<String> wanted();

    /** Is told the table's header, which may be empty, and returns the place of each wanted column or {@link #ABSENT}. */
    int[] choose(Row header, int width);

    /** For a format that says how many rows it has. */
    void expect(long rows);

    /** One for each thread. Messages count the table's rows in this {@code unit}. */
    Sink newSink(String unit, Arena arena);

    /** As a {@link dev.vane.converter.reading.BlockParser}, it takes batches side by side, and commits them in their order. */
    interface Sink {
        /** Has a cell for each wanted column, which the caller sets before it adds a row. */
        Cell[] cells();

        /** The {@code position} is its line or row, counted from 0 at the batch's start. */
        void add(long position, Place row);

        void endBatch();

        /** The batch starts at this line or row. Returns the number of rows that came before it. */
        long commit(long start);

        void store();

        default void commitAndStore(long start) {
            endBatch();
            commit(start);
            store();
        }
    }
}
