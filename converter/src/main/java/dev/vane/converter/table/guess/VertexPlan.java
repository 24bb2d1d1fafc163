package dev.vane.converter.table.guess;

import dev.vane.converter.reading.Finding;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.converter.table.Row;
import dev.vane.converter.table.RowSplitter;
import dev.vane.converter.table.Table;
import dev.vane.converter.table.TablePlan;
import dev.vane.converter.table.Totals;
import java.util.List;
import java.util.function.Predicate;

/** For a table with a vertex in each row. */
public final class VertexPlan implements TablePlan {
    private final TableSample sample;
    private final int column;
    private final boolean hasHeader;

    /** A word above numbers is a header only if the edges have had no {@code namedIds}. */
    public VertexPlan(TableSample sample, boolean namedIds) {
        this.sample = sample;
        List<Row> rows = sample.rows();
        Row top = rows.isEmpty() ? Row.EMPTY : rows.get(0);
        Row comment = sample.lastComment();
        int named = ColumnNames.of(top).vertexId();
        column = Math.max(
                0,
                named >= 0 || comment.width() != top.width()
                        ? named
                        : ColumnNames.of(comment).vertexId());
        hasHeader = named >= 0
                || (rows.size() > 1
                        && Row.count(rows, row -> !row.isNumeric(column)) == 1
                        && !top.isNumeric(column)
                        && !namedIds);
    }

    /** In a table of one column, only the file's name tells that blanks belong to the ids. */
    public static char delimiterOf(String firstLine, Predicate<String> hasSuffix) {
        char delimiter = hasSuffix.test("csv") || hasSuffix.test("tsv") ? '\t' : RowSplitter.BLANKS;
        for (char letter : ";|,\t".toCharArray()) {
            delimiter = firstLine.replaceAll("\"[^\"]*\"", "").indexOf(letter) >= 0 ? letter : delimiter;
        }
        return delimiter == '\t' && !firstLine.contains("\t") && hasSuffix.test("csv") ? ',' : delimiter;
    }

    @Override
    public Table table() {
        return Table.ofUnevenRows(sample.dialect(), column, column, List.of(false, false));
    }

    @Override
    public int skippedRows() {
        return hasHeader ? 1 : 0;
    }

    @Override
    public List<Finding> findings() {
        return List.of();
    }

    @Override
    public List<Finding> review(Totals totals) {
        return RowReview.of(sample, table(), totals, ReadOptions.DEFAULTS);
    }
}
