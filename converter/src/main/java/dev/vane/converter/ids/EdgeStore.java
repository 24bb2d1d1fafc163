package dev.vane.converter.ids;

import dev.vane.converter.build.EdgeSource;
import dev.vane.converter.build.Spool;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.run.Job;
import java.nio.file.Path;
import java.util.function.IntUnaryOperator;

/**
 * The edges that have been read, each as two 32-bit <em>tokens</em>. In a format that declares its vertices, a token is
 * the vertex. In an edge list it is the id itself if that lies between 0 and 2^31 - 1, and else a negative number from
 * the {@link IdTable}; so the usual file needs no table, and a text id in its last line changes nothing that came before.
 */
public final class EdgeStore implements AutoCloseable {
    private final Job job;
    private final Spool spool;
    private final Arena arena;
    private final IdTable table;
    private final IdSpan span = new IdSpan();

    public EdgeStore(Path scratch, Job job) {
        this.job = job;
        spool = new Spool(scratch, memoryFor(job), job);
        arena = job.newArena();
        table = new IdTable(arena, this::makeRoom);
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

    Spool spool() {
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

    /** Adds this to the second token of every edge. */
    public void shiftSecondEnds(int distance) {
        spool.rewrite("numbering vertices", (worker, edges) -> {
            for (long index = 0; index < edges.length(); index++) {
                edges.set(index, edges.get(index) + ((long) distance << Integer.SIZE));
            }
        });
    }

    /** Replaces every token. */
    void renumber(IntUnaryOperator vertexOfToken) {
        spool.rewrite("renaming edges", (worker, edges) -> {
            IntArray tokens = tokensOf(edges);
            for (long index = 0; index < tokens.length(); index++) {
                tokens.set(index, vertexOfToken.applyAsInt(tokens.get(index)));
            }
        });
    }

    static IntArray tokensOf(LongArray edges) {
        return edges.asBytes().ints(0, 2 * edges.length());
    }

    /** Frees the names, once they are written, and returns the edges between these vertices. */
    public EdgeSource finish(Vertices vertices) {
        arena.close();
        long estimate = spool.size();
        int firstToken = vertices.firstToken();
        return new EdgeSource() {
            @Override
            public int vertexCount() {
                return vertices.count();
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
                    sink.edge((int) edge - firstToken, (int) (edge >>> Integer.SIZE) - firstToken);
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
