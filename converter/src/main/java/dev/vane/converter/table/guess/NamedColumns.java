package dev.vane.converter.table.guess;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.Finding;
import dev.vane.converter.reading.IdColumns;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.converter.table.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Decides about a table that is no text, by the rules for text: it has a header, and its cells are spelled out. */
public final class NamedColumns {
    /** Stands for a cell of a type that cannot be an id. */
    public static final String NO_ID = "00:00";

    private NamedColumns() {}

    /** A floating-point cell. pandas keeps whole numbers so when one is missing. */
    public static String spelled(double value) {
        return value == Math.rint(value) ? Long.toString((long) value) : Double.toString(value);
    }

    /** The id column of a table of vertices, from 0. */
    public static int vertexId(List<String> names) {
        return Math.max(0, ColumnNames.of(headerOf(names)).vertexId());
    }

    /** For two columns that the caller has chosen. */
    public static IdColumns called(List<String> names) {
        return ColumnNames.idColumns(headerOf(names), 0, 1, 2);
    }

    /**
     * Returns the plan with the columns, and tells of its findings. {@code cells} gives up to {@link TableSample#ROWS} first cells of a column,
     * with a character for each byte of their UTF-8.
     */
    public static EdgePlan choose(
            List<String> names,
            IntFunction<List<String>> cells,
            ReadOptions options,
            IdColumns earlier,
            Consumer<Finding> findings) {
        Row header = headerOf(names);
        if (names.size() < 2) {
            findings.accept(
                    Cause.COLUMNS.refusal("it has only the column " + header.quoted() + ", but an edge needs two"));
        }
        boolean isSettled = ColumnNames.find(earlier.names(), header).length == 2;
        List<List<String>> columns = IntStream.range(0, isSettled ? 0 : names.size())
                .mapToObj(column -> ColumnJudge.isJudged(column, ColumnName.of(header.field(column)))
                        ? cells.apply(column)
                        : List.<String>of())
                .toList();
        List<Row> rows = new ArrayList<>(List.of(header));
        for (int row = 0, count = columns.stream().mapToInt(List::size).max().orElse(0); row < count; row++) {
            List<String> fields = new ArrayList<>();
            for (List<String> column : columns) {
                fields.add(row < column.size() ? column.get(row) : "");
            }
            rows.add(new Row(fields, 0));
        }

        EdgePlan edges = new EdgePlan(TableSample.ofCells(rows), options, earlier, null, false);
        edges.plan().findings().forEach(findings);
        return edges;
    }

    public static Row headerOf(List<String> names) {
        Stream<String> fields = names.stream().map(name -> new String(name.getBytes(UTF_8), ISO_8859_1));
        return new Row(fields.toList(), 0);
    }
}
