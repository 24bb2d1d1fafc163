package dev.vane.converter.table;

import dev.vane.converter.input.Cursor;
import dev.vane.converter.reading.ReadOptions;
import java.io.Serializable;
import java.util.Optional;

/**
 * How the rows of a table are written.
 *
 * @param markedIds whether a row can start with an id that starts with a comment's mark
 */
public record Dialect(char delimiter, Punctuation punctuation, boolean markedIds) implements Serializable {
    static Dialect find(Cursor sample, ReadOptions options) {
        Character stated = options.delimiter();
        Punctuation frame = Punctuation.findFrame(Lines.of(sample, options.markedIds()));
        Dialect framed = new Dialect(stated != null ? stated : ',', frame, options.markedIds());
        Cursor inside = framed.plainCopy(sample);
        Optional<HeadMark> mark = HeadMark.find(Lines.of(inside, options.markedIds()), stated);
        if (mark.isPresent()) {
            return new Dialect(mark.get().delimiter(), frame.with(mark.get()), options.markedIds());
        }
        return stated != null
                ? framed
                : new Dialect(Delimiters.find(inside, options.markedIds()), frame, options.markedIds());
    }

    /** The text without its punctuation. */
    Cursor plainCopy(Cursor text) {
        Cursor copy = text.copy();
        punctuation.erase(copy, false, this);
        return copy;
    }

    public RowSplitter splitter() {
        return new RowSplitter(delimiter, markedIds);
    }
}
