package dev.vane.converter.table.guess;

import dev.vane.converter.input.Cursor;
import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.Comments;
import dev.vane.converter.reading.Finding;
import dev.vane.converter.reading.Source;
import dev.vane.converter.table.Dialect;
import dev.vane.converter.table.Punctuation;
import dev.vane.converter.table.Row;
import dev.vane.converter.table.Table;
import java.util.List;
import java.util.function.Predicate;

/**
 * All that a decision about a table may look at, besides the options: its first rows, split into fields.
 *
 * @param whole whether the table has no others
 * @param text the sample without its punctuation
 * @param hasSuffix tests the file's name
 * @param headed whether the first row is known to name the columns, as in Parquet
 */
public record TableSample(
        Dialect dialect,
        List<Row> rows,
        boolean whole,
        Cursor text,
        Comments comments,
        Predicate<String> hasSuffix,
        boolean headed) {
    public static final int ROWS = 1000;

    /** Where there are no columns to choose among, more would only slow the start. */
    private static final int ROWS_OF_PAIRS = 300;

    public static TableSample of(Source source) {
        return source.study(TableSample.class, same -> in(Dialects.find(source.sample(), source.options()), source));
    }

    /** For a format that says what its delimiter is. */
    public static TableSample splitAt(char delimiter, Source source) {
        return in(new Dialect(delimiter, Punctuation.NONE, source.options().markedIds()), source);
    }

    private static TableSample in(Dialect dialect, Source source) {
        Cursor text = dialect.plainCopy(source.sample());
        boolean wide = Row.usualWidth(Row.of(text, dialect.splitter(), Row.HEADING_ROWS / 4)) > 2;
        List<Row> rows = Row.of(text, dialect.splitter(), wide ? ROWS : ROWS_OF_PAIRS);
        return new TableSample(
                dialect,
                rows,
                text.isLast() && !text.hasMore(),
                text,
                source.comments(),
                source.input()::hasSuffix,
                false);
    }

    /** For a table that is no text. The first row has the names of its columns. */
    static TableSample ofCells(List<Row> rows) {
        return new TableSample(
                Table.OWN.dialect(),
                rows,
                rows.size() <= ROWS,
                new Cursor(),
                new Comments(List.of(), ""),
                suffix -> false,
                true);
    }

    /** The comment above the first row, where NumPy and others write the header. */
    Row lastComment() {
        return Row.parse(comments.last().replaceFirst("^[#%]+", "").replace("\"", ""), dialect.delimiter());
    }

    /** The rows that the user has told to skip, as far as there are so many. */
    int statedHeaderRows(int stated, List<Finding> findings) {
        if (stated > rows.size()) {
            findings.add(Cause.HEADER.refusal(
                    "--header-rows is " + stated + ", but only " + rows.size() + " rows can be skipped"));
        }
        return Math.min(stated, rows.size());
    }

    Finding skipped(int count) {
        return Cause.HEADER.warning(
                "skipped " + rows.get(0).quoted() + (count > 1 ? " and " + (count - 1) + " more" : "")
                        + " as a title or header; --header-rows says how many rows to skip");
    }
}
