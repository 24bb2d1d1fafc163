package dev.vane.converter.formats;

import dev.vane.converter.ids.EdgeBuffer;
import dev.vane.converter.ids.EdgeStore;
import dev.vane.converter.ids.IdEncoder;
import dev.vane.converter.ids.IdSpan;
import dev.vane.converter.input.Cursor;
import dev.vane.engine.memory.Arena;

/** Parses rows of an edge list. A row that starts with two plain numbers takes a short cut past the splitter. */
final class EdgeListParser implements BlockParser {
    /** Starts the comment in which {@code export} names a vertex that has no edges. */
    static final String LONE_VERTEX = "# vertex\t";

    static final String CUT_LINE =
            "the last line has fewer fields than the others; the file is cut short, so download or copy it again";

    /** What the blocks of one input add up to. */
    static final class Totals {
        final IdSpan ids = new IdSpan();
        long rows;
        long loneVertices;
        long suspectComments;
        boolean legacyEncoding;
    }

    private final Table table;
    private final EdgeStore store;
    private final Totals totals;
    private final EdgeBuffer edges;
    private final IdEncoder ids;
    private final RowSplitter splitter;
    private final NameDecoder names;
    private final int delimiter;
    private final boolean shortCut;
    private final int lastColumn;
    private int loneVertices;
    private int suspectComments;

    EdgeListParser(Table table, EdgeStore store, Totals totals, Arena arena) {
        this.table = table;
        this.store = store;
        this.totals = totals;
        edges = new EdgeBuffer(arena);
        ids = new IdEncoder(store.table(), edges);
        splitter = new RowSplitter(table.delimiter());
        names = new NameDecoder(ids);
        delimiter = table.delimiter();
        shortCut = table.startsWithIds();
        lastColumn = Math.max(table.first(), table.second());
    }

    @Override
    public void parse(Cursor block, boolean startsInsideLine) {
        // Quotes in the further columns may hide line ends, and a last line may be cut.
        boolean restIsPlain = !block.endsInsideLine() && !Cursor.contains(block.bytes(), 0, block.length(), '"');
        while (block.hasMore()) {
            parseRow(block, restIsPlain);
        }
        ids.flush();
    }

    private void parseRow(Cursor row, boolean restIsPlain) {
        int start = row.position();
        if (!shortCut || !parseTwoNumbers(row, restIsPlain)) {
            row.moveTo(start);
            parseFields(row);
        }
        row.nextLine();
    }

    private boolean parseTwoNumbers(Cursor row, boolean restIsPlain) {
        long both = row.twoShortNumbers(delimiter);
        long first = both >= 0 ? both >> Integer.SIZE : plainNumber(row);
        if (both < 0 && (first < 0 || !skipDelimiter(row))) {
            return false;
        }
        long second = both >= 0 ? (int) both : plainNumber(row);
        if (second < 0 || !(row.atLineEnd() ? row.hasMore() : restIsPlain && skipDelimiter(row))) {
            return false;
        }
        ids.number(first);
        ids.number(second);
        return true;
    }

    private boolean skipDelimiter(Cursor row) {
        return row.skip(delimiter) || (delimiter == RowSplitter.BLANKS && row.skip('\t'));
    }

    /** Negative also for a number with leading zeros, which is a name of its own. */
    private static long plainNumber(Cursor row) {
        while (row.peek() == ' ') {
            row.moveTo(row.position() + 1);
        }
        int start = row.position();
        boolean zeroFirst = row.peek() == '0';
        long number = row.digits();
        return zeroFirst && row.position() > start + 1 ? Cursor.NO_NUMBER : number;
    }

    private void parseFields(Cursor row) {
        if (!splitter.beginRow(row)) {
            parseComment(row);
            return;
        }
        int column = 0;
        int idCount = 0;
        int headerWords = 0;
        boolean empty = true;
        for (; splitter.nextField(row); column++) {
            empty &= splitter.length() == 0;
            if (splitter.length() > 0 && (column == table.first() || column == table.second())) {
                names.hold(idCount++, splitter.field(), splitter.length(), row);
                headerWords += isHeaderWord(column) ? 1 : 0;
            }
        }
        if (empty || headerWords == 2) {
            return;
        } else if (!row.hasMore() && column < Math.max(table.width(), lastColumn + 1)) {
            throw row.error(CUT_LINE);
        } else if (idCount < 2) {
            throw row.error("expected ids in columns " + (table.first() + 1) + " and " + (table.second() + 1)
                    + ", but found " + (idCount == 0 ? "none" : "only " + names.quoted(0))
                    + "; mend the line, or see --delimiter and --columns");
        }
        names.add(0);
        names.add(1);
    }

    private boolean isHeaderWord(int column) {
        String word = column < table.header().size() ? table.header().get(column) : "";
        return word.length() == splitter.length() && !Character.isDigit(word.charAt(0)) && word.equals(splitter.text());
    }

    private void parseComment(Cursor row) {
        if (table.equals(Table.OWN) && row.skip(LONE_VERTEX) && splitter.nextField(row)) {
            // Stored as a loop, which gives a vertex and no edge.
            names.hold(0, splitter.field(), splitter.length(), row);
            names.add(0);
            names.add(0);
            loneVertices++;
        } else if (Character.isLetterOrDigit(row.bytes()[row.position() + 1] & 0xFF)) {
            suspectComments++;
        }
    }

    @Override
    public void commit(Cursor block) {
        totals.rows += edges.edgeCount() - loneVertices;
        totals.loneVertices += loneVertices;
        totals.suspectComments += suspectComments;
        totals.legacyEncoding |= names.sawLegacyEncoding();
        totals.ids.add(ids.span());
        loneVertices = 0;
        suspectComments = 0;
        store.add(edges);
    }
}
