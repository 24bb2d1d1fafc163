package dev.vane;

import dev.vane.converter.Conversion;
import dev.vane.converter.ConversionReport;
import dev.vane.converter.Converter;
import dev.vane.converter.Converting;
import dev.vane.converter.export.Export;
import dev.vane.converter.export.ExportFormat;
import dev.vane.converter.export.ExportKind;
import dev.vane.converter.export.ExportTarget;
import dev.vane.engine.error.Report;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.graph.WeightUnit;
import dev.vane.engine.questions.CoresQuestion;
import dev.vane.engine.questions.DensestQuestion;
import dev.vane.engine.questions.Question;
import dev.vane.engine.questions.StoredAnswer;
import dev.vane.engine.run.Job;
import dev.vane.engine.store.AtomicFile;
import dev.vane.engine.store.FileKind;
import dev.vane.engine.store.GraphFile;
import dev.vane.engine.store.GraphWriter;
import dev.vane.engine.store.Outputs;
import dev.vane.engine.store.Saving;
import dev.vane.engine.store.StoredFile;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * An immutable undirected graph, held outside the heap. Its vertices are the numbers from 0 to
 * {@code vertexCount() - 1}. Get one from {@link #open}, {@link #convert} or a {@link GraphBuilder}, and close it.
 */
public final class Graph implements AutoCloseable {
    static final long NO_SLOT = -1;

    final GraphFile file;
    final Csr csr;
    final Lifetime lifetime;
    final VertexNames names;

    private final @Nullable Conversion conversion;
    private final Map<String, Object> report;

    private Graph(GraphFile file, @Nullable Conversion conversion, @Nullable Report report) {
        this.conversion = conversion;
        this.report = InJava.report(report != null ? report : Question.sizeOf(file));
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
            return new Graph(file, null, null);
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
        return convert(List.of(file), options);
    }

    /** As {@link #convert(Path, Options)}, for the shards of one edge list. */
    public static Graph convert(List<Path> shards, Options options) {
        if (shards.isEmpty()) {
            throw new IllegalArgumentException("there is no file to convert");
        }
        return Call.run(options, job -> {
            Converting run = options.converting(job);
            try (AtomicFile output = AtomicFile.temporaryIn(options.scratch())) {
                Conversion done =
                        Converter.convert(shards, options.values.reading, output, options.scratch(), run, job);
                Report report = run.close(ConversionReport.of(done).toReport(), done.resumed(), job);
                Graph graph = new Graph(GraphFile.open(output.temporaryPath()), done, report);
                run.finish();
                return graph;
            }
        });
    }

    /** The file is deleted at once, and lives on in its mapping. */
    static Graph temporary(Path scratch, Consumer<AtomicFile> writer) {
        try (AtomicFile output = AtomicFile.temporaryIn(scratch)) {
            writer.accept(output);
            return new Graph(GraphFile.open(output.temporaryPath()), null, null);
        }
    }

    /**
     * {@return the report of {@code vane convert}, or for a graph that was not converted only its size} Its values are
     * {@link Long}s, {@link Double}s, {@link Boolean}s, strings, lists and further maps.
     */
    public Map<String, Object> report() {
        return report;
    }

    Report addReading(Report answered) {
        return conversion == null ? answered : ConversionReport.of(conversion).addTo(answered);
    }

    /** {@return the doubts about what its input means; none unless it was {@linkplain #convert converted}} */
    public List<ReadWarning> warnings() {
        return conversion == null
                ? List.of()
                : conversion.warnings().stream().map(ReadWarning::new).toList();
    }

    /** {@return in one line, the format, the columns and the first edge that were read; empty unless it was converted} */
    public Optional<String> readAs() {
        return Optional.ofNullable(conversion).map(done -> done.layout().describe());
    }

    /**
     * Writes a graph file, whole or not at all.
     *
     * @throws IllegalArgumentException if the target is a file of another kind that is not empty
     */
    public void save(Path target, Options options) {
        Call.perform(
                options,
                lifetime,
                job -> new Saving(
                                target,
                                FileKind.GRAPH,
                                List.of(file),
                                job.workers().stopSignal()::check)
                        .write(
                                output -> GraphWriter.write(
                                        output,
                                        file.graph(true),
                                        Objects.requireNonNullElse(file.weightUnit(), WeightUnit.ONE),
                                        names,
                                        job.workers()),
                                job));
    }

    /**
     * Writes the graph as {@code vane export} does. The target's name chooses the compression, CSV, Parquet or NumPy.
     *
     * @param kind {@code mtx}, {@code metis}, {@code edgelist}, {@code binary_uu} or {@code vertices}
     */
    public void export(String kind, Path target, Options options) {
        Call.perform(options, lifetime, job -> export(kind, null, target, options, job));
    }

    /**
     * Directs every edge so that the largest out-degree is as small as possible, unless the options name an approximate
     * algorithm.
     *
     * @throws VaneException if the memory budget is too small, or the checkpoint belongs to another graph
     */
    public Orientation orient(Options options) {
        return new Orientation(Held.solve(this, options.orienting(), options));
    }

    /**
     * Finds the largest set of vertices with the most edges per vertex, and the proof that none has more.
     *
     * @throws VaneException if the memory budget is too small
     */
    public Densest densest(Options options) {
        return new Densest(Held.solve(this, new DensestQuestion(options.values.blocks), options));
    }

    /**
     * Finds the core number of every vertex, and a degeneracy order.
     *
     * @throws VaneException if the memory budget is too small
     */
    public Cores cores(Options options) {
        return new Cores(Held.solve(this, new CoresQuestion(), options));
    }

    void export(String name, @Nullable StoredAnswer answer, Path target, Options options, Job job) {
        ExportKind kind = ExportKind.named(name);
        Export export = Export.of(
                kind, ExportFormat.of(target, kind), answer, options.values.within, options.values.ignoresWeights);
        export(answer, target, (sources, output) -> export.write(file, sources, output, job));
    }

    /** The target is opened first, so that a useless one is refused before any work. */
    void export(@Nullable StoredAnswer answer, Path target, BiConsumer<List<StoredFile>, ExportTarget> writer) {
        List<StoredFile> sources = answer == null ? List.of(file) : answer.filesWith(file);
        Outputs.requireNoInput(target, sources.stream().map(StoredFile::path).toList());
        try (ExportTarget output = ExportTarget.open(target)) {
            writer.accept(sources, output);
        }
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

    /** {@return whether it has a repeated edge or a loop} */
    public boolean isMultigraph() {
        lifetime.requireOpen();
        return csr.isMultigraph();
    }

    /** {@return whether it was read {@linkplain Options#withWeight with weights}} */
    public boolean isWeighted() {
        lifetime.requireOpen();
        return file.weightUnit() != null;
    }

    /** {@return the weight of the edge between the two vertices} It is 0 if there is none, and else 1 in a graph without weights. */
    public BigDecimal weight(int first, int second) {
        return lifetime.reading(() -> {
            long slot = slotOf(first, second);
            return Objects.requireNonNullElse(file.weightUnit(), WeightUnit.ONE)
                    .times(slot == NO_SLOT ? 0 : file.graph(true).weight(slot));
        });
    }

    /** {@return the number of the vertex's edges} A loop counts once. */
    public int degree(int vertex) {
        return lifetime.reading(() -> csr.degree(checkVertex(vertex)) - csr.loopsAt(vertex));
    }

    /** Shows the other end of each of the vertex's edges to the action, in ascending order. */
    public void forEachNeighbour(int vertex, IntConsumer action) {
        int ticket = lifetime.enter();
        try {
            int secondSlotsOfLoops = csr.loopsAt(checkVertex(vertex));
            for (long slot = csr.begin(vertex), end = csr.end(vertex); slot < end; slot++) {
                if (csr.neighbour(slot) == vertex) {
                    slot += secondSlotsOfLoops;
                    secondSlotsOfLoops = 0;
                }
                action.accept(csr.neighbour(slot));
                lifetime.requireOpen();
            }
        } finally {
            lifetime.leave(ticket);
        }
    }

    /** {@return whether an edge joins the two vertices} It takes a binary search among the first one's neighbours. */
    public boolean hasEdge(int first, int second) {
        return lifetime.reading(() -> slotOf(first, second) != NO_SLOT);
    }

    /** {@return what the input called the vertex} In a built graph that is its number. */
    public String name(int vertex) {
        return lifetime.reading(() -> new String(names.of(checkVertex(vertex)), StandardCharsets.UTF_8));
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
     * Closes the graph and all of its results. Calls that are running on them end with an
     * {@link IllegalStateException} or finish, and the last of them frees the memory. Closing again does nothing.
     */
    @Override
    public void close() {
        lifetime.close();
    }
}
