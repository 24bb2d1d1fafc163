package dev.vane.converter.table;

import dev.vane.converter.input.Cursor;
import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.Finding;
import dev.vane.engine.error.Choice;
import java.io.Serializable;
import java.util.List;

/**
 * The layout of rows that name vertices.
 *
 * @param first the column of one end, from 0
 * @param second the column of the other end, or where a list of them starts
 * @param width the fields of every sampled row, or 0 if they differ
 * @param header the row that names the columns, which joined shards repeat; or empty
 * @param numeric for each end, whether the sample has only numbers there
 * @param extras the filled fields that usually follow the ids, if they could be further ids; else negative
 * @param own whether {@code export} has written it, so that nothing in it is in doubt
 */
public record Table(
        Dialect dialect,
        int first,
        int second,
        int width,
        List<String> header,
        List<Boolean> numeric,
        int extras,
        boolean own)
        implements Serializable {

    /** The word that starts a row of sums, in a column that holds no ids. Several such rows are of a kind of that name. */
    public static final String TOTAL = "Total";

    public static final Finding SUM_ROW = Cause.SUMS.doubt(
            "a row starts with 'Total'; remove it if it holds sums", Cause.SUMS.accepted("that row is an edge"));
    public static final Table OWN =
            new Table(new Dialect('\t', Punctuation.NONE, false), 0, 1, 2, List.of(), List.of(false, false), -1, true);

    /** For rows that have no columns beyond these. */
    public static Table ofUnevenRows(Dialect dialect, int first, int second, List<Boolean> numeric) {
        return new Table(dialect, first, second, 0, List.of(), numeric, -1, false);
    }

    /** Whether a line of so many fields could be one of the rows. */
    public boolean fits(int fields) {
        return width == 0 ? fields > 1 : fields == width;
    }

    /** The rows that a stray quote has swallowed into this field. Such a field ends inside a row, unlike one that cites some. */
    public int rowsInside(String field) {
        List<String> lines = (field + " ").lines().skip(1).toList();
        return lines.isEmpty() || !looksLikeRow(lines.get(lines.size() - 1))
                ? 0
                : (int) lines.stream().filter(this::looksLikeRow).count();
    }

    /** About so many {@link #rowsInside}. */
    public static Finding strayQuote(String quote, long rows) {
        return Cause.QUOTES
                .doubt(
                        quote + " opens a field of several lines, and such fields hide " + rows
                                + " that look like rows; remove the quote if it is a stray one",
                        Cause.QUOTES.accepted("those lines are text in a field, and no edges"))
                .times(rows);
    }

    private boolean looksLikeRow(String line) {
        Row row = Row.parse(line, dialect.delimiter());
        return numeric.contains(true)
                ? row.width() > lastColumn()
                        && row.isNumeric(first) == numeric.get(0)
                        && row.isNumeric(second) == numeric.get(1)
                : fits(row.width());
    }

    public String incomplete(String found) {
        return "expected ids in columns " + describe(first) + " and " + describe(second) + ", but found " + found;
    }

    /** For rows that could be lists. */
    public Choice asEdges() {
        return Choice.of("--columns", (first + 1) + "," + (second + 1), "an edge in each row, and then other values");
    }

    private String describe(int column) {
        return (column + 1) + (header.size() > lastColumn() ? " (" + Cursor.quote(header.get(column)) + ")" : "");
    }

    public int lastColumn() {
        return Math.max(first, second);
    }
}
