package dev.vane.cli.commands;

import dev.vane.cli.console.Report;
import dev.vane.cli.options.AlgorithmOptions;
import dev.vane.cli.options.SolvingOptions;
import dev.vane.cli.options.StopOptions;
import dev.vane.cli.process.Signals;
import dev.vane.cli.process.StoppedEarly;
import dev.vane.engine.algorithms.Orienting;
import dev.vane.engine.checkpoint.Checkpoint;
import dev.vane.engine.checkpoint.StoppableRun;
import dev.vane.engine.checkpoint.StoppableRun.Finished;
import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.Layers;
import dev.vane.engine.graph.Solution;
import dev.vane.engine.graph.Witness;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Machine;
import dev.vane.engine.run.Trace;
import dev.vane.engine.store.FileKind;
import dev.vane.engine.store.GraphFile;
import dev.vane.engine.store.Outputs;
import dev.vane.engine.store.ResultFile;
import dev.vane.engine.store.Saving;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "orient",
        description = "Finds an orientation with the smallest largest out-degree, and its proof.",
        footer = {"  vane orient web.csr -o web.orient", "  vane orient web.mtx.gz --json"})
final class OrientCommand extends Subcommand {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "RESULT.orient",
            description = "Where to save the result. A text graph is kept beside it, as RESULT.csr.")
    private @Nullable Path output;

    @Option(
            names = "--balanced",
            description = "Level every vertex, not only the fullest, and keep each vertex's layer in the result.")
    private boolean balanced;

    @Mixin
    private AlgorithmOptions algorithm = new AlgorithmOptions();

    @Mixin
    private StopOptions stopOptions = new StopOptions();

    @Option(
            names = "--skip-existing",
            description = "Do nothing if the result is whole and came from the same graph and algorithm.")
    private boolean skipExisting;

    @Option(names = "--no-check", description = "Trust the graph file. A damaged one may then crash the program.")
    private boolean noCheck;

    @Mixin
    private SolvingOptions solving = new SolvingOptions();

    @Override
    protected Report run(Job plainJob) {
        Orienting orienting = new Orienting(algorithm.configuration(), balanced, stopOptions.checkpoint());
        GraphInput input = new GraphInput(
                solving.inputs,
                solving.reading,
                scratchFolder(output),
                this::note,
                (vertices, edges) -> orienting.requireMemory(vertices, edges, plainJob));
        if (output != null) {
            input.checkOutput(output);
            Outputs.requireFreeFor(FileKind.RESULT, output);
        } else if (skipExisting) {
            throw JobException.usage("--skip-existing needs -o RESULT.orient");
        }
        stopOptions.check(orienting.configuration().algorithm(), solving.inputs, output);
        Job job = plainJob.on(new Machine(plainJob.machine().memoryLimit(), input.scratch()));
        if (orienting.checkpoint() == null) {
            // With a checkpoint the limit waits for the solver's first step, so that every run gets further.
            stopOptions.timeLimit.applyTo(job, console().elapsedNanos());
        }
        Report report = input.isText() ? orientText(input, orienting, job) : orientGraphFile(input, orienting, job);
        orienting.finish();
        return report.add("total_seconds", totalSeconds());
    }

    private Report orientGraphFile(GraphInput input, Orienting orienting, Job job) {
        try (GraphFile graph = input.openStored(job)) {
            return unlessDone(graph, orienting, job, () -> {
                orienting.requireMemory(graph.graph(), job);
                boolean checksLate = !noCheck && orienting.checksWhileSolving(graph, job);
                if (!noCheck && !checksLate) {
                    graph.check(job);
                }
                return orient(graph, checksLate, orienting, job, () -> {});
            });
        }
    }

    private Report orientText(GraphInput input, Orienting orienting, Job job) {
        KeptGraph kept = output == null ? null : KeptGraph.beside(output, solving.inputs);
        stopOptions.requireNotCheckpoint(kept == null ? null : kept.path());
        return input.withConverted(
                kept,
                skipExisting,
                job,
                (graph, beforePublishing) -> unlessDone(
                        graph, orienting, job, () -> orient(graph, false, orienting, job, beforePublishing)));
    }

    private Report unlessDone(GraphFile graph, Orienting orienting, Job job, Supplier<Report> work) {
        if (!skipExisting || output == null) {
            return work.get();
        } else if (!Existing.isResult(output, graph, orienting, job)) {
            return work.get().add("skipped", false);
        }
        try (ResultFile result = ResultFile.open(output)) {
            return reportOf(describeRun(graph, orienting, job), new Finished(result.orientation(), false), 0, job)
                    .add("skipped", true);
        }
    }

    private Report orient(GraphFile graph, boolean checks, Orienting orienting, Job job, Runnable beforePublishing) {
        try (Arena arena = job.newArena()) {
            StepLog steps = new StepLog(console(), solving.trace);
            Report report = describeRun(graph, orienting, job);
            if (orienting.isStoppable()) {
                Signals.passTo(job.workers().stopSignal());
            }
            Trace timer = new Trace(job.workers(), steps);
            OptionalLong deadline = stopOptions.timeLimit.deadline(console().elapsedNanos());
            StoppableRun.Outcome outcome = checks
                    ? orienting.solveAndCheck(graph, deadline, timer, job, arena)
                    : orienting.solve(graph, deadline, timer, job, arena);
            if (outcome instanceof StoppableRun.Stopped stopped) {
                throw stoppedEarly(stopped, orienting.checkpoint(), report, steps);
            }
            Finished finished = (Finished) outcome;
            if (output != null) {
                new Saving(output, FileKind.RESULT, List.of(graph), beforePublishing)
                        .write(
                                file -> ResultFile.write(
                                        file, graph, orienting.algorithm(), finished.orientation(), job),
                                job);
            }
            return steps.addTo(reportOf(report, finished, timer.seconds(), job));
        }
    }

    private static Report reportOf(Report run, Finished finished, double solveSeconds, Job job) {
        return addBounds(run, finished.orientation())
                .add("resumed", finished.resumed())
                .add("peak_offheap_bytes", job.memory().peak())
                .add("solve_seconds", solveSeconds);
    }

    private StoppedEarly stoppedEarly(
            StoppableRun.Stopped stopped, @Nullable Checkpoint checkpoint, Report run, StepLog steps) {
        Witness witness = stopped.witness();
        return new StoppedEarly(
                JobException.Kind.STOPPED,
                stopped.cause()
                        + (balanced && witness.bound() == stopped.upperBound()
                                ? "; the optimum is " + witness.bound() + ", but the orientation is not yet balanced"
                                : "; the optimum is from " + witness.bound() + " to " + stopped.upperBound())
                        + (checkpoint == null
                                ? "; with --checkpoint the next run could go on from here"
                                : "; run the command again to go on from " + checkpoint.path()),
                steps.addTo(addBounds(run, stopped.upperBound(), witness))
                        .add("balanced", false)
                        .add("resumed", stopped.resumed())
                        .add("total_seconds", totalSeconds()));
    }

    private static Report describeRun(GraphFile graph, Orienting orienting, Job job) {
        return new Report()
                .add("vertices", graph.graph().vertexCount())
                .add("edges", graph.graph().edgeCount())
                .add("algorithm", orienting.algorithm())
                .add("threads", orienting.configuration().algorithm().threads(job.threads()));
    }

    static Report addBounds(Report report, Solution orientation) {
        return addLayers(addBounds(report, orientation.maxOutDegree(), orientation.witness()), orientation);
    }

    static Report addLayers(Report report, Solution orientation) {
        Layers layers = orientation.layers();
        report.add("balanced", layers != null);
        return layers == null
                ? report
                : report.add("layers", layers.count())
                        .add("top_layer_vertices", layers.topVertices())
                        .add("sum_of_squares", layers.sumOfSquares());
    }

    private static Report addBounds(Report report, int maxOutDegree, Witness witness) {
        return report.add("max_out_degree", maxOutDegree)
                .add("lower_bound", witness.bound())
                .add("optimal", maxOutDegree == witness.bound())
                .add("witness_vertices", witness.vertices())
                .add("witness_edges", witness.edges());
    }
}
