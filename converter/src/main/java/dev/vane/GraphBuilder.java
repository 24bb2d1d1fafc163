package dev.vane;

import dev.vane.converter.Converter;
import dev.vane.converter.ids.EdgeBuffer;
import dev.vane.converter.ids.EdgeStore;
import dev.vane.converter.ids.Vertices;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.JvmFlags;
import dev.vane.engine.parallel.Workers;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Progress;
import dev.vane.engine.store.AtomicFile;

/**
 * Collects the edges of one {@link Graph} in any order: outside the heap, and beyond the memory budget in the scratch
 * folder. Loops are dropped and repeated edges merged, unless the options are {@linkplain Options#withMultigraph for a
 * multigraph}.
 */
public final class GraphBuilder implements AutoCloseable {
    private static final int BUFFERED_EDGES = 1 << 12;

    private final int vertexCount;
    private final Options options;
    private final EdgeStore store;
    private final EdgeBuffer buffer;
    private final Lifetime lifetime;
    private boolean building;

    /** Begins a graph with the vertices from 0 to {@code vertexCount - 1}. */
    public GraphBuilder(int vertexCount, Options options) {
        if (vertexCount < 0) {
            throw new IllegalArgumentException("the vertex count must not be negative, but is " + vertexCount);
        }
        this.vertexCount = vertexCount;
        this.options = options;
        // These workers only tell the store how many threads will read it. They never start.
        Job collecting = new Job(
                new Workers(options.values.threads), options.newBudget(), Progress.NONE, options.values.machine);
        Arena arena = collecting.newArena();
        try {
            JvmFlags.require();
            buffer = new EdgeBuffer(arena);
        } catch (RuntimeException failure) {
            throw Failures.translate(failure);
        }
        store = new EdgeStore(options.scratch(), collecting);
        lifetime = new Lifetime("the builder", () -> {
            arena.close();
            store.close();
        });
    }

    /**
     * Adds the edge between two vertices.
     *
     * @return this builder
     * @throws VaneException if the scratch folder cannot take the edges; the builder is then closed
     */
    public synchronized GraphBuilder addEdge(int first, int second) {
        requireCollecting();
        Graph.checkVertex(first, vertexCount);
        Graph.checkVertex(second, vertexCount);
        try {
            buffer.add(first, second);
            if (buffer.edgeCount() == BUFFERED_EDGES) {
                store.add(buffer);
            }
            return this;
        } catch (RuntimeException failure) {
            close();
            throw Failures.translate(failure);
        }
    }

    /**
     * Sorts the edges into a graph, and closes this builder. The graph lives in a nameless file in the scratch folder;
     * {@link Graph#save} keeps it.
     */
    public Graph build() {
        synchronized (this) {
            requireCollecting();
            building = true;
        }
        try {
            return Call.run(options, lifetime, job -> Graph.temporary(options.scratch(), output -> write(output, job)));
        } finally {
            close();
        }
    }

    private void write(AtomicFile output, Job call) {
        // The collected edges and their sorting share one budget.
        Job job = new Job(call.workers(), store.job().memory(), call.progress(), call.machine());
        store.add(buffer);
        Converter.build(
                store,
                Vertices.range(vertexCount, 0),
                options.values.reading.multigraph(),
                output,
                options.scratch(),
                job);
    }

    private void requireCollecting() {
        lifetime.requireOpen();
        if (building) {
            throw new IllegalStateException("the builder is building its graph");
        }
    }

    /** Drops the edges. A graph that was built stays open. Closing again does nothing. */
    @Override
    public synchronized void close() {
        lifetime.close();
    }
}
