package dev.vane;

import dev.vane.converter.export.Export;
import dev.vane.converter.export.ExportFormat;
import dev.vane.converter.export.ExportKind;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Layers;
import dev.vane.engine.graph.Solution;
import dev.vane.engine.graph.Witness;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.questions.StoredAnswer.Oriented;
import dev.vane.engine.run.Trace;
import dev.vane.engine.store.Outputs;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntConsumer;

/**
 * A direction for every edge of a {@link Graph}, held outside the heap until it or its graph is closed.
 *
 * <p>It carries its proof, the <em>witness</em>: a set of vertices whose inner edges, divided by its size and rounded
 * up, give {@link #lowerBound}. In any orientation one of those vertices has at least that many out-edges.
 */
public final class Orientation implements AutoCloseable {
    private final Held<Oriented> held;
    private final Graph graph;
    private final Csr csr;
    private final Solution result;
    private final BitArray tails;
    private final Witness witness;
    private final Lifetime lifetime;

    Orientation(Held<Oriented> held) {
        this.held = held;
        graph = held.graph;
        csr = graph.csr;
        result = held.answer.solution();
        tails = result.tails();
        witness = result.witness();
        lifetime = held.lifetime;
    }

    /**
     * Maps a result file, and checks its checksums and that it was made for this graph. What it claims is believed until
     * {@link #verify}. Nothing may write to the file while it is open.
     *
     * @throws VaneException if the file is missing or damaged, or belongs to another graph
     */
    public static Orientation load(Graph graph, Path file, Options options) {
        return new Orientation(Held.load(graph, job -> Oriented.load(file, graph.file, job), options));
    }

    /**
     * Writes a result file, whole or not at all. It can only be read together with its graph.
     *
     * @throws IllegalArgumentException if the target is a file of another kind that is not empty
     */
    public void save(Path target, Options options) {
        held.perform(
                options,
                job -> held.answer.save(target, held.graph.file, job.workers().stopSignal()::check, job));
    }

    /**
     * Writes the orientation as {@code vane export} does. The target's name chooses the compression, CSV, Parquet or NumPy.
     *
     * @param kind {@code edges}, {@code witness}, {@code out-degrees}, {@code layers}, {@code pseudoforests} or {@code directed-mtx};
     *     or a kind of the graph, for a {@linkplain Options#withWithin part} that this orientation names
     */
    public void export(String kind, Path target, Options options) {
        held.perform(options, job -> graph.export(kind, held.answer, target, options, job));
    }

    /**
     * Writes the end that takes each row of an edge table, as {@code vane export --as tails} does.
     *
     * @param rows the file or the shards that the graph was converted from, which the options must read in the same way
     * @throws VaneException if that is not this graph's table; or, with the code {@code repeats} unless that is accepted, if rows
     *     that the graph has merged or dropped would give a vertex more than {@link #maxOutDegree}
     */
    public void exportTails(List<Path> rows, Path target, Options options) {
        if (rows.isEmpty()) {
            throw new IllegalArgumentException("there is no file with rows");
        }
        held.perform(options, job -> {
            Export export = new Export(ExportKind.TAILS, ExportFormat.of(target), result);
            Outputs.requireNoInput(target, rows);
            graph.export(
                    held.answer,
                    target,
                    (sources, output) -> export.writeTails(
                            rows,
                            options.values.reading,
                            graph.file,
                            sources,
                            output,
                            options.scratch(),
                            Trace.silent(job.workers()),
                            job));
        });
    }

    /**
     * Checks the graph, the direction of every edge, the largest out-degree, the witness and any layers, with code that shares
     * nothing with the algorithms. If it returns, {@link #isOptimal} can be trusted: the keyed fingerprint that
     * pairs the ends of the edges misses a fault with a chance below 2^-116.
     *
     * @throws VaneException if anything is wrong
     */
    public void verify(Options options) {
        held.verify(options);
    }

    /** {@return the report of the command, with values as in {@link Graph#report}} One that was loaded has only its claims. */
    public Map<String, Object> report() {
        return held.report;
    }

    /** {@return the largest out-degree, which is an upper bound on the optimum} */
    public int maxOutDegree() {
        lifetime.requireOpen();
        return result.maxOutDegree();
    }

