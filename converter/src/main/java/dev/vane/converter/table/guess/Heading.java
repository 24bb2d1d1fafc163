package dev.vane.converter.table.guess;

import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.Finding;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.converter.table.Missing;
import dev.vane.converter.table.Row;
import dev.vane.converter.table.RowSplitter;
import dev.vane.engine.error.Choice;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the rows above an edge list's edges: by their words, or else by how unlike the rows below them they are. */
final class Heading {
    private static final int MAX_HEADER_ROWS = 20;
    private static final int ROWS_PAST_CHANCE = 8;

    private final TableSample sample;
    private final List<Row> rows;

    /** Whether the header is known by its words, or the user has counted the rows above the edges. */
    private boolean certain;

    private int headerRows;
    private Row header = Row.EMPTY;

    /** A row that has all {@code wanted} names is the header. */
    Heading(TableSample sample, ReadOptions options, List<String> wanted, List<Finding> findings) {
        this.sample = sample;
        rows = sample.rows().subList(0, Math.min(Row.HEADING_ROWS, sample.rows().size()));
        Integer stated = sample.headed() ? Integer.valueOf(1) : options.headerRows();
        headerRows = stated != null ? sample.statedHeaderRows(stated, findings) : findByWords(wanted);
        certain = stated != null || headerRows > 0;
        while (!certain && headerRows < Math.min(MAX_HEADER_ROWS, rows.size() - 1) && isAboveTheEdges(headerRows)) {
            headerRows++;
        }
        boolean fits = headerRows > 0
                && (certain || aligned(headerRows - 1).width() >= Math.max(2, Row.usualWidth(body()) - 1));
        header = fits ? aligned(headerRows - 1) : Row.EMPTY;
        boolean plain = fits && (certain || header.fields().stream().allMatch(Heading::isWord));
        if (stated == null && headerRows > (plain ? 1 : 0)) {
            findings.add(sample.skipped(headerRows - (plain ? 1 : 0)));
        } else if (headerRows == 0 && isHeader(sample.lastComment(), wanted)) {
            header = sample.lastComment();
        }
    }

    int headerRows() {
        return headerRows;
    }

    /** What the last of those rows or a comment calls each column, or an empty row. */
    Row header() {
        return header;
    }

    /** The last row above the edges as it is written, or an empty row. */
    Row lastRow() {
        return headerRows == 0 ? Row.EMPTY : sample.rows().get(headerRows - 1);
    }

    /** The sampled rows below the header, without its repeats. */
    List<Row> body() {
        List<Row> body =
                new ArrayList<>(sample.rows().subList(headerRows, sample.rows().size()));
        body.removeIf(row -> row.fields().equals(lastRow().fields()) && !row.isNumeric(0));
        return body;
    }

    /** R's write.table names the rows, and leaves that column out of the header. Others start the header with a mark. */
    private Row aligned(int index) {
        List<String> fields = sample.rows().get(index).fields();
        List<Row> below = rows.subList(Math.min(rows.size(), index + 1), rows.size());
        int surplus = fields.size() - Row.usualWidth(below);
        if (surplus == 1 && fields.size() > 2 && fields.get(0).matches("\\p{Punct}+")) {
            return new Row(fields.subList(1, fields.size()), 0);
        }
        boolean lacksFirst = surplus == -1
                && fields.size() > 1
                && below.size() > 2
                && Column.of(below, 0).isUnique();
        return new Row(
                lacksFirst ? Stream.concat(Stream.of(""), fields.stream()).toList() : fields, 0);
    }

    /** A comment may be prose, so it takes familiar words or the delimiters of a wide table to make it the header. */
    private boolean isHeader(Row comment, List<String> wanted) {
        boolean wide = comment.width() > 2 && sample.dialect().delimiter() != RowSplitter.BLANKS;
        boolean fits = comment.width() == Row.usualWidth(rows)
                && (wide || ColumnNames.of(comment).areFamiliar());
        return fits || ColumnNames.find(wanted, comment).length > 0;
    }

    /** Rows above a header are a title only as long as they are not as wide as it, and hold no edge of numbers. */
    private int findByWords(List<String> wanted) {
        for (int index = 0;
                index < Math.min(MAX_HEADER_ROWS, Math.max(rows.size() - 1, Math.min(1, rows.size())));
                index++) {
            Row row = rows.get(index);
            int alike = Row.count(rows.subList(0, index), above -> above.width() == row.width() && filled(above) > 1);
            if (row.isNumeric(0) && row.isNumeric(1)) {
                return 0;
            } else if (alike < 2 && (ColumnNames.find(wanted, row).length > 0 || hasWordsOfHeader(rows, index))) {
                return index + 1;
            }
        }
        return 0;
    }

