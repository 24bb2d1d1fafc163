package dev.vane.converter.table.parse;

import dev.vane.converter.ids.IdSink;
import dev.vane.converter.input.Cursor;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.converter.reading.Reading;
import dev.vane.converter.table.Table;
import dev.vane.converter.table.Tags;

/** Parses rows that a letter tags as a graph, a vertex or an edge. */
public final class TaggedRows extends RowParser {
    public TaggedRows(Table table, ReadOptions options, IdSink ids) {
        super(table, options, ids);
    }

    @Override
    public void parseRows(Cursor block) {
        for (; block.hasMore(); block.nextLine()) {
            if (!splitter.beginRow(block)) {
                noteComment(block);
            } else if (splitter.nextField(block)) {
                parseRow(block, splitter.length() == 1 ? splitter.field()[0] : 0);
            }
        }
    }

    private void parseRow(Cursor row, int tag) {
        if (Tags.EDGE.indexOf(tag) >= 0) {
            holdNext(0, row);
            holdNext(1, row);
            names.add(0);
            names.add(1);
        } else if (Tags.VERTEX.indexOf(tag) >= 0) {
            holdNext(0, row);
            if (options.byRows()) {
                ids.addOtherLine();
            } else {
                addLone(0);
            }
        } else if (Tags.OTHER.indexOf(tag) < 0) {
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
