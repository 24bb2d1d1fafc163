package dev.vane.converter.jobs;

import dev.vane.converter.ids.EdgeBuffer;
import dev.vane.converter.ids.IdEncoder;
import dev.vane.converter.input.Cursor;
import dev.vane.converter.input.Place;
import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.Finding;
import dev.vane.converter.reading.Header;
import dev.vane.converter.reading.Reading;
import dev.vane.converter.table.Cell;
import dev.vane.converter.table.NamedRows;
import dev.vane.converter.table.Row;
import dev.vane.converter.table.guess.NamedPlan;
import dev.vane.engine.graph.JobTable;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.LongList;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Takes the rows of one table to a reading's store, with the same number of ids for each, and remembers where each row stood. */
abstract class StoredRows implements NamedRows {
    final Reading reading;

    private final Set<Cause> accepted = EnumSet.noneOf(Cause.class);

    /** From each of these rows on, the file and its unit. */
    private final TreeMap<Long, String> files = new TreeMap<>();

    /** The rows that do not follow the line before, and their lines. */
    private final LongList breaks;

    private final LongList lines;

    private long count;

    StoredRows(Reading reading, Arena arena) {
        this.reading = reading;
        breaks = new LongList(arena);
        lines = new LongList(arena);
    }

    /** How many of the wanted columns, from the first on, hold the names of servers. */
    abstract int nameColumns();

    final long count() {
        return count;
    }

    /** Finds a column by its number or its name. */
    final int placeOf(String wanted, Row header, int width, boolean isNeeded) {
        long number = Header.number(wanted);
        int[] places =
                number > 0 && number <= width ? new int[] {(int) number - 1} : NamedPlan.placesOf(wanted, header);
        if (places.length > 1 || (places.length == 0 && isNeeded)) {
            String has = header.width() > 0
                    ? "its first row is " + Cursor.quoteText(Cursor.decoded(String.join(",", header.fields())))
                    : "without a header its columns go by their numbers, from 1 to " + width;
            reading.note(Cause.COLUMNS.refusal((places.length > 1 ? "several columns are called " : "it has no column ")
                    + Cursor.quoteText(wanted) + "; " + has));
        }
        return places.length == 0 ? ABSENT : places[0];
    }

    @Override
    public final void expect(long rows) {
        if (count + rows > JobTable.MAX_SIZE) {
            throw reading.error(Assigning.TOO_MANY);
        }
    }

    /** An error at this row, or one warning for all such rows if the user has accepted it. Any thread may call it. */
    final synchronized void doubt(Finding finding, Place row) {
        if (finding.stops(reading.options())) {
            throw finding.at(row);
        } else if (accepted.add(finding.cause())) {
            reading.note(finding);
        }
    }

    /** Its file, and its line or its number there. */
    final String whereIs(long row) {
        long last = breaks.firstFrom(row + 1) - 1;
        return Objects.requireNonNull(files.floorEntry(row)).getValue() + (lines.get(last) + row - breaks.get(last));
    }

    /** One thread's rows. */
    abstract class Batch implements Sink {
        final Cell[] cells = Stream.generate(Cell::new).limit(wanted().size()).toArray(Cell[]::new);
        final IdEncoder ids;
        int rows;

        private final String file;
        private final EdgeBuffer tokens;

        /** As those of the table, in turn. */
        private final LongList ownBreaks;

        private long nextPosition;

        Batch(String unit, Arena arena) {
            file = reading.label() + ": " + unit + " ";
            tokens = new EdgeBuffer(arena);
            ids = new IdEncoder(reading.store().table(), tokens);
            ownBreaks = new LongList(arena);
        }

        @Override
        public final Cell[] cells() {
            return cells;
        }

        /** Adds the ids of the cells. */
        abstract void take(Place row);

        /** Hands on what else it has kept of its rows. */
        abstract void commitRest(long firstRow);

        @Override
        public final void add(long position, Place row) {
            if (rows == 0 || position != nextPosition) {
                ownBreaks.add(rows);
                ownBreaks.add(position);
            }
            nextPosition = position + 1;
            take(row);
            rows++;
        }

        @Override
        public final void endBatch() {
            ids.flush();
        }

        @Override
        public final long commit(long start) {
            long first = count;
            expect(rows);
            if (rows > 0 && (files.isEmpty() || !files.lastEntry().getValue().equals(file))) {
                files.put(first, file);
            }
            for (long index = 0; index < ownBreaks.size(); index += 2) {
                breaks.add(first + ownBreaks.get(index));
                lines.add(start + ownBreaks.get(index + 1));
            }
            commitRest(first);
            reading.store().span().add(ids.takeSpan());
            reading.store().reserve(tokens, ids.incomplete());
            count += rows;
            rows = 0;
            ownBreaks.clear();
            return first;
        }

        @Override
        public final void store() {
            reading.store().fill(tokens);
        }
    }
}
