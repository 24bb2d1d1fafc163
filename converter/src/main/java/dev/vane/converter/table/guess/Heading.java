package dev.vane.converter.table.guess;

import dev.vane.converter.input.TextInput;
import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.Finding;
import dev.vane.converter.reading.Header;
import dev.vane.converter.reading.IdColumns;
import dev.vane.converter.reading.NamedVertices;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.converter.table.Missing;
import dev.vane.converter.table.Row;
import dev.vane.converter.table.RowSplitter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the rows above an edge list's edges and the columns with its ids, and says what it assumed. */
final class Heading {
    private static final int MAX_HEADER_ROWS = 20;

    private final TableSample sample;
    private final ReadOptions options;
    private final List<Finding> findings;
    private final List<Row> rows;
    private final HeaderWords words;

    /** Null unless the number of rows above the edges is known. */
    private final @Nullable Integer statedRows;

    private int first = 0;
    private int second = 1;
    private int headerRows;
    private boolean named;
    private Row comment = Row.EMPTY;
    private boolean followsEarlier;

    Heading(TableSample sample, ReadOptions options, IdColumns earlier, List<Finding> findings) {
        this.sample = sample;
        this.options = options;
        this.findings = findings;
        rows = sample.rows().subList(0, Math.min(Row.HEADING_ROWS, sample.rows().size()));
        words = new HeaderWords(rows);
        statedRows = sample.headed() ? Integer.valueOf(1) : options.headerRows();
        if (options.columns().isEmpty() && !rows.isEmpty() && (statedRows == null || statedRows == 1)) {
            takeEarlierHeader(earlier.names());
        }
        findColumns();
        if (statedRows != null) {
            headerRows = sample.statedHeaderRows(statedRows, findings);
        }
        if (!named) {
            findUnnamedHeader();
            if (options.columns().isEmpty() && !(headerRows == 0 && takeComment()) && !chooseByContent()) {
                takeEarlierColumns(earlier);
            }
            noteUnnamedHeader();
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

    /** The last row above the edges, or a comment that names the columns, or an empty row. */
    Row header() {
        return headerRows == 0 ? comment : sample.rows().get(headerRows - 1);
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

    /** Whether it has no header, and has taken the columns of an earlier part. */
    boolean followsEarlier() {
        return followsEarlier;
    }

    /** The parts of a table have their ids under the same names, wherever these stand. */
    private void takeEarlierHeader(List<String> names) {
        int[] ends = names.isEmpty() ? new int[0] : HeaderWords.columnsCalled(names, rows.get(0));
        if (ends.length == 2 && (sample.headed() || !hasNumericIds(rows.get(0)))) {
            takeHeader(0, words.shifted(ends, 0));
        }
    }

    /** The header may be in a file of its own, and a short part cannot show what a longer one has. */
    private void takeEarlierColumns(IdColumns earlier) {
        if (headerRows == 0
                && earlier.width() == Row.usualWidth(rows)
                && !earlier.numbers().isEmpty()) {
            first = earlier.index(0);
            second = earlier.index(1);
            followsEarlier = true;
            named = !earlier.names().isEmpty();
            findUnnamedHeader();
        }
    }

    /** A comment may be prose, so only words that leave no doubt make it the header. */
    private boolean takeComment() {
        Row row = sample.lastComment();
        if (row.width() != Row.usualWidth(rows) || row.width() < 2) {
            return false;
        }
        int[] ends =
                new HeaderWords(Stream.concat(Stream.of(row), rows.stream()).toList()).endsAt(0);
        boolean isTable = sample.dialect().delimiter() != RowSplitter.BLANKS
                || sample.comments().last().contains("\t");
        if (ends.length == 2 && Math.max(ends[0], ends[1]) == 1) {
            takeCommentAs(row, new int[] {0, 1});
        } else if (ends.length == 2
                && (isTable || Arrays.equals(ColumnNames.ends(row), ColumnNames.besideAttributes(row, 0, false)))) {
            takeCommentAs(row, ends);
        } else if (isTable && IdSpaces.of(row.field(0), row.field(1)) == NamedVertices.Spaces.PERHAPS_TWO) {
            comment = row;
        }
        return named;
    }

    private void takeCommentAs(Row row, int[] ends) {
        comment = row;
        takeHeader(-1, ends);
    }

    private boolean chooseByContent() {
        List<Row> body = body();
        Row header = hasPlainHeader() ? header() : Row.EMPTY;
        // The first row may be a header that shows only once the columns are known.
        Optional<ColumnChoice> choice = ColumnChoice.of(body.size() > 3 ? body.subList(1, body.size()) : body, header);
        if (choice.isPresent()) {
            first = choice.get().first();
            second = choice.get().second();
            findUnnamedHeader();
            if (!choice.get().isSettled()) {
                findings.add(Cause.COLUMNS.doubt(choice.get().reason() + ", so the ids were taken from columns "
                        + (first + 1) + " and " + (second + 1) + "; --columns chooses others"));
            }
        }
        return choice.isPresent();
    }

    private void findColumns() {
        List<String> wanted = options.columns();
        long one = wanted.isEmpty() ? -1 : Header.number(wanted.get(0));
        long other = wanted.isEmpty() ? -1 : Header.number(wanted.get(1));
        boolean byNumber = Math.min(one, other) > 0
                && !(sample.headed() && Math.max(one, other) > rows.get(0).width());
        if (byNumber) {
            first = (int) Math.min(TextInput.MAX_LINE_BYTES, one) - 1;
            second = (int) Math.min(TextInput.MAX_LINE_BYTES, other) - 1;
        }
        int candidates = Math.min(rows.size(), Objects.requireNonNullElse(statedRows, MAX_HEADER_ROWS));
        for (int index = 0;
                index < candidates && !named && (sample.headed() || !hasNumericIds(rows.get(index)));
                index++) {
            int[] ends = wanted.isEmpty() || byNumber
                    ? words.endsAt(index)
                    : HeaderWords.columnsCalled(wanted, rows.get(index));
            if (ends.length == 2 && canBeHeader(index)) {
                takeHeader(index, byNumber ? new int[] {first, second} : words.shifted(ends, index));
            }
        }
        if (!wanted.isEmpty() && !byNumber && !named && !rows.isEmpty()) {
            findInComment(wanted);
        }
    }

    private void findInComment(List<String> wanted) {
        int[] ends = HeaderWords.columnsCalled(
                wanted.stream().map(name -> name.replaceFirst("^[#%]+ *", "")).toList(), sample.lastComment());
        if (ends.length == 2) {
            takeCommentAs(sample.lastComment(), ends);
        } else {
            findings.add(Cause.COLUMNS.refusal("no header row has the columns " + String.join(" and ", wanted)
                    + "; the first row is " + rows.get(0).quoted()));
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
        if (index > 0 && statedRows == null) {
            findings.add(sample.skipped(index));
        }
    }

    private void findUnnamedHeader() {
        if (statedRows == null) {
            headerRows = 0;
            while (headerRows < Math.min(MAX_HEADER_ROWS, rows.size() - 1) && isAboveTheEdges(headerRows)) {
                headerRows++;
            }
        }
    }

    /** Whether the only row above the edges is known as their header, or has a word above each of their columns. */
    boolean hasPlainHeader() {
        Row header = header();
        return headerRows == 1
                && (statedRows != null
                        || (header.width() == Row.usualWidth(body())
                                && header.fields().stream()
                                        .noneMatch(field -> Row.isNumeric(field) || Missing.is(field))));
    }

    private void noteUnnamedHeader() {
        if (statedRows != null || (named && headerRows == 0)) {
            return;
        } else if (headerRows > 0 && !hasPlainHeader()) {
            findings.add(sample.skipped(headerRows));
        }
        if (rows.size() > headerRows + 1
                && isStranger(headerRows)
                && (headerRows == 0 || !hasIds(rows.get(headerRows - 1)))) {
            findings.add(Cause.HEADER.doubt("the row " + rows.get(headerRows).quoted()
                    + " was read as an edge; give --header-rows " + (headerRows + 1) + " if it names the columns"));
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
        if (row.width() != Row.usualWidth(rows) || !(Missing.is(one) || Missing.is(other))) {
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
                    && !Missing.is(row.field(column))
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
