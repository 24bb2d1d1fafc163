package dev.vane.converter.table.guess;

import dev.vane.converter.reading.ReadOptions;
import dev.vane.converter.table.Row;
import dev.vane.converter.table.RowSplitter;
import dev.vane.converter.table.Table;
import dev.vane.converter.table.TablePlan;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** For a table with a vertex in each row. */
public final class VertexPlan {
    private VertexPlan() {}

    /** A word above numbers is a header only if the edges have had no {@code namedIds}. */
    public static TablePlan of(TableSample sample, boolean namedIds) {
        List<Row> rows = sample.rows();
        Row top = rows.isEmpty() ? Row.EMPTY : rows.get(0);
        Row comment = sample.lastComment();
        int named = ColumnNames.of(top).vertexId();
        boolean byComment = named < 0 && comment.width() == top.width();
        int column = Math.max(0, byComment ? ColumnNames.of(comment).vertexId() : named);
        boolean oneWord =
                rows.size() > 1 && !top.isNumeric(column) && Row.count(rows, row -> !row.isNumeric(column)) == 1;
        Table table = Table.ofUnevenRows(sample.dialect(), column, column, List.of(false, false));
        int headerRows = named >= 0 || (oneWord && !namedIds) ? 1 : 0;
        return new RowReview(sample, table, ReadOptions.DEFAULTS)
                .plan(headerRows, List.of(), totals -> Optional.empty());
    }

    /** In a table of one column, only the file's name tells that blanks belong to the ids. */
    public static char delimiterOf(String firstLine, Predicate<String> hasSuffix) {
        char delimiter = hasSuffix.test("csv") || hasSuffix.test("tsv") ? '\t' : RowSplitter.BLANKS;
        for (char letter : ";|,\t".toCharArray()) {
            delimiter = firstLine.replaceAll("\"[^\"]*\"", "").indexOf(letter) >= 0 ? letter : delimiter;
        }
        return delimiter == '\t' && !firstLine.contains("\t") && hasSuffix.test("csv") ? ',' : delimiter;
    }
}
