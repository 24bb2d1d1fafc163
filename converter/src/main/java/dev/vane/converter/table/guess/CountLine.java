package dev.vane.converter.table.guess;

import dev.vane.converter.ids.IdSpan;
import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.Finding;
import dev.vane.converter.reading.Header;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.converter.table.Dialect;
import dev.vane.converter.table.Row;
import dev.vane.engine.error.Choice;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A first row of two or three numbers. Only the rest of the file can tell whether it counts or is an edge. */
public final class CountLine {
    private static final long TOO_MANY_FOR_CHANCE = 100;
    private static final long FEW_ROWS = 2;

    private final Row row;
    private final long[] numbers;
    private final int usualWidth;
    private final boolean commas;
    private final boolean isTop;
    private final boolean numbersColumns;
    private final Choice asEdge;
    private final Choice skipped;

    private CountLine(List<Row> body, int rowsAbove, char delimiter) {
        commas = delimiter == ',';
        isTop = rowsAbove == 0;
        row = body.get(0);
        numbers = numbersOf(row);
        usualWidth = Row.usualWidth(body);
        numbersColumns = row.fields().equals(List.of("0", "1", "2"))
                && Row.count(body, other -> Header.number(other.field(2)) >= 0) == 1
                && body.size() > 2;
        asEdge = Choice.of("--header-rows", rowsAbove, "that row is an edge");
        skipped = Choice.of("--header-rows", rowsAbove + 1, "that row is skipped");
    }

    /** The first row of the body, or null if it cannot be a count line, as below the names of the columns. */
    public static @Nullable CountLine atopOf(List<Row> body, List<Row> above, Dialect dialect, ReadOptions options) {
        Row header = above.isEmpty() ? Row.EMPTY : above.get(above.size() - 1);
        if (options.headerRows() != null
                || body.size() < 2
                || ColumnNames.of(header).haveEnds()) {
            return null;
        }

        CountLine line = new CountLine(body, above.size(), dialect.delimiter());
        boolean counts = line.numbers.length == 2 || line.numbers.length == 3;
        return counts && (line.row.width() <= 3 || line.row.width() != line.usualWidth) ? line : null;
    }

    /** None unless the fields are plainly written whole numbers. */
    static long[] numbersOf(Row row) {
        // Julia's Graphs writes words after the counts.
        boolean worded = row.width() > 3 && Header.number(row.field(2)) < 0;
        long[] numbers = Header.numbers(String.join(" ", row.fields().subList(0, worded ? 2 : row.width())));
        for (int index = 0; index < numbers.length; index++) {
            if (!Long.toString(numbers[index]).equals(row.field(index))) {
                return new long[0];
            }
        }
        return numbers;
    }

    public Row row() {
        return row;
    }

    public long first() {
        return numbers[0];
    }

    public long second() {
        return numbers[1];
    }

    /** It then makes the rows uneven if it is an edge. */
    public boolean isLong() {
        return row.width() > usualWidth;
    }

    /** Decides by the number of the other rows and by their ids, and says if there is room for doubt. */
    public boolean isEdge(long rows, IdSpan ids, Consumer<Finding> findings) {
        String quoted = "the row " + row.quoted();
        boolean oddWidth = row.width() != usualWidth;
        boolean square = numbers.length == 3 && first() == second();
        long vertices = first();
        long edges = numbers[square ? 2 : 1];
        boolean swapped = numbers.length == 2 && first() == rows && rows > second() && ids.max() >= second() - 1;
        if (counts(vertices, edges, rows, ids) || (swapped && counts(second(), first(), rows, ids))) {
            Finding few = Cause.COUNT_LINE.doubt(quoted + " may count the few rows below it", skipped, asEdge);
            Finding sure = Cause.COUNT_LINE.warning(quoted + " matches the rest and was taken for a count line");
            findings.accept(rows <= FEW_ROWS && !oddWidth ? few : sure);
            return false;
        }
        boolean sized = numbers.length == 3 && numbers[2] == rows && ids.within(1, Math.max(first(), second()));
        boolean boundsTheIds = ids.within(0, vertices) && edges > vertices;
        boolean telling =
                oddWidth || square || edges > 2 * vertices || (edges > vertices + 1 && rows >= TOO_MANY_FOR_CHANCE);
        // No other edge has the vertex 0, and this is no path or tree that starts there.
        boolean lacksZero = rows > 2 && (ids.min() > 1 || (ids.min() == 1 && commas && rows > ids.max()));
        if (sized && (oddWidth || rows > Math.max(2, ids.max()))) {
            Choice matrix = Choice.of("--format", "mtx", "a matrix of that size");
            findings.accept(Cause.COUNT_LINE.refusal(quoted + " may be the size of a matrix", matrix, asEdge));
        } else if (boundsTheIds && edges > rows && telling) {
            String cut = " looks like a count line, but only " + rows + " edges follow, so the file may be cut short";
            findings.accept(Cause.COUNT_LINE.doubt(quoted + cut, skipped, asEdge));
        } else if ((boundsTheIds && edges > vertices + 1) || (edges == rows && rows >= TOO_MANY_FOR_CHANCE)) {
            findings.accept(Cause.COUNT_LINE.doubt(quoted + " may be an edge or a count line", asEdge, skipped));
        } else if (numbersColumns || (isTop && first() == 0 && second() == 1 && lacksZero)) {
            findings.accept(Cause.HEADER.doubt(quoted + " may be an edge or pandas' header", skipped, asEdge));
        }
        return true;
    }

    private static boolean counts(long vertices, long edges, long rows, IdSpan ids) {
        if (rows == 0 || vertices < 2) {
            return false;
        } else if (ids.within(0, vertices)) {
            // Some files list each edge in both directions.
            return rows == edges || (rows == 2 * edges && edges > vertices);
        }
        boolean idsOfAnotherKind = ids.min() > 2 * Math.max(vertices, edges);
        return idsOfAnotherKind && rows == edges && vertices <= 2 * edges && edges <= vertices * (vertices - 1.0);
    }
}
