package dev.vane.converter.formats;

import dev.vane.converter.ids.EdgeBuffer;
import dev.vane.converter.ids.IdSpan;
import dev.vane.converter.ids.IncompleteRows;
import dev.vane.converter.ids.Weight;
import dev.vane.converter.input.Cursor;
import dev.vane.converter.input.LineException;
import dev.vane.converter.input.TextInput;
import dev.vane.converter.reading.BlockParser;
import dev.vane.converter.reading.Blocks;
import dev.vane.converter.reading.Comments;
import dev.vane.converter.reading.Reading;
import dev.vane.converter.scratch.Ledger;
import dev.vane.engine.memory.Arena;

/**
 * Reads lines with two ids in a declared range: the body of Matrix Market, KONECT, DIMACS, PACE and seq files. Each
 * format adds what stands before and after the ids.
 */
class Entries {
    private final Reading reading;
    private final long firstId;
    private final long lastRow;
    private final long lastColumn;
    private final long columnShift;
    private final IdSpan rows = new IdSpan();
    private final IdSpan columns = new IdSpan();
    private boolean readsValues;
    private int usualWords;
    private long count;
    private long dropped;

    /** For {@code vertices} ids from {@code firstId} on. */
    Entries(Reading reading, long firstId, long vertices) {
        this(reading, firstId, vertices, vertices, 0);
    }

    /** The second id of each line is stored with {@code columnShift} added. */
    Entries(Reading reading, long firstId, long rowCount, long columnCount, long columnShift) {
        this.reading = reading;
        this.firstId = firstId;
        this.lastRow = firstId + rowCount - 1;
        this.lastColumn = firstId + columnCount - 1;
        this.columnShift = columnShift;
    }

    /** Passes what stands before the ids of a line that is not empty. False if the line is no entry. */
    boolean beginEntry(Cursor line) {
        return !Comments.isMark(line.peek());
    }

    /** Looks at what follows the ids. False if the entry counts but is no edge. */
    boolean endEntry(Cursor line) {
        return true;
    }

    /** Whether an entry of so many words has one value, after its ids. */
    boolean hasValue(int words) {
        return words == 3;
    }

    /** Returns the number of entries. */
    final long read(TextInput text) {
        usualWords = wordsOfFirstEntry(text.sample());
        readsValues = reading.readsValues(usualWords == 0 || hasValue(usualWords));
        Blocks.parse(text, TextInput::afterLastLine, reading, this::keep, Parser::new);
        return count;
    }

    private void keep(Ledger ledger) {
        rows.keep(ledger);
        columns.keep(ledger);
        count = ledger.number(count);
        dropped = ledger.number(dropped);
    }

    /** The words of the first entry, from its first id on. */
    final int usualWords() {
        return usualWords;
    }

    final long dropped() {
        return dropped;
    }

    final IdSpan rows() {
        return rows;
    }

    final IdSpan columns() {
        return columns;
    }

    private int wordsOfFirstEntry(Cursor sample) {
        try {
            for (; sample.hasMore(); sample.nextLine()) {
                sample.skipBlanks();
                if (!sample.atLineEnd() && beginEntry(sample)) {
                    return countWords(sample);
                }
            }
            return 0;
        } catch (LineException reportedByTheParser) {
            return 0;
        }
    }

    private static int countWords(Cursor line) {
        int words = 0;
        for (line.skipBlanks(); !line.atLineEnd() && !Comments.isMark(line.peek()); line.skipBlanks()) {
            line.skipWord();
            words++;
        }
        return words;
    }

    private final class Parser implements BlockParser {
        private final EdgeBuffer edges;
        private final IdSpan rowsSeen = new IdSpan();
        private final IdSpan columnsSeen = new IdSpan();
        private final IncompleteRows incomplete;
        private final Weight weight = new Weight();
        private int droppedInBlock;

        Parser(Arena arena) {
            edges = new EdgeBuffer(arena);
            incomplete = new IncompleteRows(arena);
        }

        @Override
        public void parse(Cursor block, boolean startsInsideLine) {
            while (block.hasMore()) {
                parseLine(block);
            }
        }

        private void parseLine(Cursor line) {
            line.skipBlanks();
            if (!line.atLineEnd() && line.peek() != TextInput.DOS_END && beginEntry(line)) {
                int start = line.position();
                long both = line.twoShortNumbers(' ');
                long row = both >> Integer.SIZE;
                long column = (int) both;
                if (Math.min(row, column) < firstId || row > lastRow || column > lastColumn || !line.atWordEnd()) {
                    line.moveTo(start);
                    row = id(line, lastRow);
                    column = id(line, lastColumn);
                }
                rowsSeen.add(row);
                columnsSeen.add(column);
                if (readsValues) {
                    int value = line.position();
                    weight.read(line);
                    edges.weigh(0, weight);
                    line.moveTo(value);
                }
                if (endEntry(line)) {
                    edges.add((int) row, (int) (column + columnShift));
                } else {
                    drop();
                }
                if (usualWords > 2) {
                    refuseIfCut(line, start);
                }
            }
            line.nextLine();
        }

        private void drop() {
            droppedInBlock++;
            if (reading.options().byRows()) {
                incomplete.addGap(edges.edgeCount());
            }
        }

        private long id(Cursor line, long lastId) {
            line.skipBlanks();
            int start = line.position();
            long id = line.digits();
            if (id < firstId || id > lastId || !(line.atWordEnd() || line.skip(','))) {
                throw line.unexpected(start, "an id from " + firstId + " to " + lastId);
            }
            return id;
        }

        private void refuseIfCut(Cursor line, int start) {
            line.skipToLineEnd();
            if (!line.hasMore()) {
                line.moveTo(start);
                if (countWords(line) < usualWords) {
                    throw line.error(Reading.CUT_LINE);
                }
            }
        }

        @Override
        public void commit(Cursor block) {
            count += edges.edgeCount() + droppedInBlock;
            dropped += droppedInBlock;
            droppedInBlock = 0;
            rows.add(rowsSeen);
            columns.add(columnsSeen);
            reading.store().reserve(edges, incomplete);
        }

        @Override
        public void store() {
            reading.store().fill(edges);
        }
    }
}
