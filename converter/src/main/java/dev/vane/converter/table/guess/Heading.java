package dev.vane.converter.table.guess;

import dev.vane.converter.input.TextInput;
import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.Finding;
import dev.vane.converter.reading.Header;
import dev.vane.converter.reading.IdColumns;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.converter.table.Missing;
import dev.vane.converter.table.Row;
import dev.vane.converter.table.guess.ColumnJudge.Candidate;
import dev.vane.converter.table.guess.ColumnJudge.Pair;
import dev.vane.engine.error.Choice;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the rows above an edge list's edges and the columns with its ids, and says what it assumed. */
final class Heading {
    private static final int MAX_HEADER_ROWS = 20;
    private static final int ROWS_PAST_CHANCE = 8;

    private final TableSample sample;
    private final ReadOptions options;
    private final List<Finding> findings;
    private final List<Row> rows;

    /** Null unless the number of rows above the edges is known. */
    private final @Nullable Integer statedRows;

    private int first = 0;
    private int second = 1;
    private boolean chosen;
    private int headerRows;
    private boolean named;
    private Row comment = Row.EMPTY;
    private boolean followsEarlier;

    Heading(TableSample sample, ReadOptions options, IdColumns earlier, List<Finding> findings) {
        this.sample = sample;
        this.options = options;
        this.findings = findings;
        rows = sample.rows().subList(0, Math.min(Row.HEADING_ROWS, sample.rows().size()));
        statedRows = sample.headed() ? Integer.valueOf(1) : options.headerRows();
        findNamedHeader(earlier.names());
        if (statedRows != null) {
            headerRows = sample.statedHeaderRows(statedRows, findings);
        } else if (!named) {
            findUnnamedHeader();
        }
        if (!chosen
                && headerRows == 0
                && earlier.width() == Row.usualWidth(rows)
                && !earlier.numbers().isEmpty()) {
            // The header may be in a file of its own, and a short part cannot show what a longer one has.
            take(earlier.index(0), earlier.index(1));
            followsEarlier = true;
            named = !earlier.names().isEmpty();
        } else if (headerRows == 0 && !named) {
            takeComment();
        }
        if (!chosen && !rows.isEmpty()) {
            judge(earlier);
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

    /** Whether the header is known by its words. */
    boolean isNamed() {
        return named;
    }

    /** Whether it has no header, and has taken the columns of an earlier part. */
    boolean followsEarlier() {
        return followsEarlier;
    }

    /** The last row above the edges as it is written, or an empty row. */
    Row headerRow() {
        return headerRows == 0 ? Row.EMPTY : sample.rows().get(headerRows - 1);
    }

    /** What that row or a comment calls each column, or an empty row. */
    Row header() {
        Row header = headerRows == 0 ? comment : aligned(headerRows - 1);
        return named || statedRows != null || header.width() >= Row.usualWidth(body()) ? header : Row.EMPTY;
    }

    /** R's write.table names the rows, and leaves that column out of the header. Others start the header with a mark. */
    private Row aligned(int index) {
        Row row = sample.rows().get(index);
        List<Row> below = rows.subList(Math.min(rows.size(), index + 1), rows.size());
        if (row.width() > 2
                && row.width() == Row.usualWidth(below) + 1
                && row.field(0).matches("\\p{Punct}+")) {
            return new Row(row.fields().subList(1, row.width()), row.linesToEnd());
        }
        return row.width() > 1
                        && below.size() > 2
                        && Row.count(below, other -> other.width() != row.width() + 1) == 0
                        && Column.of(below, 0).isUnique()
                ? new Row(Stream.concat(Stream.of(""), row.fields().stream()).toList(), row.linesToEnd())
                : row;
    }

    /** The sampled rows below the header, without its repeats. */
    List<Row> body() {
        List<Row> body =
                new ArrayList<>(sample.rows().subList(headerRows, sample.rows().size()));
        if (headerRows > 0 && !headerRow().isNumeric(first)) {
            body.removeIf(row -> row.fields().equals(headerRow().fields()));
        }
        return body;
    }

    private void take(int one, int other) {
        first = one;
        second = other;
        chosen = true;
    }

    private void judge(IdColumns earlier) {
        List<Row> body = body();
        Row header = header();
        int width = body.isEmpty() ? header.width() : Row.usualWidth(body);
        ColumnJudge judge = judgeOf(body, header, width);
        boolean asEarlier =
                headerRows == 0 && !earlier.numbers().isEmpty() && judge.allows(earlier.index(0), earlier.index(1));
        boolean reversed = judge.best().left().name().role() < 0
                && judge.best().right().name().role() > 0;
        Candidate one = reversed ? judge.best().right() : judge.best().left();
        Candidate other = reversed ? judge.best().left() : judge.best().right();
        take(asEarlier ? earlier.index(0) : one.place(), asEarlier ? earlier.index(1) : other.place());
        boolean mayBeLists = header.width() == 0
                && options.format() == null
                && width > 2
                && Column.of(body, 0).isUnique()
                && Column.of(body, width - 1).matches(Column.of(body, 0));
        if (!asEarlier) {
            judge.doubt(header, mayBeLists ? List.of(ListShape.AS_LISTS) : List.of())
                    .ifPresent(findings::add);
        }
    }

    /** In uneven rows and among attributes in braces, a place in the row is no column. */
    private static ColumnJudge judgeOf(List<Row> body, Row header, int width) {
        boolean hasColumns = header.width() > 2
                || (2 * Row.count(body, Row::isAnnotated) <= body.size()
                        && 4 * Row.count(body, row -> row.width() != width) <= body.size());
        return new ColumnJudge(body, ColumnNames.of(header), hasColumns ? Math.max(2, width) : 2);
    }

    /** The parts of a table have their ids under the same names, wherever these stand. */
    private void findNamedHeader(List<String> earlierNames) {
        List<String> wanted = options.columns();
        long one = wanted.isEmpty() ? -1 : Header.number(wanted.get(0));
        long other = wanted.isEmpty() ? -1 : Header.number(wanted.get(1));
        if (Math.min(one, other) > 0
                && !(sample.headed() && Math.max(one, other) > rows.get(0).width())) {
            take(
                    (int) Math.min(TextInput.MAX_LINE_BYTES, one) - 1,
                    (int) Math.min(TextInput.MAX_LINE_BYTES, other) - 1);
        }
        boolean byName = !wanted.isEmpty() && !chosen;
        int candidates = Math.min(rows.size(), Objects.requireNonNullElse(statedRows, MAX_HEADER_ROWS));
        for (int index = 0;
                index < candidates
                        && !named
                        && (sample.headed()
                                || !hasNumericIds(rows.get(index))
                                || rows.get(index).field(0).isEmpty());
                index++) {
            int[] ends =
                    ColumnNames.find(byName ? wanted : wanted.isEmpty() ? earlierNames : List.of(), aligned(index));
            if ((ends.length == 2
                            || (!byName
                                    && (index == 0 || index + 1 < rows.size())
                                    && hasWordsOfHeader(rows.subList(index, rows.size()))))
                    && canBeHeader(index)) {
                named = true;
                headerRows = index + 1;
                if (ends.length == 2) {
                    take(ends[0], ends[1]);
                }
                if (index > 0 && statedRows == null) {
                    findings.add(sample.skipped(index));
                }
            }
        }
        if (byName && !named && !rows.isEmpty()) {
            findInComment(wanted);
        }
    }

    private void findInComment(List<String> wanted) {
        int[] ends = ColumnNames.find(
                wanted.stream().map(name -> name.replaceFirst("^[#%]+ *", "")).toList(), sample.lastComment());
        if (ends.length == 2) {
            comment = sample.lastComment();
            named = true;
            take(ends[0], ends[1]);
        } else {
            findings.add(Cause.COLUMNS.refusal("no header row has the columns " + String.join(" and ", wanted)
                    + "; the first row is " + rows.get(0).quoted()));
        }
    }

    /** A comment may be prose, so only familiar words make it the header. */
    private void takeComment() {
        Row row = sample.lastComment();
        if (row.width() == Row.usualWidth(rows)
                && row.width() > 1
                && ColumnNames.of(row).areFamiliar()) {
            comment = row;
            named = true;
        }
    }

    /** For the first of these rows. A title such as "Links from pages to pages" has a header's words too, and so may an edge. */
    static boolean hasWordsOfHeader(List<Row> rows) {
        Row row = rows.get(0);
        List<Row> below = rows.stream()
                .filter(other -> !other.fields().equals(row.fields()))
                .toList();
        Row next = below.isEmpty() ? Row.EMPTY : below.get(0);
        if (!below.isEmpty() && Math.abs(next.width() - row.width()) > 1) {
            return false;
        } else if (row.field(0).isEmpty()
                && !row.field(1).isEmpty()
                && !row.field(2).isEmpty()
                && next.isNumeric(0)) {
            // pandas and R write a column of row numbers that has no name.
            return true;
        } else if (!ColumnNames.of(row).areFamiliar()) {
            return false;
        }
        Set<String> patterns = new HashSet<>();
        below.forEach(other -> other.fields().forEach(field -> patterns.add(Column.patternOf(field))));
        long alsoBelow = row.fields().stream()
                .filter(field -> !field.isEmpty() && patterns.contains(Column.patternOf(field)))
                .count();
        return 6 * alsoBelow < row.width() || headsNumbers(row, below);
    }

    /** Rows above a header are a title only if they do not look like the rows below it. */
    private boolean canBeHeader(int index) {
        int width = rows.get(index).width();
        return index < 2 || Row.count(rows.subList(0, index), row -> row.width() == width && hasIds(row)) < 2;
    }

    private void findUnnamedHeader() {
        int width = Row.usualWidth(rows);
        if (!chosen && width > 2 && !rows.get(0).fields().stream().allMatch(Row::isNumeric)) {
            // What stands above the edges shows in the columns that seem to hold them.
            Pair likely = judgeOf(
                            rows.subList(Math.min(MAX_HEADER_ROWS, rows.size() / 4), rows.size()), Row.EMPTY, width)
                    .best();
            first = likely.left().place();
            second = likely.right().place();
        }
        while (headerRows < Math.min(MAX_HEADER_ROWS, rows.size() - 1) && isAboveTheEdges(headerRows)) {
            headerRows++;
        }
        Row header = headerRow();
        boolean plain = headerRows == 1
                && header.width() == Row.usualWidth(body())
                && header.fields().stream().noneMatch(field -> Row.isNumeric(field) || Missing.is(field));
        if (headerRows > 0 && !plain) {
            findings.add(sample.skipped(headerRows));
        }
        List<Row> below = rows.subList(Math.min(headerRows + 1, rows.size()), rows.size());
        if (!below.isEmpty() && !hasIds(header) && !hasNumericIds(rows.get(headerRows))) {
            Row top = rows.get(headerRows);
            boolean callsEnds = ColumnName.of(top.field(first)).isOppositeOf(ColumnName.of(top.field(second)));
            if (callsEnds
                    || (below.size() >= ROWS_PAST_CHANCE
                            && !top.isNumeric(first)
                            && !top.isNumeric(second)
                            && headsNumbers(top, below))) {
                findings.add(headerOrEdge("an edge between ids that occur again"));
            }
        }
    }

    /** What to say of the first edge if no other edge turns out to touch it. */
    Optional<Finding> doubtAboutFirstRow() {
        if (named
                || statedRows != null
                || rows.size() < headerRows + 2
                || !isStranger(headerRows)
                || hasIds(headerRow())) {
            return Optional.empty();
        }
        Row row = rows.get(headerRows);
        List<Row> below = rows.subList(headerRows + 1, rows.size());
        boolean blendsIn = IntStream.of(first, second).allMatch(end -> {
            String id = row.field(end);
            return Row.count(below, other -> other.field(end).length() != id.length()) == 0
                    || Row.count(
                                    below,
                                    other -> Column.patternOf(other.field(end)).equals(Column.patternOf(id)))
                            > 0;
        });
        return blendsIn ? Optional.empty() : Optional.of(headerOrEdge("an edge that touches no other"));
    }

    private Finding headerOrEdge(String edge) {
        return Cause.HEADER.doubt(
                "the row " + rows.get(headerRows).quoted() + " may name the columns, or be " + edge,
                Choice.of("--header-rows", headerRows + 1, "that row is a header"),
                Choice.of("--header-rows", headerRows, "that row is an edge"));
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
            return isStranger(index)
                    && (headsNumbers(row, below) || (standsOut(row, first, below) && standsOut(row, second, below)));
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

    /** Whether a field is made of other letters than all below it, which have few shapes. */
    private static boolean standsOut(Row row, int column, List<Row> below) {
        Set<Integer> shapes = Column.of(below, column).shapes().keySet();
        return below.size() >= ROWS_PAST_CHANCE * shapes.size() && !shapes.contains(Column.shapeOf(row.field(column)));
    }

    /** Whether both ids are text that no later row has. A header that joined shards repeat does not count. */
    private boolean isStranger(int index) {
        Row row = rows.get(index);
        List<String> ids = List.of(row.field(first), row.field(second));
        Predicate<Row> hasOne = other -> !other.fields().equals(row.fields())
                && (ids.contains(other.field(first)) || ids.contains(other.field(second)));
        return !row.isNumeric(first)
                && !row.isNumeric(second)
                && Row.count(rows.subList(index + 1, rows.size()), hasOne) == 0;
    }

    private boolean hasIds(Row row) {
        return !row.field(first).isEmpty() && !row.field(second).isEmpty();
    }

    private boolean hasNumericIds(Row row) {
        return row.isNumeric(first) && row.isNumeric(second);
    }
}
