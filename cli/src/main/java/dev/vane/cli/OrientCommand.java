package dev.vane.cli;

import dev.vane.cli.console.Report;
import dev.vane.engine.graph.Orientation;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Progress;
import dev.vane.engine.run.Solver;
import dev.vane.engine.store.AtomicFile;
import dev.vane.engine.store.FileKind;
import dev.vane.engine.store.GraphFile;
import dev.vane.engine.store.ResultFile;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "orient",
        description = "Finds an orientation with the smallest largest out-degree, and its proof.",
        footer = {"  vane orient web.csr -o web.orient", "  vane orient web.mtx.gz --json"})
@SuppressWarnings("NullAway.Init")
final class OrientCommand extends Subcommand {
    @Parameters(paramLabel = "GRAPH", description = "A graph file, or anything that convert reads.")
    Path input;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "RESULT.orient",
            description = "Where to save the result. A text graph is kept beside it, as RESULT.csr.")
    @Nullable
    Path output;

    @Mixin
    private final AlgorithmOptions algorithm = new AlgorithmOptions();

    @Option(names = "--no-check", description = "Trust the graph file. A damaged one may then crash the program.")
    boolean noCheck;

    @Mixin
    private final InputOptions inputOptions = new InputOptions();

    @Override
    Report run(Job job) {
        Solver solver = algorithm.solver();
        if (output != null) {
            Outputs.check(output, List.of(input));
        }
        Report report = isText() ? orientText(solver, job) : orientGraphFile(solver, job);
        return report.add("total_seconds", totalSeconds());
    }

    /** The name counts too, so that a graph file whose start is damaged is not read as text. */
    private boolean isText() {
        return !input.toString().endsWith(KeptGraph.SUFFIX)
                && FileKind.of(input).isEmpty();
    }

    private Report orientGraphFile(Solver solver, Job job) {
        try (GraphFile graph = GraphFile.open(input)) {
            if (!noCheck) {
                graph.check(job);
            }
            return orient(graph, solver, job, () -> {});
        }
    }

    private Report orientText(Solver solver, Job job) {
        KeptGraph kept = output == null ? null : KeptGraph.beside(output, input);
        Path scratch = scratchFolder(output);
        try (AtomicFile converted = new AtomicFile(kept != null ? kept.path() : scratch.resolve("vane-graph"))) {
            inputOptions.convert(List.of(input), converted, scratch, job);
            try (GraphFile graph = GraphFile.open(converted.temporaryPath())) {
                if (kept == null) {
                    return orient(graph, solver, job, () -> {});
                }
                kept.requireFreeFor(graph);
                return orient(graph, solver, job, () -> keep(converted, kept, graph))
                        .add("graph_file", kept.path());
            }
        }
    }

    private void keep(AtomicFile converted, KeptGraph kept, GraphFile graph) {
        kept.requireFreeFor(graph);
        converted.commit();
        if (!quiet) {
            console().note("kept the graph as " + kept.path() + ", since the result needs it");
        }
    }

    /** Runs {@code beforePublishing} when the result is on the disk, and only its name is missing. */
    private Report orient(GraphFile graph, Solver solver, Job job, Runnable beforePublishing) {
        try (Arena arena = job.newArena()) {
            job.progress().phase("orienting", Progress.UNKNOWN);
            long start = System.nanoTime();
            Orientation orientation = solver.solve(graph.graph(), job, arena);
            double solveSeconds = (System.nanoTime() - start) / 1e9;
            if (output != null) {
                job.progress().phase("saving", Progress.UNKNOWN);
                try (AtomicFile file = new AtomicFile(output)) {
                    ResultFile.write(file, graph, algorithm.name(), orientation, job);
                    file.force();
                    graph.requireUnchanged();
                    beforePublishing.run();
                    file.commit();
                }
            }
            Report report = new Report()
                    .add("vertices", graph.graph().vertexCount())
                    .add("edges", graph.graph().edgeCount())
                    .add("algorithm", algorithm.name())
                    .add("threads", algorithm.threads(job));
            return addBounds(report, orientation)
                    .add("resumed", false)
                    .add("peak_offheap_bytes", job.memory().peak())
                    .add("solve_seconds", solveSeconds);
        }
    }

    static Report addBounds(Report report, Orientation orientation) {
        return report.add("max_out_degree", orientation.maxOutDegree())
                .add("lower_bound", orientation.lowerBound())
                .add("optimal", orientation.optimal())
                .add("witness_vertices", orientation.witness().vertices())
                .add("witness_edges", orientation.witness().edges());
    }
}
