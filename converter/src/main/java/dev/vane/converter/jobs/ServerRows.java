package dev.vane.converter.jobs;

import dev.vane.converter.ids.Spellings;
import dev.vane.converter.input.Cursor;
import dev.vane.converter.input.Place;
import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.Header;
import dev.vane.converter.reading.Reading;
import dev.vane.converter.table.Row;
import dev.vane.engine.graph.JobTable;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.LongList;
import java.util.List;
import java.util.OptionalLong;

/** The rows of servers. Each has its name twice, since the store holds pairs. */
final class ServerRows extends StoredRows {
    private static final List<String> COLUMNS = List.of("server", "capacity", "load");

    /** For each row its capacity and its load. */
    private final LongList amounts;

    ServerRows(Reading reading, Arena arena) {
        super(reading, arena);
        amounts = new LongList(arena);
    }

    @Override
    public List<String> wanted() {
        return COLUMNS;
    }

    @Override
    int nameColumns() {
        return 1;
    }

    long capacity(long row) {
        return amounts.get(2 * row);
    }

    long load(long row) {
        return amounts.get(2 * row + 1);
    }

    /** A column of another name would make all servers equal without a word. */
    @Override
    public int[] choose(Row header, int width) {
        int[] places = COLUMNS.stream()
                .mapToInt(name -> placeOf(name, header, width, name.equals(COLUMNS.get(0))))
                .toArray();
        if (places[1] == ABSENT && places[2] == ABSENT && width > 1) {
            reading.note(Cause.COLUMNS.refusal(
                    "it has neither the column 'capacity' nor 'load'; its header is " + header.quoted()));
        }
        return places;
    }

    @Override
    public Sink newSink(String unit, Arena arena) {
        LongList own = new LongList(arena);
        return new Batch(unit, arena) {
            @Override
            void take(Place row) {
                if (cells[0].isEmpty()) {
                    throw row.error("the server has no name; give it one, or remove the row");
                }
                cells[0].passTo(ids);
                cells[0].passTo(ids);
                own.add(cells[1].isEmpty() ? 1 : amount("capacity", cells[1].toString(), JobTable.MAX_CAPACITY, row));
                own.add(cells[2].isEmpty() ? 0 : amount("load", cells[2].toString(), JobTable.MAX_LOAD, row));
            }

            @Override
            void commitRest(long firstRow) {
                for (long index = 0; index < own.size(); index++) {
                    amounts.add(own.get(index));
                }
                own.clear();
            }
        };
    }

    /** It may be written as a float, as pandas does beside an empty cell. A point before three digits may set off thousands. */
    private static long amount(String kind, String text, long limit, Place row) {
        long plain = Header.number(text);
        OptionalLong value = plain >= 0
                ? OptionalLong.of(plain)
                : text.matches("\\d{1,3}\\.\\d{3}") ? OptionalLong.empty() : Spellings.valueOf(text);
        if (value.isPresent() && value.getAsLong() >= 0 && value.getAsLong() <= limit) {
            return value.getAsLong();
        }
        String found = "the " + kind + " " + Cursor.quoteText(text);
        if (text.matches("-[\\d.]+")) {
            throw row.error(found + " is negative; it must be 0 or more");
        }
        throw row.error(
                value.isPresent() || text.matches("\\d+")
                        ? found + " is above the limit of " + limit + "; count in larger units"
                        : found + " is no whole number; write it in digits alone, in units that make it whole");
    }
}
