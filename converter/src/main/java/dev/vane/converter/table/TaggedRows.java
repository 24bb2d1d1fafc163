package dev.vane.converter.table;

import dev.vane.converter.input.Cursor;
import dev.vane.converter.reading.Header;
import dev.vane.converter.reading.Reading;
import dev.vane.converter.reading.Source;
import dev.vane.engine.memory.Arena;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Recognises and parses rows that a letter tags as a graph, a vertex or an edge. */
public final class TaggedRows extends RowParser {
    private static final String VERTEX_TAGS = "vnVN";
    private static final String EDGE_TAGS = "eaudEA";
    private static final String OTHER_TAGS = "tcT";

    private TaggedRows(Table table, Reading reading, Totals all, Arena arena) {
        super(table, reading, all, arena);
    }

    /** Vertices called v and e could head the rows of an edge list, but the fields after them would not fit. */
    public static boolean fit(Source source) {
        TableSample sample = TableSample.of(source);
        List<Row> rows = sample.rows();
        Set<String> vertices = new HashSet<>();
        int telling = 0;
        for (Row row : rows) {
            if (hasTag(row, VERTEX_TAGS)) {
                vertices.add(row.field(1));
                telling += row.isNumeric(1) || vertices.size() > 2 ? 1 : 0;
            } else if (hasTag(row, EDGE_TAGS) && row.width() > 2) {
                boolean declared = vertices.contains(row.field(1)) && vertices.contains(row.field(2));
                if (!declared && !(row.field(0).equalsIgnoreCase("e") && row.isNumeric(1) && row.isNumeric(2))) {
                    return false;
                }
                telling++;
            } else if (!hasTag(row, OTHER_TAGS)) {
                return false;
            }
        }
        if (telling == 0) {
            return false;
        }
        boolean verticesFillSample = !sample.whole()
                && hasTag(rows.get(0), "v")
                && (rows.get(0).isNumeric(1) || rows.get(0).width() > 2);
        return Row.count(rows, row -> hasTag(row, EDGE_TAGS)) > 0 || hasTag(rows.get(0), "t") || verticesFillSample;
    }

    private static boolean hasTag(Row row, String tags) {
        return row.field(0).length() == 1 && tags.contains(row.field(0));
    }

    public static void read(Source source, Reading reading) {
        TableSample sample = TableSample.of(source);
        Row first =
                sample.rows().isEmpty() ? new Row(List.of(), 0) : sample.rows().get(0);
        Table table = Table.ofUnevenRows(sample.dialect(), 1, 2, List.of(false, false));
        reading.noteColumns(1, 2, List.of());
        Totals totals = parseAll(
                source,
                table,
                table.dialect().splitter()::afterLastRow,
                reading,
                (all, arena) -> new TaggedRows(table, reading, all, arena));
        if (totals.graphs > 1) {
            throw reading.error("it holds " + totals.graphs + " graphs, each after a row t; save one of them alone");
        }
        // "t 30 110" counts vertices and edges; "t # 0" and "t 0 30" number the graph.
        if (hasTag(first, "t") && Header.number(first.field(1)) == totals.loneVertices && totals.loneVertices > 1) {
            reading.named().declareEdges(Header.number(first.field(2)));
        } else if (totals.edges == 0 && !source.isShard()) {
            throw reading.error("it has no rows 'e u v'; it is cut short, so download or copy it again");
        }
    }

    @Override
    void parseRows(Cursor block) {
        for (; block.hasMore(); block.nextLine()) {
            if (!splitter.beginRow(block)) {
                noteComment(block);
            } else if (splitter.nextField(block)) {
                parseRow(block, splitter.length() == 1 ? splitter.field()[0] : 0);
            }
        }
    }

    private void parseRow(Cursor row, int tag) {
        if (EDGE_TAGS.indexOf(tag) >= 0) {
            holdNext(0, row);
            holdNext(1, row);
            names.add(0);
            names.add(1);
        } else if (VERTEX_TAGS.indexOf(tag) >= 0) {
            holdNext(0, row);
            addLone(0);
        } else if (OTHER_TAGS.indexOf(tag) < 0) {
            throw row.error("expected a row that starts with v or e, but found " + Cursor.quote(splitter.text()));
        }
        boolean startsGraph = tag == 't' || tag == 'T';
        while (splitter.nextField(row)) {
            // gSpan ends a file with "t # -1".
            startsGraph &= !splitter.text().equals("-1");
        }
        totals.graphs += startsGraph ? 1 : 0;
    }

    private void holdNext(int end, Cursor row) {
        if (!splitter.nextField(row) || splitter.length() == 0) {
            throw row.error(row.hasMore() ? "the row lacks an id; mend the line" : Reading.CUT_LINE);
        }
        hold(end, row);
    }
}
