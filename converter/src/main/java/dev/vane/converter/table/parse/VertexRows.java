package dev.vane.converter.table.parse;

import dev.vane.converter.input.Cursor;
import dev.vane.converter.reading.Reading;
import dev.vane.converter.table.Table;
import dev.vane.converter.table.TablePlan;
import dev.vane.converter.table.Totals;
import dev.vane.engine.memory.Arena;

/** Reads a table with a vertex in each row. */
public final class VertexRows extends RowParser {
    private VertexRows(Table table, Reading reading, Totals all, Arena arena) {
        super(table, reading, all, arena);
    }

    public static Kind of(TablePlan plan, Reading reading) {
        return Kind.of(plan, (all, arena) -> new VertexRows(plan.table(), reading, all, arena));
    }

    @Override
    void parseRows(Cursor block) {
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