    /** {@return the out-degree that, as the witness proves, no orientation stays below} */
    public int lowerBound() {
        lifetime.requireOpen();
        return result.lowerBound();
    }

    /** {@return whether the two bounds meet} */
    public boolean isOptimal() {
        return maxOutDegree() == lowerBound();
    }

    /** {@return the number of edges that leave the vertex} It takes a step for every 64 neighbours. */
    public int outDegree(int vertex) {
        return lifetime.reading(() -> (int) tails.count(csr.begin(graph.checkVertex(vertex)), csr.end(vertex)));
    }

    /** {@return the heads of the edges that leave the vertex, in ascending order, in a new array} */
    public int[] outNeighbours(int vertex) {
        return lifetime.reading(() -> {
            long slot = csr.begin(graph.checkVertex(vertex));
            long end = csr.end(vertex);
            int[] heads = new int[(int) tails.count(slot, end)];
            for (int index = 0; index < heads.length; index++) {
                slot = tails.nextSet(slot, end);
                heads[index] = csr.neighbour(slot++);
            }
            return heads;
        });
    }

    /** Shows the {@link #outNeighbours} to the action, without an array. */
    public void forEachOutNeighbour(int vertex, IntConsumer action) {
        int ticket = lifetime.enter();
        try {
            long end = csr.end(graph.checkVertex(vertex));
            for (long slot = tails.nextSet(csr.begin(vertex), end); slot < end; slot = tails.nextSet(slot + 1, end)) {
                action.accept(csr.neighbour(slot));
                lifetime.requireOpen();
            }
        } finally {
            lifetime.leave(ticket);
        }
    }

    /**
     * {@return the end that the edge between the two vertices leaves} If it is repeated, that is the lower vertex if it takes
     * any copy; {@link #outNeighbours} has them all.
     *
     * @throws IllegalArgumentException if there is no such edge
     */
    public int tail(int first, int second) {
        return lifetime.reading(() -> {
            int lower = Math.min(first, second);
            int higher = Math.max(first, second);
            long slot = graph.slotOf(lower, higher);
            if (slot == Graph.NO_SLOT) {
                throw new IllegalArgumentException("there is no edge between " + first + " and " + second);
            }
            long end = csr.isMultigraph() ? csr.slotFrom(lower, higher + 1) : slot + 1;
            return tails.nextSet(slot, end) < end ? lower : higher;
        });
    }

    /** {@return whether the vertex belongs to the witness} */
    public boolean inWitness(int vertex) {
        return lifetime.reading(() -> witness.members().get(graph.checkVertex(vertex)));
    }

    /** {@return the size of the witness, which is 0 only in a graph without edges} */
    public int witnessVertexCount() {
        lifetime.requireOpen();
        return (int) witness.vertices();
    }

    /** {@return the number of edges with both ends in the witness} */
    public long witnessEdgeCount() {
        lifetime.requireOpen();
        return witness.edges();
    }

    /** {@return whether it was made {@linkplain Options#withBalanced balanced}, and so has layers} */
    public boolean isBalanced() {
        lifetime.requireOpen();
        return result.layers() != null;
    }

    /**
     * {@return the vertex's layer} It has that many out-edges or one less, and none of them points to a lower layer.
     *
     * @throws IllegalStateException unless it {@link #isBalanced}, as do the next three methods
     */
    public int layer(int vertex) {
        return readLayers(layers -> layers.numbers().get(graph.checkVertex(vertex)));
    }

    /** {@return how many layers above 0 occur} */
    public int layerCount() {
        return readLayers(Layers::count);
    }

    /** {@return the size of the highest layer, which is 0 only in a graph without edges} */
    public int topLayerVertexCount() {
        return readLayers(layers -> (int) layers.topVertices());
    }

    /** {@return the sum of the squares of the out-degrees, which no orientation makes smaller} */
    public BigInteger sumOfSquares() {
        return readLayers(Layers::sumOfSquares);
    }

    private <T> T readLayers(Function<Layers, T> reader) {
        return lifetime.reading(() -> {
            Layers layers = result.layers();
            if (layers == null) {
                throw new IllegalStateException(
                        "the orientation has no layers; make it with Options.withBalanced(true)");
            }
            return reader.apply(layers);
        });
    }

    /** Frees the memory once no call uses it, and leaves the graph open. Closing again does nothing. */
    @Override
    public void close() {
        lifetime.close();
    }
}
