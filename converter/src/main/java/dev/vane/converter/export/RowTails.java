package dev.vane.converter.export;

import dev.vane.converter.ids.EdgeStore;
import dev.vane.converter.ids.IdTable;
import dev.vane.converter.ids.Vertices;
import dev.vane.converter.input.Cursor;
import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.Finding;
import dev.vane.converter.reading.Reading;
import dev.vane.converter.scratch.Spool;
import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.memory.OffHeapArray;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Trace;
import dev.vane.engine.store.GraphFile;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/**
 * For each row of an edge table, the end that takes it. The rows are kept in their order, in memory or in a scratch file:
 * first as two vertices of the graph, and after the {@link RowMatching} as one.
 */
public final class RowTails implements AutoCloseable {
    private static final int GRAIN = 1 << 14;
    private static final int BATCH = 128;

    private final GraphFile graph;
    private final Job job;
    private final String label;
    private final Spool rows;
    private final LongAdder skipped = new LongAdder();
    private long loopsDropped;

    /** Each row adds or subtracts a hash of its edge, by its direction. That gives 0 by chance once in 2^64 tables. */
    private final LongAdder imbalance = new LongAdder();

    /**
     * The reading must have been {@code byRows}. Refuses a table whose edges are not exactly those of the checked graph, and
     * doubts one that would give a vertex more rows than the largest out-degree.
     */
    public RowTails(Reading reading, GraphFile graph, BitArray tails, Trace trace) {
        this.graph = graph;
        EdgeStore store = reading.store();
        job = store.job();
        Vertices vertices = reading.vertices();
        label = reading.label();
        if (store.incomplete().hasOtherLineBefore(store.size() - 1)) {
            reading.warn(
                    Cause.LINES,
                    "empty lines, comments or headers stand among its rows and get no answer, so the answers do not line up with its lines");
        }
        reading.announceWarnings();
        reading.named().eraseLoneVertices();
        rows = store.takeRows();
        try {
            try (Arena arena = job.newArena()) {
                IntArray ids = hasNamesOf(vertices) ? null : findInGraph(vertices, arena);
                store.freeNames();
                trace.end("number", 0, 0);
                rows.map((first, chunk) -> ask(chunk, vertices.firstToken(), ids));
                boolean eachRowCounts =
                        graph.graph().isMultigraph() || reading.options().multigraph();
                loopsDropped = new RowMatching(graph.graph(), tails, eachRowCounts, this::mismatch, job).run(rows);
            }
            store.close();
            checkLoads(reading, tails);
            trace.read(rows.size());
            trace.end("match", 0, 0);
        } catch (RuntimeException | Error failure) {
            rows.close();
            throw failure;
        }
    }

    private void checkLoads(Reading reading, BitArray tails) {
        // Every edge has a row, so if the directions balance, these repeats are one for each edge.
        boolean bothDirections = repeatsMerged() == graph.graph().edgeCount() && imbalance.sum() == 0;
        if (loopsDropped > 0 || (repeatsMerged() > 0 && !bothDirections)) {
            new RowLoads(graph.graph(), tails, bothDirections, job)
                    .findOverload(rows)
                    .ifPresent(overload -> {
                        reading.note(doubtAbout(overload));
                        reading.announceWarnings();
                    });
        }
    }

    private Finding doubtAbout(RowLoads.Overload overload) {
        String name = quotedName(new Vertices(graph.graph().vertexCount(), graph.names(), 0), overload.vertex());
        String load = name + " would get " + overload.rows() + (overload.rows() == 1 ? " row" : " rows");
        return Cause.REPEATS
                .doubt(
                        load + " although max_out_degree is " + overload.maxOutDegree()
                                + ", since the graph has merged repeated rows and dropped loops; if each row counts, convert with --multigraph and orient again",
                        Cause.REPEATS.accepted("a repeat goes where its first row does, and a loop to its vertex"))
                .times(repeatsMerged() + loopsDropped);
    }

    private static String quotedName(Vertices vertices, int vertex) {
        return Cursor.quote(new String(vertices.names().of(vertex), StandardCharsets.ISO_8859_1));
    }

    /** Whether the table has the graph's vertices, as it mostly does. */
    private boolean hasNamesOf(Vertices vertices) {
        if (vertices.count() != graph.graph().vertexCount()) {
            return false;
        } else if (vertices.names() instanceof VertexNames.Numbers own
                && graph.names() instanceof VertexNames.Numbers stored) {
            return areSame(own.ids(), stored.ids());
        } else if (vertices.names() instanceof VertexNames.Text own
                && graph.names() instanceof VertexNames.Text stored) {
            return areSame(own.offsets(), stored.offsets()) && areSame(own.utf8(), stored.utf8());
        }
        return vertices.names().equals(graph.names());
    }

