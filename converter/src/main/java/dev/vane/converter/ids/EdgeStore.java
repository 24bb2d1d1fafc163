package dev.vane.converter.ids;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vane.converter.build.EdgeSource;
import dev.vane.converter.build.Spool;
import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.ByteArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.memory.LongList;
import dev.vane.engine.run.Job;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;

/**
 * The edges that have been read, each as two 32-bit <em>tokens</em>. In a format that declares its vertices, a token is
 * the vertex. In an edge list it is the id itself if that lies between 0 and 2^31 - 1, and else a negative number from
 * the {@link IdTable}; so the usual file needs no table, and a text id in its last line changes nothing that came before.
 */
public final class EdgeStore implements AutoCloseable {
    /** Stands where a row has given no edge, once the vertices are numbered. */
    public static final long NO_EDGE = -1;

    private final Job job;
    private final Spool spool;
    private final Arena arena;
    private final IdTable table;
    private final IdSpan span = new IdSpan();
    private final IncompleteRows incomplete;
    private long firstEdge;

    public EdgeStore(Path scratch, Job job) {
        this.job = job;
        spool = new Spool(scratch, memoryFor(job), job);
        arena = job.newArena();
        table = new IdTable(arena, this::makeRoom);
        incomplete = new IncompleteRows(arena);
    }

    /** Edges that take more bytes than this go to a scratch file. Sorting them takes another 10 bytes for every 8. */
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

    /** For the vertex names. */
    Arena arena() {
        return arena;
    }

    /** Moves the edges to the disk if that many bytes would not fit beside them. */
    public void makeRoom(long bytes) {
        if (job.memory().available() - job.memory().limit() / 16 < bytes) {
            spool.moveToDisk();
        }
    }

    /** Moves the buffer's edges here. */
    public void add(EdgeBuffer buffer) {
        spool.append(buffer.edges());
        buffer.clear();
    }

    /** The same with the rows among them that are no edge. */
    public void add(EdgeBuffer buffer, IncompleteRows buffered) {
        incomplete.moveFrom(buffered, size());
        add(buffer);
    }

    public IncompleteRows incomplete() {
        return incomplete;
    }

    /** An id that was written as a floating-point number and has lost digits. */
    public Optional<String> roundedId() {
        return Spellings.findRounded(table.texts());
    }

    /** A name that another differs from only in a way that cannot be seen. */
    public Optional<String> lookAlike() {
        return Spellings.findLookAlike(table);
    }

    public boolean holdsName(String name) {
        byte[] bytes = name.getBytes(UTF_8);
        return bytes.length <= IdEncoder.MAX_NAME_BYTES && table.holdsText(bytes, new IdBatch());
    }

    /** Whether no other edge shares an end with the first. Its repeats do not count. */
    public boolean isFirstEdgeApart() {
        long edge = spool.from(0).get(0);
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

    /** The next edge is the input's first, which was held back. */
    public void markFirstEdge() {
        firstEdge = spool.size();
    }

    /** Takes the last edge, which was held back, to its own row: the one after so many edges and gaps. */
    public void moveLastEdgeTo(long edges, long gaps) {
        long[] carried = {spool.from(size() - 1).get(0)};
        spool.update(edges, size(), (first, chunk) -> {
            for (long index = 0; index < chunk.length(); index++) {
                long edge = chunk.get(index);
                chunk.set(index, carried[0]);
                carried[0] = edge;
            }
        });
        incomplete.makeRoomAt(edges, gaps);
    }

    /** Leaves only true loops among the first so many edges, and drops the others. The vertices must be numbered. */
    public void eraseLone(long edges) {
        spool.truncate(edges);
        incomplete.eraseLone(spool);
    }

    /** Drops the edges at these places, which rise. The vertices must be numbered. */
    public void erase(LongList places) {
        long[] next = {0};
        spool.update(0, size(), (first, chunk) -> {
            for (; next[0] < places.size() && places.get(next[0]) < first + chunk.length(); next[0]++) {
                chunk.set(places.get(next[0]) - first, NO_EDGE);
            }
        });
    }

    /** The names of the ends of the first edge that is no loop, or none. */
    public List<String> firstEdge(Vertices vertices) {
        for (long passed = 0; passed < spool.size(); ) {
            IntArray tokens = tokensOf(spool.from((firstEdge + passed) % spool.size()));
            for (long index = 0; index < tokens.length(); index += 2, passed++) {
                if (tokens.get(index) != tokens.get(index + 1)) {
                    return List.of(
                            new String(vertices.nameOf(tokens.get(index) - vertices.firstToken()), UTF_8),
                            new String(vertices.nameOf(tokens.get(index + 1) - vertices.firstToken()), UTF_8));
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

    /** Replaces every token. */
    void renumber(IntUnaryOperator vertexOfToken) {
        spool.rewrite("renaming edges", (first, edges) -> {
            IntArray tokens = tokensOf(edges);
            for (long index = 0; index < tokens.length(); index++) {
                tokens.set(index, vertexOfToken.applyAsInt(tokens.get(index)));
            }
        });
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

    /** Frees the names, once they are written, and returns the edges between these vertices. */
    public EdgeSource finish(Vertices vertices, boolean multigraph) {
        arena.close();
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
                LongArray edges = spool.chunk(worker, chunk);
                for (int index = 0, count = (int) edges.length(); index < count; index++) {
                    long edge = edges.get(index);
                    if (edge != NO_EDGE) {
                        sink.edge((int) edge - firstToken, (int) (edge >>> Integer.SIZE) - firstToken);
                    }
                }
            }

            @Override
            public void discardFrom(long chunk) {
                spool.discardFrom(chunk);
            }
        };
    }

    @Override
    public void close() {
        arena.close();
        spool.close();
    }
}
