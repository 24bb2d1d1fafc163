package dev.vane.converter.export;

import dev.vane.converter.Converter;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.engine.cores.CoreSolver;
import dev.vane.engine.error.JobException;
import dev.vane.engine.error.Report;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Solution;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.questions.Question;
import dev.vane.engine.questions.StoredAnswer;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Trace;
import dev.vane.engine.store.GraphFile;
import dev.vane.engine.store.StoredFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One export of a graph, or of a result together with its graph, as the command and the API make it.
 *
 * @param result a densest subgraph stands here with its set as the witness
 */
public record Export(
        ExportKind kind,
        ExportFormat format,
        @Nullable Solution result,
        @Nullable Within within) {
    /** Refuses what cannot be written, without a look at the graph. */
    public Export {
        if (kind.needsResult() && result == null) {
            throw JobException.usage(kind + " is exported from an orientation, not from its graph");
        } else if (kind == ExportKind.LAYERS && result != null && result.layers() == null) {
            throw JobException.usage("this orientation has no layers; orient with --balanced");
        } else if (within != null && kind == ExportKind.TAILS) {
            throw JobException.usage("tails answers every row of a table; drop --within, or export edges");
        } else if (within != null && !kind.isTable()) {
            throw JobException.usage(
                    "--within goes only with tables; export the part as edgelist, convert that, and export it as "
                            + kind);
        } else if (within != null) {
            within.require(result);
        }
    }

    /** A densest subgraph stands in the place of a result. */
    public static @Nullable Solution resultOf(@Nullable StoredAnswer answer, ExportKind kind) {
        if (!(answer instanceof StoredAnswer.DenseSet densest)) {
            return answer instanceof StoredAnswer.Oriented oriented ? oriented.solution() : null;
        } else if (kind.needsResult() && kind != ExportKind.WITNESS) {
            throw JobException.usage(
                    kind
                            + " needs an orientation; of a densest subgraph, export witness, or edgelist with --within witness");
        }
        return new Solution(densest.subgraph().tails(), 0, densest.subgraph().set());
    }

    public boolean ignoresResult() {
        return result != null && !kind.needsResult() && (within == null || !within.needsResult());
    }

    /** The graph must have been checked. Commits the target unless one of the {@code sources} has changed. */
    public Report write(GraphFile file, List<StoredFile> sources, ExportTarget target, Job job) {
        Csr graph = file.graph();
        kind.requireHolds(graph);
        BitArray tails = kind.needsResult() ? Objects.requireNonNull(result).tails() : null;
        try (Arena arena = job.newArena()) {
            Selection shown = within == null ? Selection.whole(graph, tails) : select(graph, within, tails, job, arena);
            long bytes = format.kind() == ExportFormat.Kind.NPZ
                    ? NpzWriter.write(shown, sources, target, job)
                    : format.write(new GraphSheet(kind, shown, file.names(), result), sources, target, job);
            return new Report()
                    .add("vertices", shown.vertices())
                    .add("edges", shown.edges())
                    .add("file_bytes", bytes);
        }
    }

    /** The same for the kind {@code tails}, which reads the graph's table again. */
    public Report writeTails(
            List<Path> rows,
            ReadOptions options,
            GraphFile graph,
            List<StoredFile> sources,
            ExportTarget target,
            Path scratch,
            Trace trace,
            Job job) {
        BitArray directions = Objects.requireNonNull(result).tails();
        try (RowTails tails = Converter.tailsOfRows(rows, options, graph, directions, scratch, trace, job)) {
            return Question.sizeOf(graph)
                    .add("file_bytes", format.write(tails.sheet(format), sources, target, job))
                    .add("loops_dropped", tails.loopsDropped())
                    .add("repeats_merged", tails.repeatsMerged());
        }
    }

    private Selection select(Csr graph, Within part, @Nullable BitArray tails, Job job, Arena arena) {
        long cores = part.needsResult() ? 0 : CoreSolver.leastBytes(graph, job.threads());
        long vertexSets = 2 * BitArray.bytesFor(graph.vertexCount());
        job.memory().require(Math.max(cores, BitArray.bytesFor(graph.slotCount()) + vertexSets + Exporter.LEAST_BYTES));
        return Selection.induced(graph, part.members(graph, result, job, arena), tails, job, arena);
    }
}
