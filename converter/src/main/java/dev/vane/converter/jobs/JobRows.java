package dev.vane.converter.jobs;

import dev.vane.converter.input.Cursor;
import dev.vane.converter.input.Place;
import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.Reading;
import dev.vane.converter.table.Cell;
import dev.vane.converter.table.Row;
import dev.vane.engine.error.Choice;
import dev.vane.engine.error.JobException;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.LongList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The rows of jobs. Each has its candidates and then its server of today. One of the candidates fills the places of empty cells. */
final class JobRows extends StoredRows {
    private final List<String> wanted;
    private final int width;

    /** A bit for each job whose server of today is only such a filling. */
    private final LongList homeless;

    private long candidates;

    JobRows(Assigning request, Reading reading, Arena arena) {
        super(reading, arena);
        wanted = Stream.concat(request.columns().stream(), Stream.ofNullable(request.keep()))
                .toList();
        width = request.columns().size();
        homeless = new LongList(arena);
    }

    @Override
    public List<String> wanted() {
        return wanted;
    }

    @Override
    int nameColumns() {
        return width;
    }

    boolean keeps() {
        return wanted.size() > width;
    }

    /** The store holds pairs. */
    int idsPerRow() {
        return (wanted.size() + 1) / 2 * 2;
    }

    /** The filled cells. */
    long candidates() {
        return candidates;
    }

    boolean isHomeless(long job) {
        return job >>> 6 < homeless.size() && (homeless.get(job >>> 6) & 1L << job) != 0;
    }

    @Override
    public int[] choose(Row header, int columns) {
        int[] places = wanted.stream()
                .mapToInt(name -> placeOf(name, header, columns, true))
                .toArray();
        if (IntStream.of(places).limit(width).distinct().count() < width) {
            throw JobException.usage(reading.label() + ": --columns names one column twice");
        }
        return places;
    }

    @Override
    public Sink newSink(String unit, Arena arena) {
        return new Jobs(unit, arena);
    }

    private final class Jobs extends Batch {
        private final boolean marksAreNames = reading.options().accepted().contains(Cause.MISSING);
        private final BitSet ownHomeless = new BitSet();
        private long ownCandidates;

        Jobs(String unit, Arena arena) {
            super(unit, arena);
        }

        @Override
        void take(Place row) {
            Cell last = null;
            int count = 0;
            boolean hasWord = false;
            for (int index = 0; index < width; index++) {
                if (namesServer(cells[index], row)) {
                    last = cells[index];
                    last.passTo(ids);
                    hasWord |= last.isWord();
                    count++;
                }
            }
            if (last == null) {
                throw row.error("the job has no candidate; give it one, or remove the row");
            }
            ownCandidates += count;
            for (; count < idsPerRow(); count++) {
                boolean isToday = count == width && keeps();
                boolean hasHome = isToday && mayBeHome(cells[width], hasWord);
                (hasHome ? cells[width] : last).passTo(ids);
                if (isToday && !hasHome) {
                    ownHomeless.set(rows);
                }
            }
        }

        /** A word such as "none" must not count among servers that are numbers. */
        private boolean mayBeHome(Cell today, boolean amongWords) {
            return !today.isEmpty() && (amongWords || !today.isWord()) && (marksAreNames || !today.mayMarkNothing());
        }

        private boolean namesServer(Cell cell, Place row) {
            if (!cell.mayMarkNothing()) {
                return !cell.isEmpty();
            } else if (marksAreNames || !reading.options().skipIncomplete()) {
                String mark = Cursor.quoteText(cell.toString());
                doubt(
                        Cause.MISSING.doubt(
                                mark + " stands among the candidates, and may be a server or mark an empty cell",
                                Choice.of("--skip-incomplete", "such cells are empty"),
                                Cause.MISSING.accepted("a server is called " + mark)),
                        row);
            }
            return marksAreNames;
        }

        @Override
        void commitRest(long firstRow) {
            ownHomeless.stream().forEach(row -> {
                long job = firstRow + row;
                while (homeless.size() <= job >>> 6) {
                    homeless.add(0);
                }
                homeless.set(job >>> 6, homeless.get(job >>> 6) | 1L << job);
            });
            ownHomeless.clear();
            candidates += ownCandidates;
            ownCandidates = 0;
        }
    }
}
