package dev.vane.converter.reading;

import dev.vane.converter.input.Cursor;

/** One thread's parser. Blocks are parsed side by side, and then committed one at a time in the order of the file. */
public interface BlockParser {
    /** Parses to the end of the block. It may leave that to {@link #commit} if it depends on the block before. */
    void parse(Cursor block, boolean startsInsideLine);

    /** Does only what needs the order, since other threads wait for it. */
    void commit(Cursor block);

    /** Does the rest, side by side again. */
    default void store() {}
}