    /** A title such as "Links from pages to pages" has a header's words too, and so may an edge. */
    static boolean hasWordsOfHeader(List<Row> rows, int index) {
        Row row = rows.get(index);
        List<Row> below = below(rows, index);
        Row next = below.isEmpty() ? row : below.get(0);
        // pandas and R write a column of row numbers that has no name.
        boolean indexed =
                row.field(0).isEmpty() && filled(row) > 1 && filled(row) == row.width() - 1 && next.isNumeric(0);
        if (Math.abs(next.width() - row.width()) > 1
                || indexed
                || !ColumnNames.of(row).areFamiliar()) {
            return indexed;
        }
        return 6 * recurring(row, below, Column::patternOf) < row.width() || wordsAboveNumbers(row, below) > 0;
    }

    /** Without the copies of that row, as joined shards have them. */
    private static List<Row> below(List<Row> rows, int index) {
        return rows.stream()
                .skip(index)
                .filter(row -> !row.fields().equals(rows.get(index).fields()))
                .toList();
    }

    private boolean isAboveTheEdges(int index) {
        Row row = rows.get(index);
        List<Row> below = below(rows, index);
        long numbers = row.fields().stream().filter(Row::isNumeric).count();
        if (filled(row) < 2) {
            // A count that a spreadsheet has padded looks like an edge without its second end.
            return !row.isNumeric(1) && (index < 2 || numbers == 0);
        } else if (index == 0
                && columns(row, column -> row.field(column).equals(Integer.toString(column))) == row.width()) {
            // pandas calls columns without names 0, 1, 2.
            return below.size() > 1
                    && columns(row, column -> Column.of(below, column).isText()) > 1;
        } else if (row.isNumeric(0) && row.isNumeric(1)) {
            return false;
        }
        long strange = columns(row, column -> standsOut(row, column, below));
        boolean unlike = wordsAboveNumbers(row, below) > Math.min(1, numbers) || (strange > 1 && numbers == 0);
        return unlike && (row.width() != Row.usualWidth(below) || recurring(row, below, field -> field) == 0);
    }

    private static long columns(Row row, IntPredicate test) {
        return IntStream.range(0, row.width()).filter(test).count();
    }

    private static long filled(Row row) {
        return row.fields().stream().filter(field -> !field.isEmpty()).count();
    }

    /** The words of a row that later rows have too, when seen in this way. */
    private static long recurring(Row row, List<Row> below, UnaryOperator<String> view) {
        Set<String> later = new HashSet<>();
        below.forEach(other -> other.fields().forEach(field -> later.add(view.apply(field))));
        return row.fields().stream()
                .filter(field -> isWord(field) && later.contains(view.apply(field)))
                .count();
    }

    private static boolean isWord(String field) {
        return !Missing.is(field) && !Row.isNumeric(field) && Column.kindOf(field) == Column.Kind.TEXT;
    }

    /** A few further titles may stand between a word and the numbers or times below it. */
    private static long wordsAboveNumbers(Row row, List<Row> below) {
        List<Row> later = below.subList(Math.min(MAX_HEADER_ROWS, below.size() / 3), below.size());
        return IntStream.range(0, Math.min(row.width(), ColumnJudge.FIRST_COLUMNS))
                .filter(column -> isWord(row.field(column)))
                .mapToObj(column -> Column.of(later, column))
                .filter(cells -> 2 * cells.filled() > later.size() && cells.usualKind() != Column.Kind.TEXT)
                .count();
    }

    /** Whether a field is made of other letters than all below it, which have few shapes. */
    private static boolean standsOut(Row row, int column, List<Row> below) {
        Set<Integer> shapes = Column.of(column < ColumnJudge.FIRST_COLUMNS ? below : List.of(), column)
                .shapes()
                .keySet();
        return !shapes.isEmpty()
                && below.size() >= ROWS_PAST_CHANCE * shapes.size()
                && !shapes.contains(Column.shapeOf(row.field(column)));
    }

    /** What to say of the first edge, if it could be a header. Unless {@code sure}, that holds only if no other edge touches it. */
    Optional<Finding> doubtAboutFirstRow(int first, int second, boolean sure) {
        if (certain || header.width() > 0 || rows.size() < headerRows + 2) {
            return Optional.empty();
        }
        Row row = rows.get(headerRows);
        List<Row> below = below(rows, headerRows);
        boolean words = isWord(row.field(first)) && isWord(row.field(second));
        boolean headerLike = words
                && (sure
                        ? ColumnNames.of(row).haveEnds()
                                || (below.size() >= ROWS_PAST_CHANCE && wordsAboveNumbers(row, below) > 0)
                        : !(blendsIn(row, first, below) && blendsIn(row, second, below)));
        return Optional.of(Cause.HEADER.doubt(
                        "the row " + row.quoted() + " may name the columns, or be an edge",
                        Choice.of("--header-rows", headerRows + 1, "that row is a header"),
                        Choice.of("--header-rows", headerRows, "that row is an edge")))
                .filter(doubt -> headerLike);
    }

    private static boolean blendsIn(Row row, int column, List<Row> below) {
        String id = row.field(column);
        return Row.all(below, other -> other.field(column).length() == id.length())
                || Row.any(below, other -> Column.patternOf(other.field(column)).equals(Column.patternOf(id)));
    }
}
