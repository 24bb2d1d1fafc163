package dev.vane.converter.ids;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vane.converter.build.EdgeSource;
import dev.vane.converter.scratch.Journal;
import dev.vane.converter.scratch.Ledger;
import dev.vane.converter.scratch.Spool;
import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.ByteArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.memory.LongList;
import dev.vane.engine.run.Job;
import dev.vane.engine.solver.bound.Probe;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The edges that have been read, each as two 32-bit <em>tokens</em>. In a format that declares its vertices, a token is
 * the vertex. In an edge list it is the id itself if that lies between 0 and 2^31 - 1, and else a negative number from
 * the {@link IdTable}; so the usual file needs no table, and a text id in its last line changes nothing that came before.
 */
public final class EdgeStore implements AutoCloseable {
    /** Stands where a row has given no edge, once the vertices are numbered. */
    public static final long NO_EDGE = EdgeSource.NO_EDGE;

    private static final String FILE = "edges";

    /** The edges whose small ids the table has begun to take in. */
    final LongAdder entered = new LongAdder();

    private final Job job;
    private final Journal journal;
    private final Spool spool;
    private final Arena arena;
    private final Arena lasting;
    private final IdTable table;
    private final SmallIds smallIds;
    private final IdSpan span = new IdSpan();
    private final IncompleteRows incomplete;
    private final @Nullable RowWeights weights;
    private @Nullable IdLog log;
    private long firstEdge;
    private boolean isSpoolTaken;
    private volatile boolean hasEdge;

    public EdgeStore(Path scratch, Job job) {
        this(Journal.none(scratch, job), false);
    }

    /** With a checkpoint, the edges go straight into that. It has the ids of an earlier run at once, and its edges once they are {@linkplain #keep recalled}. */
    public EdgeStore(Journal journal, boolean hasWeights) {
        this.journal = journal;
        job = journal.job();
        spool = journal.isKept()
                ? new Spool(journal.file(FILE), journal.scratch(), job)
                : new Spool(journal.scratch(), memoryFor(job), job);
        weights = hasWeights ? new RowWeights(journal) : null;
        arena = job.newArena();
        lasting = job.newArena();
        try {
            table = new IdTable(job, arena, this::makeRoom);
            smallIds = new SmallIds(job, arena);
            incomplete = new IncompleteRows(arena);
            if (journal.isKept()) {
                log = new IdLog(table, journal);
                incomplete.takeUp(journal);
                journal.beforeSaving(log::extend);
            }
        } catch (RuntimeException | Error failure) {
            arena.close();
            throw failure;
        }
    }

    /** A part of each note about the reading: how many edges there are by then. No thread may be adding any. */
    public void keep(Ledger ledger) {
        spool.reserve(ledger.number(size()) - size());
        long first = ledger.number(hasEdge ? firstEdge : ~firstEdge);
        hasEdge = first >= 0;
        firstEdge = hasEdge ? first : ~first;
        journal.noteLength(FILE, size() * Long.BYTES);
        incomplete.note(journal);
        if (weights != null) {
            weights.keep(size());
        }
    }

    /** For when the table is about to be taken apart. */
    void closeLog() {
        if (log != null) {
            log.extend();
            journal.beforeSaving(() -> {});
        }
    }

    /** Edges beyond so many bytes go to a scratch file. */
    public static long memoryFor(Job job) {
        return job.memory().limit() / 5 * 2;
    }

    public Job job() {
        return job;
    }

    public IdTable table() {
        return table;
    }

    /** The extremes of an edge list's numeric ids. */
    public IdSpan span() {
        return span;
    }

    public long size() {
        return spool.size();
    }

    /** Each edge has its first token in the low half. */
    public Spool spool() {
        return spool;
    }

    public @Nullable RowWeights weights() {
        return weights;
    }

    /** For the vertex names. */
    Arena arena() {
        return arena;
    }

    /** For what {@link #renumber} needs until the edges are read for the last time. */
    Arena lasting() {
        return lasting;
    }

    SmallIds smallIds() {
        return smallIds;
    }

    /** Moves edges to the disk until that many bytes fit beside the rest. Any thread may call it at any time. */
    public void makeRoom(long bytes) {
        if (weights != null) {
            weights.spool().makeRoom(bytes + job.memory().limit() / 16);
        }
        spool.makeRoom(bytes + job.memory().limit() / 16);
    }

