package dev.vane;

import dev.vane.converter.export.Export;
import dev.vane.converter.export.ExportKind;
import dev.vane.engine.densest.DensestSolver;
import dev.vane.engine.graph.DensestSubgraph;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Progress;
import dev.vane.engine.run.Trace;
import dev.vane.engine.store.DensestFile;
import dev.vane.engine.store.FileKind;
import dev.vane.engine.store.StoredFile;
import dev.vane.engine.verify.Verifier;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The largest set of a {@link Graph}'s vertices that has the most edges per vertex, with the proof that none has more. It
 * is held outside the heap until it or its graph is closed. In a graph without edges the set is empty.
 */
public final class Densest implements AutoCloseable {
    private final Graph graph;
    private final DensestSubgraph subgraph;
    private final @Nullable DensestFile file;
    private final Lifetime lifetime;

    private Densest(Graph graph, DensestSubgraph subgraph, @Nullable DensestFile file, Runnable release) {
        this.graph = graph;
        this.subgraph = subgraph;
        this.file = file;
        lifetime = graph.lifetime.dependent("the densest subgraph or its graph", release);
    }

    static Densest solve(Graph graph, Job job) {
        job.progress().phase("solving", Progress.UNKNOWN);
        return graph.solve(
                job,
                arena -> DensestSolver.solve(graph.csr, job, Trace.silent(job.workers()), arena),
                (subgraph, release) -> new Densest(graph, subgraph, null, release));
    }

    /**
     * Maps a file that {@link #save} or {@code vane densest} has written. What it claims is believed until {@link #verify}.
     *
     * @throws VaneException if the file is missing or damaged, or belongs to another graph
     */
    public static Densest load(Graph graph, Path file, Options options) {
        return graph.load(
                () -> DensestFile.open(file),
                stored -> new Densest(graph, stored.subgraph(), stored, stored::close),
                options);
    }

    /**
     * Writes the set and its proof, whole or not at all.
     *
     * @throws IllegalArgumentException if the target is a file of another kind that is not empty
     */
    public void save(Path target, Options options) {
        Call.perform(
                options,
                lifetime,
                job -> graph.save(
                        target,
                        FileKind.DENSEST,
                        file,
                        output -> DensestFile.write(output, graph.file, subgraph),
                        job));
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
        Call.perform(options, lifetime, job -> {
            ExportKind named = ExportKind.named(kind);
            graph.export(named, Export.resultOf(subgraph, named), file, target, options, job);
        });
    }

    /**
     * Checks the proof with code that shares nothing with the solver.
     *
     * @throws VaneException if a set is denser, or a larger one as dense
     */
    public void verify(Options options) {
        Call.perform(options, lifetime, job -> {
            Verifier.checkDensest(
                    graph.file,
                    subgraph,
                    file == null ? "the densest subgraph" : file.path().toString(),
                    Verifier.Method.FINGERPRINT,
                    job);
            graph.filesWith(file).forEach(StoredFile::requireUnchanged);
        });
    }

    /** {@return the numerator of the edges per vertex, in lowest terms} */
    public long densityNumerator() {
        lifetime.requireOpen();
        return subgraph.density().numerator();
    }

    /** {@return the denominator of the edges per vertex, in lowest terms} */
    public long densityDenominator() {
        lifetime.requireOpen();
        return subgraph.density().denominator();
    }

    /** {@return the size of the set} */
    public int vertexCount() {
        lifetime.requireOpen();
        return (int) subgraph.set().vertices();
    }

    /** {@return the number of edges with both ends in the set} */
    public long edgeCount() {
        lifetime.requireOpen();
        return subgraph.set().edges();
    }

    /** {@return whether the vertex belongs to the set} */
    public boolean contains(int vertex) {
        int ticket = lifetime.enter();
        try {
            return subgraph.set().members().get(graph.checkVertex(vertex));
        } finally {
            lifetime.leave(ticket);
        }
    }

    /** Frees the memory once no call uses it, and leaves the graph open. Closing again does nothing. */
    @Override
    public void close() {
        lifetime.close();
    }
}
