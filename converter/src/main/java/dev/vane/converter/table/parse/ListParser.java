package dev.vane.converter.table.parse;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.vane.converter.ids.IdEncoder;
import dev.vane.converter.ids.IdSink;
import dev.vane.converter.input.Cursor;
import dev.vane.converter.input.TextInput;
import dev.vane.converter.reading.Comments;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.converter.scratch.Ledger;
import dev.vane.converter.scratch.Resumable;
import dev.vane.converter.table.Dialect;
import dev.vane.converter.table.RowSplitter;
import dev.vane.converter.table.Table;
import dev.vane.converter.table.TablePlan;
import dev.vane.converter.table.Totals;
import java.util.Arrays;

/** Parses rows of a vertex and its neighbours. A row of any length may run through many blocks. */
public final class ListParser extends RowParser {
    /** A row is cut only past this length, so its vertex is always in its first piece. */
    private static final int UNCUT_BYTES = 2 * IdEncoder.MAX_NAME_BYTES;

    private final OpenRow open;

    private byte[] head = new byte[0];
    private long listed;

    /** The row that the last committed block has left unfinished. */
    private static final class OpenRow implements Resumable {
        byte[] head = new byte[0];
        long listed;

        @Override
        public void keep(Ledger ledger) {
            head = ledger.text(new String(head, ISO_8859_1)).getBytes(ISO_8859_1);
            listed = ledger.number(listed);
        }
    }

    private ListParser(Table table, ReadOptions options, IdSink ids, OpenRow open) {
        super(table, options, ids);
        this.open = open;
    }

    public static TableParser.Kind of(TablePlan plan) {
        Dialect dialect = plan.table().dialect();
        OpenRow open = new OpenRow();
        RowSplitter rows = dialect.splitter();
        TextInput.Cutter cutter = (bytes, from, to) -> {
            int cut = rows.afterLastRow(bytes, from, to);
            return cut > from ? cut : afterLastField(bytes, from, to, dialect.delimiter());
        };
        return new TableParser.Kind(
                plan, cutter, (table, options, ids) -> new ListParser(table, options, ids, open), open);
    }

    private static int afterLastField(byte[] bytes, int from, int to, char delimiter) {
        if (Comments.isMark(bytes[from]) || Cursor.contains(bytes, from, to, '"')) {
            return from;
        }
        for (int cut = to - 1; cut > from + UNCUT_BYTES; cut--) {
            if (bytes[cut - 1] == delimiter || (delimiter == RowSplitter.BLANKS && bytes[cut - 1] == '\t')) {
                return cut;
            }
        }
        return from;
    }

    @Override
    void resumeRow(Cursor block) {
        head = open.head;
        listed = open.listed;
        names.hold(0, head, head.length, block);
        splitter.resumeRow(block);
        parseNeighbours(block);
        endRow(block);
    }

    @Override
    public void parseRows(Cursor block) {
        for (; block.hasMore(); endRow(block)) {
            if (!splitter.beginRow(block)) {
                noteComment(block);
            } else if (splitter.nextField(block)) {
                parseRow(block);
            }
        }
    }

    /** A line that goes on in the next block must not be counted twice. */
    private static void endRow(Cursor row) {
        row.skipToLineEnd();
        if (row.hasMore()) {
            row.nextLine();
        }
    }

    private void parseRow(Cursor row) {
        if (splitter.length() == 0 || isMissing(0)) {
            while (splitter.nextField(row)) {
                if (splitter.length() > 0) {
                    throw row.error("expected a vertex before its neighbours; mend the line");
                }
            }
            return;
        }
        hold(0, row);
        head = Arrays.copyOf(splitter.field(), splitter.length());
        listed = 0;
        totals.lists++;
        totals.firstEnds.add(splitter.text());
        for (int column = 1; column < table.second(); column++) {
            splitter.nextField(row);
        }
        parseNeighbours(row);
        if (listed == 0) {
            addLone(0);
        }
    }

    private void parseNeighbours(Cursor row) {
        while (splitter.nextField(row)) {
            // Spreadsheets and data frames pad short rows.
            if (splitter.length() > 0 && !isMissing(1)) {
                hold(1, row);
                names.add(0);
                names.add(1);
                listed++;
            }
        }
        totals.longestList = Math.max(totals.longestList, listed);
    }

    @Override
    public Totals endBlock(Cursor block) {
        open.head = head;
        open.listed = listed;
        return super.endBlock(block);
    }
}
