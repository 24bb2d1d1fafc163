package dev.vane.converter.parquet;

import dev.vane.converter.ids.EdgeBuffer;
import dev.vane.converter.ids.EdgeStore;
import dev.vane.converter.ids.IdEncoder;
import dev.vane.converter.ids.Weight;
import dev.vane.converter.input.Input;
import dev.vane.converter.input.Place;
import dev.vane.converter.input.RandomInput;
import dev.vane.converter.reading.Finding;
import dev.vane.converter.reading.IdColumns;
import dev.vane.converter.reading.Reading;
import dev.vane.converter.reading.WeightColumn;
import dev.vane.converter.scratch.Ledger;
import dev.vane.converter.table.Missing;
import dev.vane.converter.table.Totals;
import dev.vane.converter.table.guess.EdgePlan;
import dev.vane.converter.table.guess.NamedColumns;
import dev.vane.engine.error.JobException;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Reads the id columns of a Parquet file. */
public final class ParquetRows {
    private static final int BATCH_ROWS = 1 << 13;

    private final RandomInput file;
    private final Footer footer;
    private final Arena arena;
    private final Reading reading;
    private final Consumer<Finding> notes;
    private final Consumer<Finding> stops;
    private final EdgeStore store;
    private final Totals totals = new Totals();
    private final AtomicLong nextGroup = new AtomicLong();
    private final boolean startsTheGraph;

    private ParquetRows(RandomInput file, Footer footer, Arena arena, Reading reading) {
        this.file = file;
        this.footer = footer;
        this.arena = arena;
        this.reading = reading;
        notes = reading.notes();
        stops = reading.stops();
        store = reading.store();
        startsTheGraph = !reading.hasRows();
    }

    public static void readEdges(Input input, Reading reading) {
        read(input, reading, true, (names, cells) -> {
            EdgePlan plan =
                    NamedColumns.choose(names, cells, reading.options(), reading.earlierColumns(), reading::note);
            IdColumns ends = plan.columns();
            reading.noteColumns(ends);
            WeightColumn weights = plan.weights();
            return weights == null
                    ? new int[] {ends.index(0), ends.index(1)}
                    : new int[] {ends.index(0), ends.index(1), weights.place()};
        });
        reading.named().declareEdges(0);
        reading.named().trustSpelling();
    }

    public static void readVertices(Input input, Reading reading) {
        read(input, reading, false, (names, cells) -> new int[] {NamedColumns.vertexId(names)});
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
            Input input,
            Reading reading,
            boolean mayWait,
            BiFunction<List<String>, IntFunction<List<String>>, int[]> choice) {
        Job job = reading.store().job();
        RandomInput file = RandomInput.of(input, reading.scratch());
        Arena arena = job.newArena();
        ParquetRows rows;
        try {
            Footer footer = new Footer(
                    file,
                    (leaves, chunks, count) -> choice.apply(
                            leaves.stream().map(Leaf::name).toList(),
                            column -> FirstCells.of(file, leaves.get(column), () -> chunks.apply(column), count, job)),
                    arena);
            footer.read();
            rows = new ParquetRows(file, footer, arena, reading);
            reading.backlog(RowGroups.class, () -> new RowGroups(reading)).add(rows);
        } catch (RuntimeException | Error failure) {
            arena.close();
            file.close();
            throw failure;
        }
        // A copy would take scratch space while it waits.
        boolean hasRows = !rows.startsTheGraph || rows.footer.rowsBefore(rows.footer.groupCount()) > 0;
        reading.settleUnless(mayWait && hasRows && file.isPlain());
    }

    void keep(Ledger ledger) {
        nextGroup.set(ledger.number(Math.min(nextGroup.get(), footer.groupCount())));
        totals.keep(ledger);
    }

    long groupsLeft() {
        return Math.max(0, footer.groupCount() - nextGroup.get());
    }

    long bytesPerThread() {
        return footer.largestGroupBytes() + 4L * BATCH_ROWS * Long.BYTES;
    }

