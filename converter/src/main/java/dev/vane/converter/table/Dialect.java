package dev.vane.converter.table;

import dev.vane.converter.input.Cursor;
import java.io.Serializable;

/**
 * How the rows of a table are written.
 *
 * @param markedIds whether a row can start with an id that starts with a comment's mark
 * @param backslashes whether a quote within quotes follows a backslash, and is not doubled
 */
public record Dialect(char delimiter, Punctuation punctuation, boolean markedIds, boolean backslashes)
        implements Serializable {
    public Dialect(char delimiter, Punctuation punctuation, boolean markedIds) {
        this(delimiter, punctuation, markedIds, false);
    }

    /** The text without its punctuation. */
    public Cursor plainCopy(Cursor text) {
        Cursor copy = text.copy();
        punctuation.erase(copy, false, this);
        return copy;
    }

    public void erase(Cursor block, boolean startsInsideLine) {
        punctuation.erase(block, startsInsideLine, this);
    }

    public RowSplitter splitter() {
        return new RowSplitter(delimiter, markedIds, backslashes);
    }
}
