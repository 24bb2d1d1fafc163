package dev.vane.converter.table.guess;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.vane.converter.input.Cursor;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.converter.table.Dialect;
import dev.vane.converter.table.Punctuation;
import dev.vane.converter.table.Row;
import java.util.List;
import java.util.Optional;

/** Finds how the rows of a text are written. */
final class Dialects {
    private Dialects() {}

    static Dialect find(Cursor sample, ReadOptions options) {
        Character stated = options.delimiter();
        boolean marked = options.markedIds();
        Punctuation frame = findFrame(Lines.of(sample, marked));
        Cursor inside = new Dialect(stated != null ? stated : ',', frame, marked).plainCopy(sample);
        Optional<Dialect> withHeadMark = HeadMark.find(Lines.of(inside, marked), frame, options);
        if (withHeadMark.isPresent()) {
            return withHeadMark.get();
        }
        Dialect doubling = new Dialect(stated != null ? stated : Delimiters.find(inside, marked), frame, marked);
        Dialect escaping = new Dialect(doubling.delimiter(), frame, marked, true);
        boolean inDoubt = Cursor.contains(inside.bytes(), 0, inside.length(), '\\')
                && new String(inside.bytes(), 0, inside.length(), ISO_8859_1).contains("\\\"");
        return inDoubt && evenRows(inside, escaping) > evenRows(inside, doubling) ? escaping : doubling;
    }

    /** A quote that is misread joins rows or splits fields. */
    private static int evenRows(Cursor sample, Dialect dialect) {
        List<Row> rows = Row.of(sample, dialect.splitter(), Integer.MAX_VALUE);
        int width = Row.usualWidth(rows);
        return Row.count(rows, row -> row.width() == width);
    }

    /** Finds what stands around whole rows. */
    private static Punctuation findFrame(Lines lines) {
        if (lines.mostly(Punctuation::isBracketed)) {
            return new Punctuation(true, '\0', "", false);
        }
        for (char end : new char[] {';', ','}) {
            if (lines.mostly(line -> line.indexOf(end) == line.length() - 1 && line.matches(".*[\\s,|>:].+"))) {
                return new Punctuation(false, end, "", false);
            }
        }
        return Punctuation.NONE;
    }
}
