package dev.vane.converter.parquet;

import dev.vane.converter.ids.EdgeBuffer;
import dev.vane.converter.ids.EdgeStore;
import dev.vane.converter.ids.EndCounts;
import dev.vane.converter.ids.IdEncoder;
import dev.vane.converter.ids.IncompleteRows;
import dev.vane.converter.input.Input;
import dev.vane.converter.input.RandomInput;
import dev.vane.converter.reading.IdColumns;
import dev.vane.converter.reading.Reading;
import dev.vane.converter.table.Missing;
import dev.vane.converter.table.guess.NamedColumns;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.IntFunction;

/** Reads the id columns of a Parquet file, with a row group for each thread. */
public final class ParquetRows {
    private static final int BATCH_ROWS = 1 << 13;

    private final RandomInput file;
    private final Footer footer;
    private final Reading reading;
    private final EdgeStore store;
    private final AtomicLong nextGroup = new AtomicLong();
    private final boolean startsTheGraph;
    private String missingName = "";
    private boolean hasNullEnds;

    private ParquetRows(RandomInput file, Footer footer, Reading reading) {
        this.file = file;
        this.footer = footer;
        this.reading = reading;
        store = reading.store();
        startsTheGraph = store.size() == 0;
    }

    public static void readEdges(Input input, Reading reading) {
        read(input, reading, (names, cells) -> {
            IdColumns ends =
                    NamedColumns.choose(names, cells, reading.options(), reading.earlierColumns(), reading::note);
            reading.noteColumns(ends);
            return new int[] {ends.index(0), ends.index(1)};
        });
        reading.named().declareEdges(0);
        reading.named().trustSpelling();
    }

    public static void readVertices(Input input, Reading reading) {
        read(input, reading, (names, cells) -> new int[] {NamedColumns.vertexId(names)});
    }

    /** Refuses a table with fewer rows than its {@code _metadata} file lists, as when a part is lost. */
    public static void requireListedRows(Input list, Reading reading) {
        if (!list.has(0, Footer.MAGIC)) {
            return;
        }
        try (RandomInput file = RandomInput.of(list, reading.scratch());
                Arena arena = reading.store().job().newArena()) {
            Footer footer = new Footer(file, (leaves, chunks, rows) -> new int[0], arena);
            footer.read();
            long listed = footer.rowsBefore(footer.groupCount());
            long found = reading.named().rows() + reading.named().incompleteRows();
            if (found < listed) {
                throw list.error("it lists " + listed + " rows, but the parts have only " + found
                        + "; one is missing, so copy the folder again");
            }
        }
    }

    private static void read(
            Input input, Reading reading, BiFunction<List<String>, IntFunction<List<String>>, int[]> choice) {
        Job job = reading.store().job();
        try (RandomInput file = RandomInput.of(input, reading.scratch());
                Arena arena = job.newArena()) {
            Footer footer = new Footer(
                    file,
                    (leaves, chunks, rows) -> choice.apply(
                            leaves.stream().map(Leaf::name).toList(),
                            column -> FirstCells.of(file, leaves.get(column), () -> chunks.apply(column), rows, job)),
                    arena);
            footer.read();
            new ParquetRows(file, footer, reading).readGroups(arena);
        }
    }

    private void readGroups(Arena arena) {
        Job job = store.job();
        long groupBytes = Math.max(1, footer.largestGroupBytes());
        store.makeRoom(Math.min(groupBytes, job.memory().limit() / 4));
        long affordable = Math.max(1, job.memory().available() / 4 / (groupBytes + 4L * BATCH_ROWS * Long.BYTES));
        long threads =
                Math.min(Math.min(job.threads(), IdEncoder.MAX_THREADS), Math.min(affordable, footer.groupCount()));
        // Row groups that are read side by side reach the store in any order.
        job.workers()
                .forRanges(
                        reading.options().byRows() ? 1 : threads,
                        1,
                        (worker, from, to) -> new Reader(arena).readGroups());
        if (!missingName.isEmpty()) {
            reading.note(Missing.amongNames(missingName, reading.options(), hasNullEnds));
        }
    }

