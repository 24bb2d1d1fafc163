package dev.vane.converter.formats;

import dev.vane.converter.ids.EdgeBuffer;
import dev.vane.converter.ids.IncompleteRows;
import dev.vane.converter.ids.Vertices;
import dev.vane.converter.ids.Weight;
import dev.vane.converter.input.Cursor;
import dev.vane.converter.input.TextInput;
import dev.vane.converter.reading.BlockParser;
import dev.vane.converter.reading.Blocks;
import dev.vane.converter.reading.Comments;
import dev.vane.converter.reading.Header;
import dev.vane.converter.reading.Reading;
import dev.vane.converter.scratch.Ledger;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.IntArray;

/**
 * Reads rows of which the i-th lists the neighbours of the i-th vertex. A block does not know its first row until it is
 * committed, so it counts rows from 0. A row of any length may run through many blocks.
 */
final class NumberedRows {
    private static final long IN_COMMENT = -1;

    private final String format;
    private final MetisHeader header;
    private final int firstId;
    private final long lastId;
    private final Reading reading;
    private final boolean readsValues;
    private long rows;
    private long arcs;
    private long loops;
    private long imbalance;
    private long wordsOfOpenRow;
    /** With weights, one that ends a block and whose weight begins the next. */
    private int neighbourOfOpenRow;

    private boolean endsInsideRow;

    /** An {@code imbalance} of zero means that every edge is listed at both ends. */
    record Totals(long rows, long arcs, long loops, long imbalance, boolean endsInsideRow) {}

    /** The {@code format} is what errors call the file. */
    NumberedRows(String format, MetisHeader header, int firstId, Reading reading) {
        this.format = format;
        this.header = header;
        this.firstId = firstId;
        this.lastId = firstId + header.vertices() - 1;
        this.reading = reading;
        readsValues = reading.readsValues(header.stride() > 1);
    }

    /** The text stands at its header line. */
    Totals read(TextInput text) {
        reading.laterWork().requireMemory(Header.vertices(text, header.vertices(), 0), header.edges());
        text.skipLine();
        Blocks.parse(text, TextInput::afterLastWord, reading, this::keep, Parser::new);
        reading.declare(Vertices.range(header.vertices(), firstId));
        return new Totals(rows, arcs, loops, imbalance, endsInsideRow);
    }

    private void keep(Ledger ledger) {
        rows = ledger.number(rows);
        arcs = ledger.number(arcs);
        loops = ledger.number(loops);
        imbalance = ledger.number(imbalance);
        wordsOfOpenRow = ledger.number(wordsOfOpenRow);
        endsInsideRow = ledger.flag(endsInsideRow);
        neighbourOfOpenRow = readsValues ? ledger.number(neighbourOfOpenRow) : 0;
    }

    private final class Parser implements BlockParser {
        private final EdgeBuffer edges;
        private final IncompleteRows none;
        private final Weight weight = new Weight();
        private int neighbour;
        private boolean deferred;
        private int rowsInBlock;
        private long words;
        private long rowLimit;
        private int firstRow;

        Parser(Arena arena) {
            edges = new EdgeBuffer(arena);
            none = new IncompleteRows(arena);
        }

        @Override
        public void parse(Cursor block, boolean startsInsideLine) {
            deferred = startsInsideLine;
            if (!deferred) {
                parseRows(block, 0, Long.MAX_VALUE);
            }
        }

        private void parseRows(Cursor block, long wordsBefore, long rowsLeft) {
            rowsInBlock = 0;
            words = wordsBefore;
            rowLimit = rowsLeft;
            while (block.hasMore()) {
                parseRow(block);
                if (block.hasMore() || block.isLast()) {
                    endRow(block);
                }
            }
        }

        private void parseRow(Cursor row) {
            row.skipBlanks();
            if (words == IN_COMMENT || (words == 0 && Comments.isMark(row.peek()))) {
                words = IN_COMMENT;
                row.skipToLineEnd();
            }
            for (; !row.atLineEnd(); row.skipBlanks()) {
                parseWord(row);
            }
        }

        private void parseWord(Cursor row) {
            int start = row.position();
            long id = row.digits();
            if (rowsInBlock >= rowLimit) {
                throw row.error("the " + format + " header declares " + header.vertices() + " rows, but more follow");
            } else if (readsValues && words > header.leading() && !header.isNeighbour(words)) {
                words++;
                row.moveTo(start);
                weight.read(row);
                edges.weigh(0, weight);
                edges.add(rowsInBlock, neighbour);
            } else if (!header.isNeighbour(words++)) {
                row.skipWord();
            } else if (id >= firstId && id <= lastId && row.atWordEnd()) {
                neighbour = (int) id;
                if (!readsValues) {
                    edges.add(rowsInBlock, neighbour);
                }
            } else {
                throw row.unexpected(start, "a " + format + " neighbour from " + firstId + " to " + lastId);
            }
        }

        private void endRow(Cursor row) {
            if (words > 0 && !header.isNeighbour(words)) {
                throw row.error(
                        "the row lacks a weight that the METIS header promises; it is cut, or the header is wrong");
            }
            rowsInBlock += words == IN_COMMENT ? 0 : 1;
            words = 0;
            row.nextLine();
        }

        @Override
        public void commit(Cursor block) {
            long rowsLeft = header.vertices() - rows;
            if (deferred || rowsInBlock >= rowsLeft) {
                // Now that its place is known, the block can tell surplus rows from empty lines at the end.
                edges.clear();
                block.rewind();
                neighbour = neighbourOfOpenRow;
                parseRows(block, deferred ? wordsOfOpenRow : 0, rowsLeft);
            }
            firstRow = (int) rows + firstId;
            rows += rowsInBlock;
            wordsOfOpenRow = words;
            neighbourOfOpenRow = neighbour;
            endsInsideRow = block.endsInsideLine();
            reading.store().reserve(edges, none);
        }

        @Override
        public void store() {
            placeRows(edges.tokens());
            reading.store().fill(edges);
        }

        private void placeRows(IntArray tokens) {
            long sum = 0;
            int loopCount = 0;

            for (int index = 0, count = (int) tokens.length(); index < count; index += 2) {
                int tail = firstRow + tokens.get(index);
                int head = tokens.get(index + 1);
                tokens.set(index, tail);
                sum += MetisHeader.imbalance(tail, head);
                loopCount += tail == head ? 1 : 0;
            }
            synchronized (NumberedRows.this) {
                imbalance += sum;
                loops += loopCount;
                arcs += tokens.length() / 2;
            }
        }
    }
}
