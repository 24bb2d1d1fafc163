package dev.vane.cli;

import dev.vane.cli.console.Report;
import dev.vane.engine.checkpoint.Checkpoint;
import dev.vane.engine.checkpoint.StoppableRun;
import dev.vane.engine.checkpoint.StoppableRun.Finished;
import dev.vane.engine.error.VaneException;
import dev.vane.engine.graph.Orientation;
import dev.vane.engine.graph.Witness;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Machine;
import dev.vane.engine.run.Progress;
import dev.vane.engine.run.Solver;
import dev.vane.engine.run.Trace;
import dev.vane.engine.solver.DefaultSolver;
import dev.vane.engine.solver.problem.MemoryPlan;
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
    @Parameters(paramLabel = "GRAPH", arity = "1..*", description = GraphInput.HELP)
    List<Path> inputs;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "RESULT.orient",
            description = "Where to save the result. A text graph is kept beside it, as RESULT.csr.")
    @Nullable
    Path output;

    @Mixin
    private final AlgorithmOptions algorithm = new AlgorithmOptions();

    @Mixin
    private final StopOptions stopOptions = new StopOptions();

    @Option(
            names = "--skip-existing",
            description = "Do nothing if the result is whole and came from the same graph and algorithm.")
    private boolean skipExisting;

    @Option(names = "--no-check", description = "Trust the graph file. A damaged one may then crash the program.")
    boolean noCheck;

    @Option(names = "--trace", description = StepLog.HELP)
    boolean trace;

    @Mixin
    private final InputOptions inputOptions = new InputOptions();

    @Override
    Report run(Job plainJob) {
        Solver solver = algorithm.solver();
        GraphInput input = new GraphInput(inputs, inputOptions, scratchFolder(output), this::note);
        if (output != null) {
            input.checkOutput(output);
        } else if (skipExisting) {
            throw VaneException.usage("--skip-existing needs -o RESULT.orient");
        }
        stopOptions.check(solver instanceof DefaultSolver, algorithm.name(), inputs, output);
        Job job = plainJob.on(new Machine(plainJob.machine().memoryLimit(), scratchFolder(output)));
        Checkpoint checkpoint = stopOptions.checkpoint();
        if (checkpoint == null) {
            // With a checkpoint the limit waits for the solver's first step, so that every run gets further.
            stopOptions
                    .deadline(console().elapsedNanos())
                    .ifPresent(job.workers().stopSignal()::setDeadline);
        }
        Report report = input.isText() ? orientText(input, solver, job) : orientGraphFile(inputs.get(0), solver, job);
        if (checkpoint != null) {
            checkpoint.delete();
        }
        return report.add("total_seconds", totalSeconds());
    }

    private Report orientGraphFile(Path path, Solver solver, Job job) {
        try (GraphFile graph = GraphFile.open(path)) {
            if (skipExisting && output != null && Existing.isResult(output, graph, algorithm.name(), job)) {
                try (ResultFile result = ResultFile.open(output)) {
                    return reportOf(graph, new Finished(result.orientation(), false), 0, job)
                            .add("skipped", true);
                }
            }
            if (solver instanceof DefaultSolver) {
                MemoryPlan.requireLean(graph.graph(), job);
            }
            if (!noCheck) {
                graph.check(job);
            }
            Report report = orient(graph, solver, job, () -> {});
            return skipExisting ? report.add("skipped", false) : report;
        }
    }

    private Report orientText(GraphInput input, Solver solver, Job job) {
        KeptGraph kept = output == null ? null : KeptGraph.beside(output, inputs);
        stopOptions.requireNotCheckpoint(kept == null ? null : kept.path());

        if (kept != null && skipExisting) {
            // The graph is kept before the solve, so that a run that is stopped need not convert it again.
            ConvertStep.Outcome done = new ConvertStep(inputOptions, inputs, kept.path(), input.scratch(), true)
                    .run(job, kept::requireFreeFor);
            input.announce(kept);
            return done.conversion()
                    .addLayout(orientGraphFile(kept.path(), solver, job))
                    .add("graph_file", kept.path());
        }
        return input.withConverted(
                kept, job, (graph, beforePublishing) -> orient(graph, solver, job, beforePublishing));
    }

    /** Runs {@code beforePublishing} when the result is on the disk, and only its name is missing. */
    private Report orient(GraphFile graph, Solver solver, Job job, Runnable beforePublishing) {
        try (Arena arena = job.newArena()) {
            StepLog steps = new StepLog(console(), trace);
            job.progress().phase("orienting", Progress.UNKNOWN);
            Trace timer = new Trace(job.workers(), steps);
            Finished finished = solver instanceof DefaultSolver
                    ? solveUnlessStopped(graph, job, timer, steps, arena)
                    : new Finished(solver.solve(graph.graph(), job, arena), false);
            Orientation orientation = finished.orientation();
            timer.end(solver instanceof DefaultSolver ? "finish" : algorithm.name(), orientation.lowerBound(), 0);
            if (output != null) {
                GraphInput.save(
                        output,
                        graph,
                        file -> ResultFile.write(file, graph, algorithm.name(), orientation, job),
                        beforePublishing,
                        job);
            }
            return steps.addTo(reportOf(graph, finished, timer.seconds(), job));
        }
    }

    private Report reportOf(GraphFile graph, Finished finished, double solveSeconds, Job job) {
        return addBounds(describeRun(graph, job), finished.orientation())
                .add("resumed", finished.resumed())
                .add("peak_offheap_bytes", job.memory().peak())
                .add("solve_seconds", solveSeconds);
    }

    private Finished solveUnlessStopped(GraphFile graph, Job job, Trace timer, StepLog steps, Arena arena) {
        Checkpoint checkpoint = stopOptions.checkpoint();
        Signals.passTo(job.workers().stopSignal());
        StoppableRun.Outcome outcome = new StoppableRun(graph, checkpoint, job)
                .solve(stopOptions.deadline(console().elapsedNanos()), timer, arena);
        if (outcome instanceof StoppableRun.Stopped stopped) {
            Witness witness = stopped.witness();
            throw new StoppedEarly(
                    stopped.cause() + "; the optimum is from " + witness.bound() + " to " + stopped.upperBound()
                            + (checkpoint == null
                                    ? "; with --checkpoint the next run could go on from here"
                                    : "; run the command again to go on from " + checkpoint.path()),
                    steps.addTo(addBounds(describeRun(graph, job), stopped.upperBound(), witness))
                            .add("resumed", stopped.resumed())
                            .add("total_seconds", totalSeconds()));
        }
        return (Finished) outcome;
    }

    private Report describeRun(GraphFile graph, Job job) {
        return new Report()
                .add("vertices", graph.graph().vertexCount())
                .add("edges", graph.graph().edgeCount())
                .add("algorithm", algorithm.name())
                .add("threads", algorithm.threads(job));
    }

    static Report addBounds(Report report, Orientation orientation) {
        return addBounds(report, orientation.maxOutDegree(), orientation.witness());
    }

    private static Report addBounds(Report report, int maxOutDegree, Witness witness) {
        return report.add("max_out_degree", maxOutDegree)
                .add("lower_bound", witness.bound())
                .add("optimal", maxOutDegree == witness.bound())
                .add("witness_vertices", witness.vertices())
                .add("witness_edges", witness.edges());
    }
}
