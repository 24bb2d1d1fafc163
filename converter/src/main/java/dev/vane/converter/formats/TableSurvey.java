package dev.vane.converter.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vane.converter.input.Cursor;
import dev.vane.converter.input.TextInput;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;

/** Finds an edge list's {@link Table} from its first rows, passes its title and header, and says what it assumed. */
final class TableSurvey {
    private static final int MAX_HEADER_ROWS = 20;
    private static final int WIDEST_RAGGED_TABLE = 4;

    private final TextInput text;
    private final Reading reading;
    private final ReadOptions options;
    private final char delimiter;
    private final List<Row> rows;
    private int first = 0;
    private int second = 1;
    private int headerRows;
    private boolean named;

    TableSurvey(TextInput text, Reading reading) {
        this.text = text;
        this.reading = reading;
        this.options = reading.options();
        Cursor sample = text.sample();
        delimiter = options.delimiter() != null ? options.delimiter() : Delimiters.find(sample);
        rows = Row.of(sample, delimiter);
    }

    Table survey() {
        findColumns();
        if (options.headerRows() != null) {
            headerRows = options.headerRows();
            if (headerRows > rows.size()) {
                throw reading.error(
                        "--header-rows is " + headerRows + ", but only " + rows.size() + " rows can be skipped");
            }
        } else if (!named) {
            findUnnamedHeader();
        }
        List<Row> body = rows.subList(headerRows, rows.size());
        int width = Row.usualWidth(body);

        if (options.columns().isEmpty() && !named) {
            checkShape(body, width);
        }
        for (int line = 0; line < headerLines(); line++) {
            text.skipLine();
        }
        List<String> header =
                headerRows == 0 ? List.of() : rows.get(headerRows - 1).fields();
        return new Table(delimiter, first, second, evenWidth(body), header);
    }

    /** Leaves out the last row, which may be cut, and a first of several, which may be a count line. */
    private static int evenWidth(List<Row> body) {
        List<Row> inner = body.subList(body.size() > 2 ? 1 : 0, Math.max(0, body.size() - 1));
        int width = Row.usualWidth(inner);
        boolean even =
                Row.count(inner, row -> row.width() != width || row.field(2).startsWith("{")) == 0;
        return even ? width : 0;
    }

    /** The first row after the header, if it is one that could count the others. */
    Optional<Row> possibleCountLine() {
        if (options.headerRows() != null || headerRows >= rows.size() - 1 || Math.max(first, second) > 1) {
            return Optional.empty();
        }
        Row row = rows.get(headerRows);
        int counts = CountLine.numbersOf(row).length;
        return counts == 2 || counts == 3 ? Optional.of(row) : Optional.empty();
    }

    int usualWidth() {
        return Row.usualWidth(rows.subList(headerRows, rows.size()));
    }

    /** The lines that {@link #survey} has passed. */
    int headerLines() {
        return headerRows == 0 ? 0 : rows.get(headerRows - 1).linesToEnd();
    }

    private void findColumns() {
        List<String> wanted = options.columns();
        boolean byNumber = !wanted.isEmpty() && Header.number(wanted.get(0)) > 0 && Header.number(wanted.get(1)) > 0;
        if (byNumber) {
            first = (int) Math.min(TextInput.MAX_LINE_BYTES, Header.number(wanted.get(0))) - 1;
            second = (int) Math.min(TextInput.MAX_LINE_BYTES, Header.number(wanted.get(1))) - 1;
        }
        int candidates = Math.min(rows.size(), Objects.requireNonNullElse(options.headerRows(), MAX_HEADER_ROWS));
        for (int index = 0; index < candidates && !named && !hasNumericIds(rows.get(index)); index++) {
            int[] ends = wanted.isEmpty() || byNumber ? endsOfHeader(index) : columnsCalled(wanted, rows.get(index));
            if (ends.length == 2 && canBeHeader(index)) {
                takeHeader(index, byNumber ? new int[] {first, second} : shifted(ends, index));
            }
        }
        if (!wanted.isEmpty() && !byNumber && !named && !rows.isEmpty()) {
            throw reading.error("no header row has the columns " + String.join(" and ", wanted) + "; the first row is "
                    + rows.get(0).quoted());
        }
    }

