package dev.vane;

import dev.vane.converter.export.CoreReader;
import dev.vane.converter.export.ExportFormat;
import dev.vane.converter.export.Sheet;
import dev.vane.engine.cores.CoreSolver;
import dev.vane.engine.graph.CoreNumbers;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Trace;
import dev.vane.engine.verify.Verifier;
import java.nio.file.Path;

/**
 * The core numbers of a {@link Graph}, held outside the heap until they or the graph are closed. A vertex's number is the
 * highest k for which it lies in a subgraph with no degree below k.
 */
public final class Cores implements AutoCloseable {
    private final Graph graph;
    private final CoreNumbers cores;
    private final int degeneracy;
    private final Lifetime lifetime;

    private Cores(Graph graph, CoreNumbers cores, Runnable release) {
        this.graph = graph;
        this.cores = cores;
        degeneracy = cores.degeneracy();
        lifetime = graph.lifetime.dependent("the set of core numbers or its graph", release);
    }

    static Cores solve(Graph graph, Job job) {
        return graph.solve(
                job,
                arena -> CoreSolver.solve(graph.csr, job, Trace.silent(job.workers()), arena),
                (cores, release) -> new Cores(graph, cores, release));
    }

    /**
     * Reads a table that {@link #export} or {@code vane cores} has written. What it claims is believed until {@link #verify}.
     *
     * @throws VaneException if the file is missing or malformed, or does not have one row for each vertex
     */
    public static Cores load(Graph graph, Path table, Options options) {
        return Call.run(
                options,
                graph.lifetime,
                job -> graph.solve(
                        job,
                        arena -> CoreReader.read(table, graph.file, options.scratch(), job, arena),
                        (cores, release) -> new Cores(graph, cores, release)));
    }

    /**
     * Checks the numbers and their order with code that shares nothing with the solver.
     *
     * @throws VaneException if one is wrong
     */
    public void verify(Options options) {
        Call.perform(options, lifetime, job -> {
            Verifier.checkCores(graph.file, cores, "the core numbers", Verifier.Method.FINGERPRINT, job);
            graph.file.requireUnchanged();
        });
    }

    /** {@return the highest core number} */
    public int degeneracy() {
        lifetime.requireOpen();
        return degeneracy;
    }

    /** {@return the vertex's core number} */
    public int coreNumber(int vertex) {
        return read(cores.numbers(), vertex);
    }

    /**
     * {@return the vertex at this place, from 0, of a degeneracy order} The numbers ascend along it, and no vertex has more
     * later neighbours than its number.
     */
    public int vertexAt(int place) {
        return read(cores.order(), place);
    }

    /** Writes the table of {@code vane cores}. The target's name chooses the compression, CSV, Parquet or NumPy. */
    public void export(Path target, Options options) {
        Call.perform(options, lifetime, job -> {
            ExportFormat format = ExportFormat.of(target);
            graph.export(
                    null,
                    target,
                    (sources, output) -> format.write(Sheet.of(cores, graph.names), sources, output, job));
        });
    }

    private int read(IntArray array, int index) {
        int ticket = lifetime.enter();
        try {
            return array.get(graph.checkVertex(index));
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
