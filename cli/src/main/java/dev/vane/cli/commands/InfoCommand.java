package dev.vane.cli.commands;

import dev.vane.cli.options.Argument;
import dev.vane.engine.error.JobException;
import dev.vane.engine.error.Report;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Layers;
import dev.vane.engine.graph.Solution;
import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.graph.Witness;
import dev.vane.engine.kernel.MemoryPlan;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.paper.Core;
import dev.vane.engine.questions.StoredAnswer;
import dev.vane.engine.run.Job;
import dev.vane.engine.statistics.GraphStatistics;
import dev.vane.engine.store.AnswerFile;
import dev.vane.engine.store.CheckpointFile;
import dev.vane.engine.store.ContentHash;
import dev.vane.engine.store.DensestFile;
import dev.vane.engine.store.FileKind;
import dev.vane.engine.store.GraphFile;
import dev.vane.engine.store.ResultFile;
import java.nio.file.Path;
import java.util.Optional;

final class InfoCommand extends Subcommand {
    private final Argument<Path> input = arguments
            .add("FILE", Argument.PATH, "A graph, result, densest subgraph or checkpoint file.")
            .required();
    private final Argument<Boolean> reduction = arguments.flag(
            "--reduction",
            "Also show how much of a graph the paper's 2-approximation leaves."
                    + " Reads the file out of order, so it should fit in memory.");

    InfoCommand() {
        super("Shows what a graph or result file holds, after checking that it is whole.", "vane info web.csr");
    }

    @Override
    protected Report run(Job job) {
        Path path = input.value();
        FileKind kind = FileKind.of(path).orElse(FileKind.GRAPH);
        if (kind == FileKind.GRAPH) {
            try (GraphFile file = GraphFile.open(path)) {
                if (reduction.isGiven() && file.graph().isMultigraph()) {
                    throw JobException.usage(
                            path
                                    + ": a multigraph, but the paper's reduction knows no repeated edges or loops; drop --reduction");
                }
                file.check(job);
                return describe(file, job);
            }
        }
        if (reduction.isGiven()) {
            throw JobException.usage(path + ": a " + kind.noun() + " file, but --reduction needs a graph");
        }
        if (kind == FileKind.CHECKPOINT) {
            try (CheckpointFile file = CheckpointFile.open(path)) {
                file.check(job);
                return heading(kind, file.version(), file.fileLength(), file.graphHash())
                        .add("lower_bound", file.state().witness().bound());
            }
        }
        if (kind == FileKind.DENSEST) {
            try (DensestFile file = DensestFile.open(path)) {
                file.check(job);
                return new StoredAnswer.DenseSet(file.blocks(), file)
                        .describe(heading(kind, file))
                        .add("split_edges", file.blocks().first().splitCount());
            }
        }
        try (ResultFile file = ResultFile.open(path)) {
            file.check(job);
            return describe(file);
        }
    }

    private Report describe(GraphFile file, Job job) {
        Csr graph = file.graph();
        GraphStatistics statistics = GraphStatistics.of(graph, job);
        Report report = heading(FileKind.GRAPH, file.version(), file.fileLength(), file.hash())
                .add("vertices", graph.vertexCount())
                .add("edges", graph.edgeCount())
                .add("density", ratio(graph.edgeCount(), graph.vertexCount()))
                .add("components", statistics.components())
                .add("isolated_vertices", statistics.isolatedVertices())
                .add("min_degree", statistics.minDegree())
                .add("max_degree", statistics.maxDegree())
                .add("names", kindOf(file.names()))
                .add("multigraph", graph.isMultigraph());
        Optional.ofNullable(file.weightUnit()).ifPresent(unit -> report.add("weight_unit", unit.times(1)));
        addMemoryAdvice(report, graph.vertexCount(), graph.edgeCount(), job.threads());
        if (reduction.isGiven()) {
            addReduction(report, graph, job);
        }
        return report;
    }

    private static void addMemoryAdvice(Report report, long vertices, long edges, int threads) {
        long lean = MemoryPlan.leanJobBytes(vertices, edges, threads);
        long fast = Math.max(lean, MemoryPlan.fastJobBytes(vertices, edges, threads));
        report.addJsonOnly("least_budget_bytes", MemoryPlan.leanBytes(vertices, edges, threads))
                .addJsonOnly("least_job_memory_bytes", lean)
                .addJsonOnly("fast_job_memory_bytes", fast)
                .addTextOnly("To orient it, ask the scheduler for --mem=" + asSlurmSize(fast)
                        + (fast == lean ? "" : ", or at least --mem=" + asSlurmSize(lean) + " to read it from the disk")
                        + ".\n");
    }

    private static String asSlurmSize(long bytes) {
        return bytes < 8L << 30 ? (bytes >> 20) + 1 + "M" : (bytes >> 30) + 1 + "G";
    }

    private static void addReduction(Report report, Csr graph, Job job) {
        try (Arena arena = job.newArena()) {
            Core core = Core.of(graph, job, arena);
            report.add("reduced_vertices", core.vertices())
                    .add("reduced_edges", core.edges())
                    .add("reduced_vertex_share", ratio(core.vertices(), graph.vertexCount()))
                    .add("reduced_edge_share", ratio(core.edges(), graph.edgeCount()));
        }
    }

    private static Report describe(ResultFile file) {
        Solution orientation = file.orientation();
        Witness witness = orientation.witness();
        Report report = StoredAnswer.Oriented.of(file)
                .describe(heading(FileKind.RESULT, file))
                .add("witness_density", ratio(witness.edges(), witness.vertices()));
        file.outDegreeCounts()
                .ifPresent(counts -> Histogram.ofOutDegrees(counts).addTo(report, "out_degrees", "out-degree"));
        Layers layers = orientation.layers();
        if (layers != null) {
            Histogram.ofLayers(layers).addTo(report, "layer_sizes", "layer");
        }
        return report;
    }

    private static Report heading(FileKind kind, AnswerFile file) {
        return heading(kind, file.version(), file.fileLength(), file.graphHash())
                .add("vertices", file.vertexCount())
                .add("edges", file.edgeCount());
    }

    private static Report heading(FileKind kind, int version, long bytes, ContentHash graph) {
        return new Report()
                .add("kind", kind.noun())
                .add("format_version", version)
                .add("file_bytes", bytes)
                .add("graph_hash", graph);
    }

    private static String kindOf(VertexNames names) {
        if (names instanceof VertexNames.Range range) {
            return "from " + range.first();
        }
        return names instanceof VertexNames.Numbers ? "numbers" : "text";
    }

    private static double ratio(long part, long whole) {
        return whole == 0 ? 0 : (double) part / whole;
    }
}
