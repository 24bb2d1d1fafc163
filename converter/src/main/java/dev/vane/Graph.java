package dev.vane;

import dev.vane.converter.Converter;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.run.Job;
import dev.vane.engine.store.AtomicFile;
import dev.vane.engine.store.GraphFile;
import dev.vane.engine.store.GraphWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/**
 * An immutable simple undirected graph, held outside the heap. Its vertices are the numbers from 0 to
 * {@code vertexCount() - 1}. Get one from {@link #open}, {@link #convert} or a {@link GraphBuilder}, and close it.
 */
public final class Graph implements AutoCloseable {
    static final long NO_SLOT = -1;

    final GraphFile file;
    final Csr csr;
    final Lifetime lifetime;
    private final VertexNames names;

    private Graph(GraphFile file) {
        this.file = file;
        csr = file.graph();
        names = file.names();
        lifetime = new Lifetime("the graph", file::close);
    }

    /**
     * Maps a graph file, and checks its checksums and ranges. Nothing may write to the file while it is open.
     *
     * @throws VaneException if the file is missing, damaged or no graph file
     */
    public static Graph open(Path file, Options options) {
        return Call.run(options, job -> checked(GraphFile.open(file), job));
    }

    private static Graph checked(GraphFile file, Job job) {
        try {
            file.check(job);
            return new Graph(file);
        } catch (RuntimeException | Error failure) {
            file.close();
            throw failure;
        }
    }

    /**
     * Reads any file that {@code vane convert} reads, compressed or not. The graph lives in a nameless file in the
     * scratch folder; {@link #save} keeps it.
     *
     * @throws VaneException if the file is missing or malformed
     */
    public static Graph convert(Path file, Options options) {
        Path scratch = options.scratch();
        return Call.run(
                options,
                job -> temporary(
                        scratch, output -> Converter.convert(List.of(file), options.reading(), output, scratch, job)));
    }

    /** The file is deleted at once, and lives on in its mapping. */
    static Graph temporary(Path scratch, Consumer<AtomicFile> writer) {
        try (AtomicFile output = new AtomicFile(scratch.resolve("vane-graph"))) {
            writer.accept(output);
            return new Graph(GraphFile.open(output.temporaryPath()));
        }
    }

    /** Writes a graph file, whole or not at all. */
    public void save(Path target, Options options) {
        Call.run(options, lifetime, job -> {
            try (AtomicFile output = new AtomicFile(target)) {
                GraphWriter.write(output, csr, names);
                file.requireUnchanged();
                job.workers().stopSignal().check();
                output.commit();
                return target;
            }
        });
    }

    /**
     * Directs every edge so that the largest out-degree is as small as possible, unless the options name an approximate
     * algorithm.
     *
     * @throws VaneException if the memory budget is too small
     */
    public Orientation orient(Options options) {
        return Call.run(options, lifetime, job -> Orientation.solve(this, options.algorithm(), job));
    }

    /** {@return the number of vertices} */
    public int vertexCount() {
        lifetime.requireOpen();
        return csr.vertexCount();
    }

    /** {@return the number of edges} */
    public long edgeCount() {
        lifetime.requireOpen();
        return csr.edgeCount();
    }

    /** {@return the number of the vertex's neighbours} */
    public int degree(int vertex) {
        int ticket = lifetime.enter();
        try {
            return csr.degree(checkVertex(vertex));
        } finally {
            lifetime.leave(ticket);
        }
    }

    /** Shows the vertex's neighbours to the action, in ascending order. */
    public void forEachNeighbour(int vertex, IntConsumer action) {
        int ticket = lifetime.enter();
        try {
            for (long slot = csr.begin(checkVertex(vertex)), end = csr.end(vertex); slot < end; slot++) {
                action.accept(csr.neighbour(slot));
                lifetime.requireOpen();
            }
        } finally {
            lifetime.leave(ticket);
        }
    }

    /** {@return whether an edge joins the two vertices} It takes a binary search among the first one's neighbours. */
    public boolean hasEdge(int first, int second) {
        int ticket = lifetime.enter();
        try {
            return slotOf(first, second) != NO_SLOT;
        } finally {
            lifetime.leave(ticket);
        }
    }

    /** {@return what the input called the vertex} In a built graph that is its number. */
    public String name(int vertex) {
        int ticket = lifetime.enter();
        try {
            return nameOf(checkVertex(vertex));
        } finally {
            lifetime.leave(ticket);
        }
    }

    private String nameOf(int vertex) {
        if (names instanceof VertexNames.Text text) {
            long from = text.offsets().get(vertex);
            byte[] utf8 = new byte[(int) (text.offsets().get(vertex + 1L) - from)];
            text.utf8().copyTo(from, utf8, 0, utf8.length);
            return new String(utf8, StandardCharsets.UTF_8);
        }
        return Long.toString(
                names instanceof VertexNames.Numbers numbers
                        ? numbers.ids().get(vertex)
                        : ((VertexNames.Range) names).first() + vertex);
    }

    int checkVertex(int vertex) {
        return checkVertex(vertex, csr.vertexCount());
    }

    static int checkVertex(int vertex, int vertexCount) {
        if (vertex < 0 || vertex >= vertexCount) {
            throw new IndexOutOfBoundsException("there is no vertex " + vertex + " among " + vertexCount);
        }
        return vertex;
    }

    /** The slot of {@code second} in the list of {@code first}, or {@link #NO_SLOT}. */
    long slotOf(int first, int second) {
        long slot = csr.slotOf(checkVertex(first), checkVertex(second));
        return slot < csr.end(first) && csr.neighbour(slot) == second ? slot : NO_SLOT;
    }

    /**
     * Closes the graph and all of its orientations. Calls that are running on them end with an
     * {@link IllegalStateException} or finish, and the last of them frees the memory. Closing again does nothing.
     */
    @Override
    public void close() {
        lifetime.close();
    }
}
