package dev.vane.converter.export;

import dev.vane.converter.Converter;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.engine.cores.CoreSolver;
import dev.vane.engine.error.JobException;
import dev.vane.engine.error.Report;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.DensestSubgraph;
import dev.vane.engine.graph.Solution;
import dev.vane.engine.graph.WeightUnit;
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
 * @param blocks those of a densest subgraph's file, or none
 */
public record Export(
        ExportKind kind,
        ExportFormat format,
        @Nullable Solution result,
        List<DensestSubgraph> blocks,
        @Nullable Within within,
        boolean ignoresWeights) {
    /** Refuses what cannot be written, without a look at the graph. */
    public Export {
        if (kind.needsResult() && kind != ExportKind.BLOCKS && result == null) {
            throw JobException.usage(kind + " is exported from an orientation, not from its graph");
        } else if (kind == ExportKind.LAYERS && result != null && result.layers() == null) {
            throw JobException.usage("this orientation has no layers; orient with --balanced");
        } else if (kind == ExportKind.BLOCKS && blocks.isEmpty()) {
            throw JobException.usage("blocks are exported from the file of 'vane densest --blocks K'");
        } else if (within != null && kind == ExportKind.TAILS) {
            throw JobException.usage("tails answers every row of a table; drop --within, or export edges");
        } else if (within != null && !kind.isTable()) {
            throw JobException.usage(
                    "--within goes only with tables; export the part as edgelist, convert that, and export it as "
                            + kind);
        } else if (within != null) {
            within.require(result, blocks);
        }
    }

    /** Of a whole graph or orientation. */
    public Export(ExportKind kind, ExportFormat format, @Nullable Solution result) {
        this(kind, format, result, List.of(), null, false);
    }

    /** Of any answer, or none. */
    public static Export of(
            ExportKind kind,
            ExportFormat format,
            @Nullable StoredAnswer answer,
            @Nullable Within within,
            boolean ignoresWeights) {
        if (!(answer instanceof StoredAnswer.DenseSet densest)) {
            Solution result = answer instanceof StoredAnswer.Oriented oriented ? oriented.solution() : null;
            return new Export(kind, format, result, List.of(), within, ignoresWeights);
        } else if (kind.needsResult() && kind != ExportKind.WITNESS && kind != ExportKind.BLOCKS) {
            throw JobException.usage(
                    kind
                            + " needs an orientation; of a densest subgraph, export witness or blocks, or edgelist with --within witness");
        }
        DensestSubgraph first = densest.blocks().first();
        return new Export(
                kind,
                format,
                new Solution(first.tails(), 0, first.set()),
                densest.blocks().all(),
                within,
                ignoresWeights);
    }

    public boolean ignoresResult() {
        return result != null && !kind.needsResult() && (within == null || !within.needsResult());
    }

    /** The graph must have been checked. Commits the target unless one of the {@code sources} has changed. */
    public Report write(GraphFile file, List<StoredFile> sources, ExportTarget target, Job job) {
        WeightUnit stored = ignoresWeights ? null : file.weightUnit();
        // Python asks only for the ends.
        boolean weighs = stored != null && kind.showsWeightsIn(stored) && format.kind() != ExportFormat.Kind.PLACES;
        WeightUnit unit = weighs && stored != null ? stored : WeightUnit.ONE;
        Csr graph = file.graph(weighs);
        kind.requireHolds(graph);
        BitArray tails = kind.needsResult() ? Objects.requireNonNull(result).tails() : null;
        try (Arena arena = job.newArena()) {
            BitArray members = membersIn(file, stored, job, arena);
            Selection shown = members == null
                    ? Selection.whole(graph, tails)
                    : Selection.induced(graph, members, tails, job, arena);
            long bytes = format.kind() == ExportFormat.Kind.NPZ
                    ? NpzWriter.write(shown, unit, sources, target, job)
                    : format.write(
                            new GraphSheet(kind, shown, file.names(), result, unit, this::blockOf),
                            sources,
                            target,
                            job);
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

    /** Null for all vertices. */
    private @Nullable BitArray membersIn(GraphFile file, @Nullable WeightUnit unit, Job job, Arena arena) {
        if (within == null && kind != ExportKind.BLOCKS) {
            return null;
        }
        Csr graph = file.graph(unit != null);
        long cores = within == null || within.needsResult() ? 0 : CoreSolver.leastBytes(graph, job.threads());
        long vertexSets = 2 * BitArray.bytesFor(graph.vertexCount());
        job.memory().require(Math.max(cores, BitArray.bytesFor(graph.slotCount()) + vertexSets + Exporter.LEAST_BYTES));
        BitArray part = within == null ? null : within.members(graph, unit, result, blocks, job, arena);
        if (kind != ExportKind.BLOCKS) {
            return part;
        }
        BitArray inBlocks = arena.bits(graph.vertexCount());
        for (DensestSubgraph block : blocks) {
            for (long word = 0; word < inBlocks.wordCount(); word++) {
                inBlocks.setWord(
                        word,
                        inBlocks.word(word)
                                | (block.set().members().word(word) & (part == null ? -1 : part.word(word))));
            }
        }
        return inBlocks;
    }

    /** Counted from 1. */
    private long blockOf(int vertex) {
        int index = 0;
        while (!blocks.get(index).set().members().get(vertex)) {
            index++;
        }
        return index + 1L;
    }
}
