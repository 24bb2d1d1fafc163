package dev.vane.converter.table.guess;

import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.Finding;
import dev.vane.converter.reading.Header;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.converter.table.Row;
import dev.vane.converter.table.Table;
import dev.vane.converter.table.TablePlan;
import dev.vane.converter.table.Tags;
import dev.vane.converter.table.Totals;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;

/** For rows that a letter tags as a graph, a vertex or an edge. */
public final class TaggedPlan {
    private TaggedPlan() {}
    /** Vertices called v and e could head the rows of an edge list, but the fields after them would not fit. */
    public static boolean fits(TableSample sample) {
        List<Row> rows = sample.rows();
        Set<String> vertices = new HashSet<>();
        int telling = 0;
        for (Row row : rows) {
            if (hasTag(row, Tags.VERTEX)) {
                vertices.add(row.field(1));
                telling += row.isNumeric(1) || vertices.size() > 2 ? 1 : 0;
            } else if (hasTag(row, Tags.EDGE) && row.width() > 2) {
                boolean declared = vertices.contains(row.field(1)) && vertices.contains(row.field(2));
                if (!declared && !(row.field(0).equalsIgnoreCase("e") && row.isNumeric(1) && row.isNumeric(2))) {
                    return false;
                }
                telling++;
            } else if (!hasTag(row, Tags.OTHER)) {
                return false;
            }
        }
        if (telling == 0) {
            return false;
        }
        boolean verticesFillSample = !sample.whole()
                && hasTag(rows.get(0), "v")
                && (rows.get(0).isNumeric(1) || rows.get(0).width() > 2);
        return Row.any(rows, row -> hasTag(row, Tags.EDGE)) || hasTag(rows.get(0), "t") || verticesFillSample;
    }

    private static boolean hasTag(Row row, String tags) {
        return row.field(0).length() == 1 && tags.contains(row.field(0));
    }

    public static TablePlan of(TableSample sample, ReadOptions options) {
        Table table = Table.ofUnevenRows(sample.dialect(), 1, 2, List.of(false, false));
        return new RowReview(sample, table, options).plan(0, List.of(), TaggedPlan::findSeveralGraphs);
    }

    private static Optional<Finding> findSeveralGraphs(Totals totals) {
        String message = "it holds " + totals.graphs + " graphs, each after a row t; save one of them alone";
        return totals.graphs > 1 ? Optional.of(Cause.FORMAT.refusal(message)) : Optional.empty();
    }

    /** "t 30 110" counts vertices and edges; "t # 0" and "t 0 30" number the graph. */
    public static OptionalLong declaredEdges(TableSample sample, Totals totals) {
        Row first = sample.rows().isEmpty() ? Row.EMPTY : sample.rows().get(0);
        return hasTag(first, "t") && Header.number(first.field(1)) == totals.loneVertices && totals.loneVertices > 1
                ? OptionalLong.of(Header.number(first.field(2)))
                : OptionalLong.empty();
    }
}