    /** Takes a word such as NA, and tells whether it is a missing end. */
    private synchronized boolean meansMissing(String word) {
        if (missingName.isEmpty()) {
            missingName = word;
            reading.stopAt(Missing.amongNames(word, reading.options(), false));
        }
        return Missing.skipsWords(reading.options());
    }

    /** One thread's state. In a table of vertices, there is no second column. */
    private final class Reader {
        private final EdgeBuffer edges;
        private final IdEncoder ids;
        private final IdColumn[] columns;
        private final IncompleteRows incompleteRows;
        private long row;
        private int loneVertices;
        private int incomplete;

        Reader(Arena arena) {
            edges = new EdgeBuffer(arena);
            ids = new IdEncoder(store.table(), edges);
            incompleteRows = new IncompleteRows(arena);
            columns = footer.columns().stream()
                    .map(leaf -> new IdColumn(
                            file,
                            leaf,
                            finding -> file.error("row " + (row + 1) + ": " + finding),
                            footer.columns().size() > 1 ? ParquetRows.this::meansMissing : word -> false,
                            ids,
                            arena))
                    .toArray(IdColumn[]::new);
        }

        void readGroups() {
            for (long group = nextGroup.getAndIncrement();
                    group < footer.groupCount();
                    group = nextGroup.getAndIncrement()) {
                readGroup(group);
            }
        }

        private void readGroup(long group) {
            String place = "row group " + (group + 1);
            long end = footer.rowsBefore(group + 1);
            for (int column = 0; column < columns.length; column++) {
                columns[column].pages().begin(footer.chunk(group, column));
            }
            for (row = footer.rowsBefore(group); row < end; ) {
                if (store.job().workers().failed()) {
                    return;
                }
                long first = row;
                Damage.guard(file, place, () -> readRows(Math.min(end, first + BATCH_ROWS), end));
                ids.flush();
                commit(first == 0);
                file.passed(bytesBefore(row) - bytesBefore(first));
            }
        }

        private long bytesBefore(long rows) {
            return (long) ((double) file.size() * rows / footer.rowsBefore(footer.groupCount()));
        }

        private void readRows(long last, long groupEnd) throws IOException {
            for (; row < last; row++) {
                boolean hasFirst = columns[0].next();
                boolean hasSecond = columns.length > 1 && columns[1].next();
                if (hasFirst && hasSecond) {
                    columns[0].add();
                    columns[1].add();
                } else {
                    addIncomplete(hasFirst, hasSecond);
                }
            }
            for (int column = 0; row == groupEnd && column < columns.length; column++) {
                columns[column].pages().requireEnd();
            }
        }

        private void addIncomplete(boolean hasFirst, boolean hasSecond) {
            int side = hasFirst ? 0 : 1;
            if (columns.length > 1) {
                if (!reading.options().skipIncomplete()) {
                    throw columns[1 - side].incomplete();
                }
                incomplete++;
                if (hasFirst || hasSecond) {
                    incompleteRows.addLone(edges.edgeCount(), side);
                } else if (reading.options().byRows()) {
                    incompleteRows.addGap(edges.edgeCount());
                }
            }
            if (hasFirst || hasSecond) {
                columns[side].add();
                columns[side].add();
                loneVertices++;
            }
        }

        private void commit(boolean hasFirstRow) {
            EndCounts ends = new EndCounts();
            ends.sample(edges.tokens());
            synchronized (ParquetRows.this) {
                reading.named().spaces().ends().add(ends);
                if (hasFirstRow && startsTheGraph) {
                    store.markFirstEdge();
                }
                reading.named().count(edges.edgeCount() - loneVertices, loneVertices, incomplete);
                store.span().add(ids.span());
                store.add(edges, incompleteRows);
                hasNullEnds |= Arrays.stream(columns).anyMatch(IdColumn::sawNull);
            }
            loneVertices = 0;
            incomplete = 0;
        }
    }
}
