package dev.vane.converter.table.parse;

import dev.vane.converter.ids.IdSink;
import dev.vane.converter.input.Cursor;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.converter.table.Table;

/** Reads a table with a vertex in each row. */
public final class VertexRows extends RowParser {
    public VertexRows(Table table, ReadOptions options, IdSink ids) {
        super(table, options, ids);
    }

    @Override
    public void parseRows(Cursor block) {
        for (; block.hasMore(); block.nextLine()) {
            boolean data = splitter.beginRow(block);
            for (int column = 0; data && splitter.nextField(block); column++) {
                if (column == table.first() && splitter.length() > 0) {
                    hold(0, block);
                    names.add(0);
                    names.add(0);
                    totals.loneVertices++;
                }
            }
        }
    }
}