    /** Moves the buffer's edges here. */
    public void add(EdgeBuffer buffer) {
        buffer.place = spool.reserve(buffer.edgeCount());
        fill(buffer);
    }

    /** Gives the buffer's edges their place, and takes the rows among them that are no edge. */
    public synchronized void reserve(EdgeBuffer buffer, IncompleteRows buffered) {
        buffer.place = spool.reserve(buffer.edgeCount());
        incomplete.moveFrom(buffered, buffer.place);
        IntArray tokens = buffer.tokens();
        for (long index = 0; !hasEdge && index < tokens.length(); index += 2) {
            hasEdge = tokens.get(index) != tokens.get(index + 1);
        }
    }

    /** Whether one that is no loop has been given its place. */
    public boolean hasEdge() {
        return hasEdge;
    }

    /** Moves the edges to that place. Threads do this side by side. */
    public void fill(EdgeBuffer buffer) {
        if (weights != null) {
            weights.write(buffer.place, buffer, buffer.edgeCount());
        }
        fillEnds(buffer);
    }

    /** The same for a format that has its weights apart. */
    public void fillEnds(EdgeBuffer buffer) {
        smallIds.see(buffer);
        spool.write(buffer.place, buffer.edges());
        buffer.clear();
    }

    /** By how much the table may still grow from ids that are their own tokens so far, if it is taking those in. */
    public double unenteredGrowth() {
        return entered.sum() == 0 ? 1 : (double) size() / (double) entered.sum();
    }

    public IncompleteRows incomplete() {
        return incomplete;
    }

    public boolean holdsName(String name) {
        try (IdTable.Probe probe = table.new Probe()) {
            return probe.holds(name);
        }
    }

    /** Whether no other edge shares an end with the first. Its repeats do not count. */
    public boolean isFirstEdgeApart() {
        long edge = spool.from(0, 0).get(0);
        int one = (int) edge;
        int other = (int) (edge >> Integer.SIZE);
        AtomicBoolean touched = new AtomicBoolean();
        spool.scan("looking for a header", (first, edges) -> {
            IntArray tokens = tokensOf(edges);
            for (int index = 0, count = touched.get() ? 0 : (int) tokens.length(); index < count; index++) {
                if ((tokens.get(index) == one || tokens.get(index) == other) && edges.get(index / 2) != edge) {
                    touched.set(true);
                }
            }
        });
        return !touched.get();
    }

    /** Says that the first of these edges, which have their place, is the input's first. */
    public void markFirstEdge(EdgeBuffer buffer) {
        firstEdge = buffer.place;
    }

    /** Takes the last edge, which was held back, to its own row: the one after so many edges and gaps. */
    public void moveLastEdgeTo(long edges, long gaps) {
        moveLastTo(edges, spool);
        for (int moved = 0; weights != null && moved < RowWeights.LONGS; moved++) {
            moveLastTo(RowWeights.LONGS * edges, weights.spool());
        }
        incomplete.makeRoomAt(edges, gaps);
    }

    private static void moveLastTo(long place, Spool values) {
        long[] carried = {values.from(0, values.size() - 1).get(0)};
        values.update(place, values.size(), (first, chunk) -> {
            for (long index = 0; index < chunk.length(); index++) {
                long value = chunk.get(index);
                chunk.set(index, carried[0]);
                carried[0] = value;
            }
        });
    }

    /** Leaves only true loops among the first so many edges, and drops the others. The vertices must be numbered. */
    public void eraseLone(long edges) {
        spool.truncate(edges);
        if (!incomplete.lone.isEmpty()) {
            erase("leaving out incomplete rows", incomplete.lone, 1);
        }
    }

    /** Drops the edges at these places, which rise. The vertices must be numbered. */
    public void erase(LongList places) {
        erase("leaving out zeros", places, 0);
    }

    /** Each entry has a place above so many other bits. */
    private void erase(String phase, LongList entries, int lowBits) {
        spool.rewrite(phase, (first, chunk) -> {
            long end = entries.firstFrom((first + chunk.length()) << lowBits);
            for (long next = entries.firstFrom(first << lowBits); next < end; next++) {
                chunk.set((entries.get(next) >> lowBits) - first, NO_EDGE);
            }
        });
    }

