package dev.vane.converter.table;

import dev.vane.converter.input.TextInput;
import dev.vane.converter.reading.Comments;
import dev.vane.converter.reading.Header;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.converter.reading.Reading;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;

/** Finds the rows above an edge list's edges and the columns with its ids, and says what it assumed. */
final class Heading {
    private static final int MAX_HEADER_ROWS = 20;

    private final TableSample sample;
    private final Reading reading;
    private final ReadOptions options;
    private final List<Row> rows;
    private final HeaderWords words;
    private int first = 0;
    private int second = 1;
    private int headerRows;
    private boolean named;

    Heading(TableSample sample, Comments comments, Reading reading) {
        this.sample = sample;
        this.reading = reading;
        this.options = reading.options();
        this.rows = sample.rows()
                .subList(0, Math.min(Row.HEADING_ROWS, sample.rows().size()));
        this.words = new HeaderWords(rows);
        findColumns();
        if (options.headerRows() != null) {
            headerRows = sample.checkedHeaderRows(options.headerRows(), reading);
        }
        if (!named && options.headerRows() == null && !rows.isEmpty()) {
            takeEarlierHeader();
        }
        if (!named) {
            findUnnamedHeader();
            if (options.columns().isEmpty() && !(headerRows == 0 && takeComment(comments.last()))) {
                chooseByContent();
            }
            warnOfUnnamedHeader();
        }
    }

    int first() {
        return first;
    }

    int second() {
        return second;
    }

    int headerRows() {
        return headerRows;
    }

    /** Whether a header's words have told which columns hold the ids. */
    boolean isNamed() {
        return named;
    }

    /** The last row above the edges, or an empty one. */
    Row header() {
        return headerRows == 0 ? new Row(List.of(), 0) : sample.rows().get(headerRows - 1);
    }

    /** The sampled rows below the header, without its repeats. */
    List<Row> body() {
        List<Row> body =
                new ArrayList<>(sample.rows().subList(headerRows, sample.rows().size()));
        if (!header().isNumeric(first)) {
            body.removeIf(row -> row.fields().equals(header().fields()));
        }
        return body;
    }

    /** A short shard cannot show what a longer one has. */
    private void takeEarlierHeader() {
        List<String> names = reading.earlierColumnNames();
        int[] ends = names.isEmpty() ? new int[0] : HeaderWords.columnsCalled(names, rows.get(0));
        if (ends.length == 2 && ends[0] != ends[1] && !hasNumericIds(rows.get(0))) {
            named = true;
            headerRows = 1;
            first = ends[0];
            second = ends[1];
        }
    }

    /** NumPy and others write the header as a comment. */
    private boolean takeComment(String comment) {
        Row row = Row.parse(comment.replaceFirst("^[#%]+", ""), sample.dialect().delimiter());
        int[] ends = row.width() == Row.usualWidth(rows) ? ColumnNames.ends(row) : new int[0];
        if (ends.length == 2
                && (Math.max(ends[0], ends[1]) == 1 || Arrays.equals(ends, ColumnNames.besideAttributes(row, 0)))) {
            takeHeader(-1, Math.max(ends[0], ends[1]) == 1 ? new int[] {0, 1} : ends);
        }
        return named;
    }

    private void chooseByContent() {
        List<Row> body = body();
        // The first row may be a header that shows only once the columns are known.
        Optional<ColumnChoice> choice = ColumnChoice.of(body.size() > 3 ? body.subList(1, body.size()) : body);
        if (choice.isPresent()) {
            first = choice.get().first();
            second = choice.get().second();
            findUnnamedHeader();
            reading.warn(choice.get().reason() + ", so the ids were taken from columns " + (first + 1) + " and "
                    + (second + 1) + "; --columns chooses others");
        }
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
            int[] ends = wanted.isEmpty() || byNumber
                    ? words.endsAt(index)
                    : HeaderWords.columnsCalled(wanted, rows.get(index));
            if (ends.length == 2 && canBeHeader(index)) {
                takeHeader(index, byNumber ? new int[] {first, second} : words.shifted(ends, index));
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
            sample.warnSkipped(index, reading);
        }
    }

    private void findUnnamedHeader() {
        if (options.headerRows() == null) {
            headerRows = 0;
            while (headerRows < Math.min(MAX_HEADER_ROWS, rows.size() - 1) && isAboveTheEdges(headerRows)) {
                headerRows++;
            }
        }
    }

    private void warnOfUnnamedHeader() {
        if (options.headerRows() != null || named) {
            return;
        } else if (headerRows > 0) {
            sample.warnSkipped(headerRows, reading);
        }
        if (rows.size() > headerRows + 1
                && isStranger(headerRows)
                && (headerRows == 0 || !hasIds(rows.get(headerRows - 1)))) {
            reading.warn("the row " + rows.get(headerRows).quoted() + " was read as an edge; give --header-rows "
                    + (headerRows + 1) + " if it names the columns");
        }
    }

    private boolean isAboveTheEdges(int index) {
        Row row = rows.get(index);
        if (isIncomplete(row)) {
            return false;
        } else if (index == 0 && numbersItsColumns(row)) {
            return true;
        } else if (!hasIds(row)) {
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

    /** An edge that lacks an end is no title, though a count that a spreadsheet has padded looks the same. */
    private boolean isIncomplete(Row row) {
        String one = row.field(first);
        String other = row.field(second);
        if (row.width() != Row.usualWidth(rows) || !(Column.isMissing(one) || Column.isMissing(other))) {
            return false;
        }
        return one.isEmpty() ? row.isNumeric(second) : !other.isEmpty() || options.skipIncomplete();
    }

    /** pandas calls columns without names 0, 1, 2. */
    private boolean numbersItsColumns(Row row) {
        for (int column = 0; column < row.width(); column++) {
            if (!row.field(column).equals(Integer.toString(column))) {
                return false;
            }
        }
        return row.width() > 1
                && rows.size() > 2
                && Row.count(rows, other -> other.isNumeric(first)) == 1
                && Row.count(rows, other -> other.isNumeric(second)) == 1;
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
            Predicate<Row> holdsNumber =
                    other -> other.isNumeric(column) || Column.kindOf(other.field(column)) == Column.Kind.TIME;
            if (!holdsNumber.test(row)
                    && !Column.isMissing(row.field(column))
                    && holdsNumber.test(below.get(0))
                    && Row.count(below, holdsNumber) == below.size()) {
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
                && !words.recurs(row.field(first), index, first, second)
                && !words.recurs(row.field(second), index, first, second);
    }

    private boolean hasIds(Row row) {
        return !row.field(first).isEmpty() && !row.field(second).isEmpty();
    }

    private boolean hasNumericIds(Row row) {
        return row.isNumeric(first) && row.isNumeric(second);
    }
}