    private boolean areSame(OffHeapArray one, OffHeapArray other) {
        return one.byteSize() == other.byteSize()
                && job.workers()
                                .sumRanges(
                                        one.byteSize(),
                                        1 << 20,
                                        (worker, from, to) -> one.buffer(from, (int) (to - from))
                                                        .equals(other.buffer(from, (int) (to - from)))
                                                ? 0
                                                : 1)
                        == 0;
    }

    /** The graph's vertex for each of the table's. */
    private IntArray findInGraph(Vertices vertices, Arena arena) {
        int graphVertices = graph.graph().vertexCount();
        rows.makeRoom(VertexLookup.bytesFor(graph.names(), graphVertices)
                + (long) Integer.BYTES * vertices.count()
                + job.memory().limit() / 16);
        IntArray ids = arena.rawInts(vertices.count());
        try (Arena index = job.newArena()) {
            VertexLookup lookup = new VertexLookup(graph.names(), graphVertices, job, index);
            long unknown = job.workers().sumRanges(vertices.count(), GRAIN, (worker, from, to) -> {
                long missed = 0;
                for (int vertex = (int) from; vertex < to; vertex++) {
                    byte[] name = vertices.names().of(vertex);
                    ids.set(vertex, lookup.find(name, 0, name.length));
                    missed += ids.get(vertex) < 0 ? 1 : 0;
                }
                return missed;
            });
            if (unknown > 0) {
                refuseUnknown(vertices, ids);
            }
        }
        return ids;
    }

    /** Does nothing if no row names such a vertex. */
    private void refuseUnknown(Vertices vertices, IntArray ids) {
        for (long row = 0; row < rows.size(); ) {
            LongArray chunk = rows.from(0, row);
            for (long index = 0; index < chunk.length(); index++, row++) {
                long ends = chunk.get(index);
                int first = (int) ends - vertices.firstToken();
                int second = (int) (ends >>> Integer.SIZE) - vertices.firstToken();
                if (ends != EdgeStore.NO_EDGE && (ids.get(first) | ids.get(second)) < 0) {
                    throw mismatch("row " + (row + 1) + " names "
                            + quotedName(vertices, ids.get(first) < 0 ? first : second) + ", which is no vertex");
                }
            }
        }
    }

    /** Turns rows into questions. Without {@code ids}, the table's vertices are the graph's. */
    private void ask(LongArray chunk, int firstToken, @Nullable IntArray ids) {
        int[] ends = new int[2 * BATCH];
        for (long from = 0; from < chunk.length(); from += BATCH) {
            LongArray some = chunk.slice(from, Math.min(BATCH, chunk.length() - from));
            int count = listEnds(some, firstToken, ends);
            for (int index = 0; ids != null && index < count; index++) {
                ends[index] = ids.get(ends[index]);
            }
            graph.graph().offsets().fetch(ends, count);
            imbalance.add(ask(some, ends));
            skipped.add(some.length() - count / 2);
        }
    }

    private static int listEnds(LongArray some, int firstToken, int[] ends) {
        int count = 0;
        for (int index = 0, rowCount = (int) some.length(); index < rowCount; index++) {
            long row = some.get(index);
            if (row != EdgeStore.NO_EDGE) {
                ends[count++] = (int) row - firstToken;
                ends[count++] = (int) (row >>> Integer.SIZE) - firstToken;
            }
        }
        return count;
    }

    /** Returns their part of the {@link #imbalance}. */
    private long ask(LongArray some, int[] ends) {
        Csr lists = graph.graph();
        long sum = 0;
        for (int index = 0, at = 0, rowCount = (int) some.length(); index < rowCount; index++) {
            long question = RowMatching.SKIPPED;
            if (some.get(index) != EdgeStore.NO_EDGE) {
                question = RowMatching.question(lists, ends[at], ends[at + 1]);
                sum += Integer.signum(ends[at] - ends[at + 1]) * IdTable.mix(question);
                at += 2;
            }
            some.set(index, question);
        }
        return sum;
    }

    private JobException mismatch(String finding) {
        return JobException.badInput(label + ": not the table of " + graph.path() + ": " + finding
                + "; give the input and the reading options that the graph was converted with");
    }

    /** Valid until this is closed. */
    public Sheet sheet(ExportFormat format) {
        if (skipped.sum() > 0
                && format.kind() == ExportFormat.Kind.NPY
                && !(graph.names() instanceof VertexNames.Text)) {
            throw JobException.usage(label + ": " + skipped
                    + " of its rows are skipped, and an array of numbers has no null for them; write text or Parquet");
        }
        return new TailSheet(rows, graph, job.threads());
    }

    /** The rows that are loops, unless the graph has kept them. */
    public long loopsDropped() {
        return loopsDropped;
    }

    public long repeatsMerged() {
        return rows.size() - skipped.sum() - loopsDropped - graph.graph().edgeCount();
    }

    @Override
    public void close() {
        rows.close();
    }
}
