package dev.vane.converter.export;

import dev.vane.converter.build.Spool;
import dev.vane.converter.generate.Dice;
import dev.vane.converter.ids.EdgeStore;
import dev.vane.converter.ids.IncompleteRows;
import dev.vane.converter.ids.Vertices;
import dev.vane.converter.input.Cursor;
import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.Finding;
import dev.vane.converter.reading.Reading;
import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.run.Job;
import dev.vane.engine.store.GraphFile;
import java.nio.charset.StandardCharsets;

/**
 * For each row of an edge table, the end that takes it. The rows are kept in their order, in memory or in a scratch file:
 * first as two vertices of the graph, and after the {@link RowMatching} as one.
 */
public final class RowTails implements AutoCloseable {
    private static final int BUFFERED_ROWS = 1 << 9;
    private static final int GRAIN = 1 << 14;
    private static final Dice HASH = new Dice(0);

    private final GraphFile graph;
    private final Job job;
    private final String label;
    private final Spool rows;
    private long skipped;
    private long loopsDropped;

    /** Each row adds or subtracts a hash of its edge, by its direction. That gives 0 by chance once in 2^64 tables. */
    private long imbalance;

    /**
     * The reading must have been {@code byRows}. Refuses a table whose edges are not exactly those of the checked graph, and
     * doubts one that would give a vertex more rows than the largest out-degree.
     */
    public RowTails(Reading reading, GraphFile graph, BitArray tails) {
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
        rows = new Spool(reading.scratch(), EdgeStore.memoryFor(job), job);
        try {
            rename(store, vertices);
            store.close();
            boolean eachRowCounts =
                    graph.graph().isMultigraph() || reading.options().multigraph();
            loopsDropped = new RowMatching(graph.graph(), tails, eachRowCounts, this::mismatch, job).run(rows);
            checkLoads(reading, tails);
        } catch (RuntimeException | Error failure) {
            rows.close();
            throw failure;
        }
    }

    private void checkLoads(Reading reading, BitArray tails) {
        // Every edge has a row, so if the directions balance, these repeats are one for each edge.
        boolean bothDirections = repeatsMerged() == graph.graph().edgeCount() && imbalance == 0;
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
        return Cursor.quote(new String(vertices.nameOf(vertex), StandardCharsets.ISO_8859_1));
    }

    private void rename(EdgeStore store, Vertices vertices) {
        int graphVertices = graph.graph().vertexCount();
        long bytes = VertexLookup.bytesFor(graph.names(), graphVertices) + (long) Integer.BYTES * vertices.count();
        store.makeRoom(bytes);
        try (Arena arena = job.newArena()) {
            IntArray ids = arena.rawInts(vertices.count());
            VertexLookup lookup = new VertexLookup(graph.names(), graphVertices, job, arena);
            job.workers().forRanges(vertices.count(), GRAIN, (worker, from, to) -> {
                for (int vertex = (int) from; vertex < to; vertex++) {
                    byte[] name = vertices.nameOf(vertex);
                    ids.set(vertex, lookup.find(name, 0, name.length));
                }
            });
            copyRows(store, vertices, ids, arena.rawLongs(BUFFERED_ROWS));
        }
    }

    private void copyRows(EdgeStore store, Vertices vertices, IntArray ids, LongArray buffer) {
        IncompleteRows incomplete = store.incomplete();
        job.progress().phase("listing rows", store.size() + incomplete.gapCount());
        LongArray edges = buffer.slice(0, 0);
        for (long edge = 0, gap = 0, inChunk = 0; edge < store.size() || gap < incomplete.gapCount(); ) {
            int count = 0;
            for (; count < BUFFERED_ROWS && (edge < store.size() || gap < incomplete.gapCount()); count++) {
                long ends = EdgeStore.NO_EDGE;
                if (incomplete.edgeAfterGap(gap) == edge) {
                    gap++;
                } else {
                    if (inChunk == edges.length()) {
                        edges = store.spool().from(edge);
                        inChunk = 0;
                    }
                    ends = edges.get(inChunk++);
                    edge++;
                }
                buffer.set(count, rowOf(ends, vertices, ids, rows.size() + count));
            }
            rows.append(buffer.slice(0, count));
            job.progress().advance(count);
        }
    }

    private long rowOf(long ends, Vertices vertices, IntArray ids, long row) {
        if (ends == EdgeStore.NO_EDGE) {
            skipped++;
            return RowMatching.SKIPPED;
        }
        int first = (int) ends - vertices.firstToken();
        int second = (int) (ends >>> Integer.SIZE) - vertices.firstToken();
        if ((ids.get(first) | ids.get(second)) < 0) {
            String name = quotedName(vertices, ids.get(first) < 0 ? first : second);
            throw mismatch("row " + (row + 1) + " names " + name + ", which is no vertex");
        }
        long question = RowMatching.question(ids.get(first), ids.get(second));
        imbalance += Integer.signum(first - second) * HASH.roll(question);
        return question;
    }

    private JobException mismatch(String finding) {
        return JobException.badInput(label + ": not the table of " + graph.path() + ": " + finding
                + "; give the input and the reading options that the graph was converted with");
    }

    /** Valid until this is closed. */
    public Sheet sheet(ExportFormat format) {
        if (skipped > 0 && format.array() && !(graph.names() instanceof VertexNames.Text)) {
            throw JobException.usage(label + ": " + skipped
                    + " of its rows are skipped, and an array of numbers has no null for them; write text or Parquet");
        }
        return new TailSheet(rows, graph.names(), job.threads());
    }

    /** The rows that are loops, unless the graph has kept them. */
    public long loopsDropped() {
        return loopsDropped;
    }

    public long repeatsMerged() {
        return rows.size() - skipped - loopsDropped - graph.graph().edgeCount();
    }

    @Override
    public void close() {
        rows.close();
    }
}