    /** Rows above a header are a title only if they do not look like the rows below it. */
    private boolean canBeHeader(int index) {
        int width = rows.get(index).width();
        return index < 2 || Row.count(rows.subList(0, index), row -> row.width() == width && hasIds(row)) < 2;
    }

    private int[] endsOfHeader(int index) {
        Row row = rows.get(index);
        int[] ends = ColumnNames.ends(row);
        if (ends.length == 2) {
            // A title such as "Links from pages to pages" has those words too.
            boolean fits =
                    index + 1 == rows.size() || Math.abs(rows.get(index + 1).width() - row.width()) <= 1;
            return fits && !recurs(row.field(ends[0]), index, ends) && !recurs(row.field(ends[1]), index, ends)
                    ? ends
                    : new int[0];
        }
        // pandas and R write a column of row numbers that has no name.
        int start = row.field(0).isEmpty() ? 1 : 0;
        String below = index + 1 < rows.size() ? rows.get(index + 1).field(start) : "";
        boolean indexed = start == 1
                && !row.field(1).isEmpty()
                && !row.field(2).isEmpty()
                && index + 1 < rows.size()
                && rows.get(index + 1).isNumeric(0);
        boolean numbered = ColumnNames.areNumbered(row.field(start), row.field(start + 1), below)
                && !below.isEmpty()
                && !recurs(row.field(start), index, start, start + 1)
                && !recurs(row.field(start + 1), index, start, start + 1);
        return indexed || numbered ? new int[] {start, start + 1} : new int[0];
    }

    private static int[] columnsCalled(List<String> names, Row row) {
        int[] columns = {-1, -1};
        for (int column = row.width() - 1; column >= 0; column--) {
            String name = new String(row.field(column).getBytes(ISO_8859_1), UTF_8);
            for (int end = 0; end < 2; end++) {
                columns[end] = name.equalsIgnoreCase(names.get(end)) ? column : columns[end];
            }
        }
        return columns[0] < 0 || columns[1] < 0 || columns[0] == columns[1] ? new int[0] : columns;
    }

    /** R's write.table numbers the rows and leaves that column out of the header. */
    private int[] shifted(int[] ends, int index) {
        List<Row> body = rows.subList(index + 1, rows.size());
        for (int row = 0; row < body.size(); row++) {
            if (body.get(row).width() != rows.get(index).width() + 1
                    || Header.number(body.get(row).field(0)) != row + 1) {
                return ends;
            }
        }
        return body.size() > 2 ? new int[] {ends[0] + 1, ends[1] + 1} : ends;
    }

    private void takeHeader(int index, int[] ends) {
        named = true;
        headerRows = index + 1;
        first = ends[0];
        second = ends[1];
        if (options.columns().isEmpty() && Math.max(first, second) > 1) {
            reading.warn("by its header, the ids are in columns " + (first + 1) + " and " + (second + 1)
                    + "; --columns chooses others");
        }
        if (index > 0 && options.headerRows() == null) {
            warnSkipped(index);
        }
    }

    private void findUnnamedHeader() {
        while (headerRows < Math.min(MAX_HEADER_ROWS, rows.size() - 1) && isAboveTheEdges(headerRows)) {
            headerRows++;
        }
        if (headerRows > 0) {
            warnSkipped(headerRows);
        }
        if (rows.size() > headerRows + 1
                && isStranger(headerRows)
                && (headerRows == 0 || !hasIds(rows.get(headerRows - 1)))) {
            reading.warn("the row " + rows.get(headerRows).quoted() + " was read as an edge; give --header-rows "
                    + (headerRows + 1) + " if it names the columns");
        }
    }

    private void warnSkipped(int count) {
        reading.warn("skipped " + rows.get(0).quoted() + (count > 1 ? " and " + (count - 1) + " more" : "")
                + " as a title or header; --header-rows says how many rows to skip");
    }

