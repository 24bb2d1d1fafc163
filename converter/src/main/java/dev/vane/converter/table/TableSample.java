package dev.vane.converter.table;

import dev.vane.converter.input.Cursor;
import dev.vane.converter.reading.Reading;
import dev.vane.converter.reading.Source;
import java.util.List;

/**
 * The first rows of a text, split into fields.
 *
 * @param whole whether the text has no others
 * @param text the sample without its punctuation
 */
public record TableSample(Dialect dialect, List<Row> rows, boolean whole, Cursor text) {
    private static final int ROWS = 300;

    public static TableSample of(Source source) {
        return source.study(TableSample.class, TableSample::take);
    }

    private static TableSample take(Source source) {
        return in(Dialect.find(source.sample(), source.options()), source);
    }

    /** For a format that says what its delimiter is. */
    public static TableSample splitAt(char delimiter, Source source) {
        return in(new Dialect(delimiter, Punctuation.NONE, source.options().markedIds()), source);
    }

    private static TableSample in(Dialect dialect, Source source) {
        Cursor text = dialect.plainCopy(source.sample());
        List<Row> rows = Row.of(text, dialect.splitter(), ROWS);
        return new TableSample(dialect, rows, text.isLast() && !text.hasMore(), text);
    }

    /** Passes the text's first rows, which the user may have counted. */
    void skip(int count, Source source) {
        for (int line = 0; count > 0 && line < rows.get(count - 1).linesToEnd(); line++) {
            source.text().skipLine();
        }
    }

    int checkedHeaderRows(int stated, Reading reading) {
        if (stated > rows.size()) {
            throw reading.error("--header-rows is " + stated + ", but only " + rows.size() + " rows can be skipped");
        }
        return stated;
    }

    void warnSkipped(int count, Reading reading) {
        reading.warn("skipped " + rows.get(0).quoted() + (count > 1 ? " and " + (count - 1) + " more" : "")
                + " as a title or header; --header-rows says how many rows to skip");
    }
}