    /** Takes row groups beside other threads. False if it has paused, or another has failed. */
    boolean readGroups() {
        try (Arena own = store.job().newArena()) {
            Reader reader = null;
            for (long group; (group = nextGroup.getAndIncrement()) < footer.groupCount(); ) {
                reader = reader != null ? reader : new Reader(own);
                reader.readGroup(group);
                reading.journal().gotFurther();
                if (reading.journal().isDue() || store.job().workers().failed()) {
                    return false;
                }
            }
            return true;
        }
    }

    void end() {
        totals.addTo(reading, true);
        if (!totals.missingName.isEmpty()) {
            notes.accept(Missing.amongNames(totals.missingName, reading.options(), totals.emptyEnds));
        }
    }

    void close() {
        arena.close();
        file.close();
    }

    /** Takes a word such as NA, and tells whether it is a missing end. */
    private synchronized boolean meansMissing(String word) {
        if (totals.missingName.isEmpty()) {
            totals.missingName = word;
            stops.accept(Missing.amongNames(word, reading.options(), false));
        }
        return Missing.skipsWords(reading.options());
    }

    /** One thread's state. In a table of vertices, there is no second column. */
    private final class Reader {
        private final EdgeBuffer edges;
        private final IdEncoder ids;
        private final IdColumn[] columns;
        /** Those of the ids, and then of any weights. */
        private final List<Pages> pages = new ArrayList<>();

        private final Weight weight = new Weight();
        private final Place place = this::error;

        private long row;
        private int loneVertices;
        private int incomplete;

        Reader(Arena arena) {
            edges = new EdgeBuffer(arena);
            ids = new IdEncoder(store.table(), edges);

            columns = footer.columns().stream()
                    .limit(2)
                    .map(leaf -> new IdColumn(
                            file,
                            leaf,
                            place,
                            footer.columns().size() > 1 ? ParquetRows.this::meansMissing : word -> false,
                            ids,
                            arena))
                    .toArray(IdColumn[]::new);
            Stream.of(columns).map(IdColumn::pages).forEach(pages::add);
            footer.columns().stream().skip(2).forEach(leaf -> pages.add(new Pages(file, leaf, place, arena)));
        }

        private JobException error(String finding) {
            return file.error("row " + (row + 1) + ": " + finding);
        }

        void readGroup(long group) {
            String place = "row group " + (group + 1);
            long end = footer.rowsBefore(group + 1);
            for (int column = 0; column < pages.size(); column++) {
                pages.get(column).begin(footer.chunk(group, column));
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
                if (pages.size() > 2 && hasFirst && hasSecond) {
                    WeightValues.next(pages.get(2), weight, place);
                    ids.weigh(0, weight);
                } else if (pages.size() > 2) {
                    pages.get(2).next();
                }
                if (hasFirst && hasSecond) {
                    columns[0].add();
                    columns[1].add();
                } else {
                    addIncomplete(hasFirst, hasSecond);
                }
            }
            for (int column = 0; row == groupEnd && column < pages.size(); column++) {
                pages.get(column).requireEnd();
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
                    ids.beginLone(side);
                } else if (reading.options().byRows()) {
                    ids.addGap();
                }
            }
            if (hasFirst || hasSecond) {
                columns[side].add();
                columns[side].add();
                loneVertices++;
            }
        }

        private void commit(boolean hasFirstRow) {
            Totals batch = new Totals();
            batch.ends.sample(edges.tokens());
            batch.ids.add(ids.takeSpan());
            batch.edges = (long) edges.edgeCount() - loneVertices;
            batch.loneVertices = loneVertices;
            batch.incompleteRows = incomplete;
            batch.emptyEnds = Arrays.stream(columns).anyMatch(IdColumn::sawNull);
            synchronized (ParquetRows.this) {
                totals.add(batch);
            }
            store.reserve(edges, ids.incomplete());
            if (hasFirstRow && startsTheGraph) {
                store.markFirstEdge(edges);
            }
            store.fill(edges);
            loneVertices = 0;
            incomplete = 0;
        }
    }
}