    private boolean isAboveTheEdges(int index) {
        Row row = rows.get(index);
        if (!hasIds(row)) {
            // Among edges, a lone number is a count only in the first two rows.
            return index < 2 || !row.isNumeric(first);
        } else if (hasNumericIds(row)) {
            return false;
        }
        List<Row> below = rows.subList(index + 1, rows.size());
        int width = Row.usualWidth(below);
        if (!hasNumericIds(rows.get(rows.size() - 1)) || !isNumericAfterHeader(below)) {
            return isStranger(index) && headsNumbers(row, below);
        }
        return isStranger(index) || row.width() != width || (isStranger(index + 1) && index + 2 < rows.size());
    }

    /** Whether, after a few more rows of text, hardly anything but numeric ids follows. */
    private boolean isNumericAfterHeader(List<Row> below) {
        int start = 0;
        while (!hasNumericIds(below.get(start))) {
            start++;
        }
        int numeric = Row.count(below, this::hasNumericIds);
        return start <= numeric && start < MAX_HEADER_ROWS && 10 * numeric >= 9 * (below.size() - start);
    }

    /** Whether a word of this row stands above a column of numbers. */
    private static boolean headsNumbers(Row row, List<Row> below) {
        for (int index = 0; index < row.width(); index++) {
            int column = index;
            boolean word = !row.isNumeric(column)
                    && !List.of("", "NA", "NaN", "nan", "null", "NULL").contains(row.field(column));
            if (word
                    && below.get(0).isNumeric(column)
                    && Row.count(below, other -> other.isNumeric(column)) == below.size()) {
                return true;
            }
        }
        return false;
    }

    /** Whether both ids are text that no later row has. */
    private boolean isStranger(int index) {
        Row row = rows.get(index);
        return !row.isNumeric(first)
                && !row.isNumeric(second)
                && !recurs(row.field(first), index, first, second)
                && !recurs(row.field(second), index, first, second);
    }

    /** A header that joined shards repeat does not count. */
    private boolean recurs(String id, int index, int... columns) {
        List<String> own = rows.get(index).fields();
        return Row.count(
                        rows.subList(index + 1, rows.size()),
                        row -> !row.fields().equals(own)
                                && (row.field(columns[0]).equals(id)
                                        || row.field(columns[1]).equals(id)))
                > 0;
    }

    private boolean hasIds(Row row) {
        return !row.field(first).isEmpty() && !row.field(second).isEmpty();
    }

    private boolean hasNumericIds(Row row) {
        return row.isNumeric(first) && row.isNumeric(second);
    }

    /** Prose, adjacency lists and dense matrices also have two words at the start of each line. */
    private void checkShape(List<Row> body, int width) {
        if (options.format() != null) {
            return;
        }
        Predicate<Row> annotated = row -> row.field(2).startsWith("{")
                || row.field(2).startsWith("#")
                || row.field(2).startsWith("%");
        Predicate<Row> wordy =
                row -> row.width() > 2 && !annotated.test(row) && !hasNumericIds(row) && !row.isNumeric(2);
        Predicate<Row> wide = row -> row.width() > WIDEST_RAGGED_TABLE && !annotated.test(row);
        boolean ragged = Row.count(body, row -> row.width() != width) > 0;
        boolean numbersOnly =
                Row.count(body, row -> wide.test(row) && row.isNumeric(row.width() - 1) && row.isNumeric(2)) > 0;
        if (delimiter == RowSplitter.BLANKS
                && (ragged || body.size() == 1)
                && (Row.count(body, wordy) > 0 || (ragged && numbersOnly))) {
            throw reading.error("its rows differ in their number of fields, so this is no plain edge list;"
                    + " give --format, or --columns 1,2 if the first two fields are the ids");
        } else if (width > 2
                && Row.count(
                                body,
                                row -> Header.number(row.field(0)) >>> 1 == 0 && Header.number(row.field(1)) >>> 1 == 0)
                        == body.size()
                && body.size() == width) {
            throw reading.error(
                    "this looks like a dense adjacency matrix; save it as an edge list, or give --columns 1,2");
        } else if (2 * Row.count(body, wordy.or(wide)) > body.size()) {
            reading.warn("the first two of its " + width + " columns were taken for the ids; --columns chooses others");
        }
    }
}
