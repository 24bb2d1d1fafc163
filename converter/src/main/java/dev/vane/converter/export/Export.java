package dev.vane.converter.export;

import dev.vane.engine.cores.CoreSolver;
import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.DensestSubgraph;
import dev.vane.engine.graph.Solution;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.run.Job;
import dev.vane.engine.store.GraphFile;
import dev.vane.engine.store.StoredFile;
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
            throw JobException.usage(
                    "--as layers needs the result of 'vane orient --balanced'; this one is not balanced");
        } else if (within != null && kind == ExportKind.TAILS) {
            throw JobException.usage("--as tails answers every row of a table; drop --within, or export --as edges");
        } else if (within != null && !kind.isTable()) {
            throw JobException.usage(
                    "--within goes only with tables; export the part --as edgelist, convert that, and export it --as "
                            + kind);
        } else if (within != null) {
            within.require(result);
        }
    }

    /** A densest subgraph in the place of a result. */
    public static Solution resultOf(DensestSubgraph subgraph, ExportKind kind) {
        if (kind.needsResult() && kind != ExportKind.WITNESS) {
            throw JobException.usage(
                    "a densest subgraph is exported --as witness, or --as edgelist --within witness; --as " + kind
                            + " needs the result of 'vane orient'");
        }
        return new Solution(subgraph.tails(), 0, subgraph.set());
    }

    public boolean ignoresResult() {
        return result != null && !kind.needsResult() && (within == null || !within.needsResult());
    }

    /** The size of what was written: the graph's or the part's, and the bytes. */
    public record Written(long vertices, long edges, long bytes) {}

    /** The graph must have been checked. Commits the target unless one of the {@code sources} has changed. */
    public Written write(GraphFile file, List<StoredFile> sources, ExportTarget target, Job job) {
        Csr graph = file.graph();
        kind.requireHolds(graph);
        BitArray tails = kind.needsResult() ? Objects.requireNonNull(result).tails() : null;
        try (Arena arena = job.newArena()) {
            Selection shown = within == null ? Selection.whole(graph, tails) : select(graph, within, tails, job, arena);
            long bytes = format.matrix()
                    ? ExportFormat.commit(NpzWriter.write(shown, target, job), sources, target)
                    : format.write(new GraphSheet(kind, shown, file.names(), result), sources, target, job);
            return new Written(shown.vertices(), shown.edges(), bytes);
        }
    }

    private Selection select(Csr graph, Within part, @Nullable BitArray tails, Job job, Arena arena) {
        long cores = part.needsResult() ? 0 : CoreSolver.leastBytes(graph, job.threads());
        long vertexSets = 2 * BitArray.bytesFor(graph.vertexCount());
        job.memory().require(Math.max(cores, BitArray.bytesFor(graph.slotCount()) + vertexSets + Exporter.LEAST_BYTES));
        return Selection.induced(graph, part.members(graph, result, job, arena), tails, job, arena);
    }
}
