package dev.vane;

import dev.vane.engine.graph.DensestSubgraph;
import dev.vane.engine.graph.WeightUnit;
import dev.vane.engine.questions.StoredAnswer.DenseSet;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The largest set of a {@link Graph}'s vertices that has the most edges or weight per vertex, with the proof that none has more. It
 * is held outside the heap until it or its graph is closed. In a graph without edges the set is empty.
 */
public final class Densest implements AutoCloseable {
    private final Held<DenseSet> held;
    private final int block;

    Densest(Held<DenseSet> held) {
        this(held, 0);
    }

    private Densest(Held<DenseSet> held, int block) {
        this.held = held;
        this.block = block;
    }

    private DensestSubgraph subgraph() {
        return held.open().blocks().all().get(block);
    }

    private WeightUnit unit() {
        return Objects.requireNonNullElse(held.open().blocks().unit(), WeightUnit.ONE);
    }

    /**
     * {@return the sets that {@link Options#withBlocks} has asked for, each the densest of what the earlier ones leave} The first is the
     * densest subgraph. They share one report and one file, so saving, verifying, exporting or closing any does so for all.
     */
    public List<Densest> blocks() {
        List<DensestSubgraph> all = held.open().blocks().all();
        return IntStream.range(0, all.size())
                .filter(index -> all.get(index).weight() > 0)
                .mapToObj(index -> new Densest(held, index))
                .toList();
    }

    /** {@return the weight of the edges with both ends in the set, or without weights their number} Divided by its size, that is the density. */
    public BigDecimal weight() {
        return unit().times(subgraph().weight());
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
     * @param kind {@code witness}, {@code blocks}, {@code edgelist} or {@code vertices}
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

    /** {@return the numerator of the density, in lowest terms} If it needs over 63 bits, this throws, and {@link #weight} has it. */
    public long densityNumerator() {
        return unit().fractionOf(subgraph().density()).get(0).longValueExact();
    }

    /** {@return the denominator of the density, likewise} */
    public long densityDenominator() {
        return unit().fractionOf(subgraph().density()).get(1).longValueExact();
    }

    /** {@return the size of the set} */
    public int vertexCount() {
        return (int) subgraph().set().vertices();
    }

    /** {@return the number of edges with both ends in the set} */
    public long edgeCount() {
        return subgraph().set().edges();
    }

    /** {@return whether the vertex belongs to the set} */
    public boolean contains(int vertex) {
        return held.lifetime.reading(() -> subgraph().set().members().get(held.graph.checkVertex(vertex)));
    }

    /** Frees the memory once no call uses it, and leaves the graph open. Closing again does nothing. */
    @Override
    public void close() {
        held.lifetime.close();
    }
}
