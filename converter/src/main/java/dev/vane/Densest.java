package dev.vane;

import dev.vane.engine.questions.StoredAnswer.DenseSet;
import java.nio.file.Path;
import java.util.Map;

/**
 * The largest set of a {@link Graph}'s vertices that has the most edges per vertex, with the proof that none has more. It
 * is held outside the heap until it or its graph is closed. In a graph without edges the set is empty.
 */
public final class Densest implements AutoCloseable {
    private final Held<DenseSet> held;

    Densest(Held<DenseSet> held) {
        this.held = held;
    }

    /**
     * Maps a file that {@link #save} or {@code vane densest} has written. What it claims is believed until {@link #verify}.
     *
     * @throws VaneException if the file is missing or damaged, or belongs to another graph
     */
    public static Densest load(Graph graph, Path file, Options options) {
        return new Densest(Held.load(graph, job -> DenseSet.load(file, graph.file, job), options));
    }

    /**
     * Writes the set and its proof, whole or not at all.
     *
     * @throws IllegalArgumentException if the target is a file of another kind that is not empty
     */
    public void save(Path target, Options options) {
        held.perform(
                options,
                job -> held.answer.save(target, held.graph.file, job.workers().stopSignal()::check, job));
    }

    /** Writes the names of the set's vertices. The target's name chooses the compression, CSV, Parquet or NumPy. */
    public void export(Path target, Options options) {
        export("witness", target, options);
    }

    /**
     * Writes another table. With {@code options.withWithin("witness")}, the kind {@code edgelist} gives the subgraph's edges.
     *
     * @param kind {@code witness}, {@code edgelist} or {@code vertices}
     */
    public void export(String kind, Path target, Options options) {
        held.perform(options, job -> held.graph.export(kind, held.answer, target, options, job));
    }

    /**
     * Checks the proof with code that shares nothing with the solver.
     *
     * @throws VaneException if a set is denser, or a larger one as dense
     */
    public void verify(Options options) {
        held.verify(options);
    }

    /** {@return the report of the command, with values as in {@link Graph#report}} One that was loaded has only its claims. */
    public Map<String, Object> report() {
        return held.report;
    }

    /** {@return the numerator of the edges per vertex, in lowest terms} */
    public long densityNumerator() {
        return held.open().subgraph().density().numerator();
    }

    /** {@return the denominator of the edges per vertex, in lowest terms} */
    public long densityDenominator() {
        return held.open().subgraph().density().denominator();
    }

    /** {@return the size of the set} */
    public int vertexCount() {
        return (int) held.open().subgraph().set().vertices();
    }

    /** {@return the number of edges with both ends in the set} */
    public long edgeCount() {
        return held.open().subgraph().set().edges();
    }

    /** {@return whether the vertex belongs to the set} */
    public boolean contains(int vertex) {
        return held.lifetime.reading(
                () -> held.answer.subgraph().set().members().get(held.graph.checkVertex(vertex)));
    }

    /** Frees the memory once no call uses it, and leaves the graph open. Closing again does nothing. */
    @Override
    public void close() {
        held.lifetime.close();
    }
}