    /** The names of the ends of the first edge that is no loop, or none. */
    public List<String> firstEdge(Vertices vertices) {
        for (long passed = 0; passed < spool.size(); ) {
            IntArray tokens = tokensOf(spool.from(0, (firstEdge + passed) % spool.size()));
            for (long index = 0; index < tokens.length(); index += 2, passed++) {
                if (tokens.get(index) != tokens.get(index + 1)) {
                    return List.of(
                            new String(vertices.names().of(tokens.get(index) - vertices.firstToken()), UTF_8),
                            new String(vertices.names().of(tokens.get(index + 1) - vertices.firstToken()), UTF_8));
                }
            }
        }
        return List.of();
    }

    /** Adds this to the first (0) or second (1) token of every edge. */
    public void shiftEnds(int end, int distance) {
        spool.rewrite("numbering vertices", (first, edges) -> {
            for (long index = 0; index < edges.length(); index++) {
                edges.set(index, edges.get(index) + ((long) distance << (end * Integer.SIZE)));
            }
        });
    }

    /** Has all tokens replaced, whenever they are read. That saves a pass over them. */
    void renumber(Consumer<IntArray> replacing) {
        spool.map((first, edges) -> replacing.accept(tokensOf(edges)));
    }

    /** Stores the names that {@code listing} shows to its visitor. */
    VertexNames textNames(long count, Consumer<Consumer<byte[]>> listing) {
        long[] bytes = {0};
        listing.accept(name -> bytes[0] += name.length);
        makeRoom(bytes[0] + (count + 1) * Long.BYTES);
        LongArray offsets = arena.longs(count + 1);
        ByteArray utf8 = arena.rawBytes(bytes[0]);
        int[] done = {0};
        listing.accept(name -> {
            long start = offsets.get(done[0]++);
            utf8.copyFrom(name, 0, start, name.length);
            offsets.set(done[0], start + name.length);
        });
        return new VertexNames.Text(offsets, utf8);
    }

    static IntArray tokensOf(LongArray edges) {
        return edges.asBytes().ints(0, 2 * edges.length());
    }

    /** Gives the caller the edges with {@link #NO_EDGE} in each gap. They can be read for as long as this store is open, or once they are rewritten. */
    public Spool takeRows() {
        if (incomplete.gapCount() == 0) {
            isSpoolTaken = true;
            return spool;
        }
        Spool rows = new Spool(journal.scratch(), memoryFor(job), job);
        try {
            rows.fill(
                    "listing rows",
                    size() + incomplete.gapCount(),
                    (first, chunk) -> incomplete.fillAroundGaps(first, chunk, spool));
        } catch (RuntimeException | Error failure) {
            rows.close();
            throw failure;
        }
        spool.truncate(0);
        return rows;
    }

    /** Frees all but the edges. */
    public void freeNames() {
        journal.beforeSaving(() -> {});
        arena.close();
    }

    /** Frees the names, once they are written, and returns the edges between these vertices. */
    public EdgeSource finish(Vertices vertices, boolean multigraph) {
        freeNames();
        long estimate = spool.size();
        int firstToken = vertices.firstToken();
        return new EdgeSource() {
            @Override
            public int vertexCount() {
                return vertices.count();
            }

            @Override
            public boolean isMultigraph() {
                return multigraph;
            }

            @Override
            public long chunkCount() {
                return spool.chunkCount();
            }

            @Override
            public long edgeEstimate() {
                return estimate;
            }

            @Override
            public void read(int worker, long chunk, Sink sink) {
                sink.edges(spool.chunk(worker, chunk), firstToken);
            }

            @Override
            public void discardFrom(long chunk) {
                spool.discardFrom(chunk);
            }

            @Override
            public void keep(Ledger ledger) {
                spool.truncate(ledger.number(spool.size()));
            }
        };
    }

    @Override
    public void close() {
        freeNames();
        lasting.close();
        Optional.ofNullable(weights).ifPresent(RowWeights::close);
        if (!isSpoolTaken) {
            spool.close();
        }
    }
}
