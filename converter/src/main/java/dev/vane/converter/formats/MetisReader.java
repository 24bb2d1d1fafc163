package dev.vane.converter.formats;

import dev.vane.converter.ids.EdgeBuffer;
import dev.vane.converter.ids.Vertices;
import dev.vane.converter.input.Cursor;
import dev.vane.converter.input.TextInput;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.IntArray;

/**
 * Reads a METIS file, whose i-th row lists the neighbours of vertex i. A block does not know its first row until it is
 * committed, so it counts rows from 0. A row of any length may run through many blocks.
 */
final class MetisReader {
    private static final String HEADER_LINE = "the METIS header 'vertices edges [fmt [ncon]]'";
    private static final long IN_COMMENT = -1;

    private final TextInput text;
    private final Reading reading;
    private final MetisHeader header;
    private long rows;
    private long arcs;
    private long loops;
    private long imbalance;
    private long wordsOfOpenRow;
    private boolean endsInsideRow;

    MetisReader(TextInput text, Reading reading) {
        this.text = text;
        this.reading = reading;
        header = MetisHeader.of(Header.numbers(Header.peek(text, HEADER_LINE)))
                .orElseThrow(() -> Header.unexpected(text, HEADER_LINE));
    }

    Vertices read() {
        Header.vertices(text, header.vertices(), 0);
        Header.edges(text, header.edges());
        text.skipLine();
        Blocks.parse(text, TextInput::afterLastWord, reading.store().job(), Parser::new);
        checkCounts();
        return Vertices.range(header.vertices(), 1);
    }

    private void checkCounts() {
        long declared = header.edges();
        // Programs differ in whether a loop counts as an edge, as half of one or not at all.
        boolean asDeclared = arcs == 2 * declared || arcs + loops == 2 * declared || arcs - loops == 2 * declared;
        // An empty last row without a line end cannot be seen.
        boolean onlyLastRowUnseen = rows == header.vertices() - 1 && !endsInsideRow && asDeclared && imbalance == 0;
        if (rows < header.vertices() && !onlyLastRowUnseen) {
            throw reading.cutShort(header.vertices(), rows, "METIS rows");
        }
        boolean mayBeOneWay = imbalance != 0 && !endsInsideRow && arcs > declared;
        if (arcs < 2 * declared && !asDeclared && arcs != declared && !mayBeOneWay) {
            throw reading.error("it declares " + declared + " edges, but its rows list only " + arcs
                    + " neighbours and not " + 2 * declared + "; it is cut short, or its header is wrong");
        }
        if (imbalance != 0) {
            reading.warn("some edges are listed at one end only; the lists were made symmetric");
            return;
        }
        reading.markMirrored();
        if (!asDeclared) {
            reading.warn("it declares " + declared + " edges but has " + (arcs + loops) / 2 + "; all were read");
        }
    }

    private final class Parser implements BlockParser {
        private final EdgeBuffer edges;
        private boolean deferred;
        private int rowsInBlock;
        private long words;
        private long rowLimit;

        Parser(Arena arena) {
            edges = new EdgeBuffer(arena);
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
                throw row.error(
                        "the METIS header declares " + header.vertices() + " rows, but more follow; see --format");
            } else if (!header.isNeighbour(words++)) {
                row.skipWord();
            } else if (id >= 1 && id <= header.vertices() && row.atWordEnd()) {
                edges.add(rowsInBlock, (int) id);
            } else {
                throw row.unexpected(start, "a METIS neighbour from 1 to " + header.vertices());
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
                parseRows(block, deferred ? wordsOfOpenRow : 0, rowsLeft);
            }
            placeRows(edges.tokens());
            rows += rowsInBlock;
            wordsOfOpenRow = words;
            endsInsideRow = block.endsInsideLine();
            reading.store().add(edges);
        }

        private void placeRows(IntArray tokens) {
            long sum = 0;
            int loopCount = 0;
            int firstRow = (int) rows + 1;
            for (int index = 0, count = (int) tokens.length(); index < count; index += 2) {
                int tail = firstRow + tokens.get(index);
                int head = tokens.get(index + 1);
                tokens.set(index, tail);
                sum += MetisHeader.imbalance(tail, head);
                loopCount += tail == head ? 1 : 0;
            }
            imbalance += sum;
            loops += loopCount;
            arcs += tokens.length() / 2;
        }
    }
}
