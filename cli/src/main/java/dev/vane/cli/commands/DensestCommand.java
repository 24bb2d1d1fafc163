package dev.vane.cli.commands;

import dev.vane.cli.console.Report;
import dev.vane.cli.options.SolvingOptions;
import dev.vane.cli.options.TimeLimit;
import dev.vane.cli.process.Signals;
import dev.vane.cli.process.StoppedEarly;
import dev.vane.engine.densest.DensestSolver;
import dev.vane.engine.densest.DensityBounds;
import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.DensestSubgraph;
import dev.vane.engine.graph.Density;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Machine;
import dev.vane.engine.run.Progress;
import dev.vane.engine.run.Trace;
import dev.vane.engine.store.DensestFile;
import dev.vane.engine.store.FileKind;
import dev.vane.engine.store.GraphFile;
import dev.vane.engine.store.Outputs;
import dev.vane.engine.store.Saving;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "densest",
        description = "Finds the largest subgraph with the most edges per vertex, and the proof that none has more.",
        footer = {"  vane densest web.csr -o web.densest", "  vane export web.csr web.densest --as witness"})
final class DensestCommand extends Subcommand {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "RESULT.densest",
            description = "Where to save the subgraph and its proof. A text graph is kept beside it, as RESULT.csr.")
    private @Nullable Path output;

    @Mixin
    private TimeLimit timeLimit = new TimeLimit();

    @Option(names = "--skip-existing", description = "Do nothing if the result is whole and came from the same graph.")
    private boolean skipExisting;

    @Mixin
    private SolvingOptions solving = new SolvingOptions();

    @Override
    protected Report run(Job plainJob) {
        GraphInput input = new GraphInput(
                solving.inputs,
                solving.reading,
                scratchFolder(output),
                this::note,
                (vertices, edges) -> DensestSolver.requireLeastMemory(vertices, edges, plainJob));
        if (output != null) {
            input.checkOutput(output);
            Outputs.requireFreeFor(FileKind.DENSEST, output);
        } else if (skipExisting) {
            throw JobException.usage("--skip-existing needs -o RESULT.densest");
        }
        Job job = plainJob.on(new Machine(plainJob.machine().memoryLimit(), input.scratch()));
        timeLimit.applyTo(job, console().elapsedNanos());
        return input.with(output, skipExisting, job, (graph, beforePublishing) -> {
                    if (skipExisting && output != null && Existing.isDensest(output, graph, job)) {
                        try (DensestFile done = DensestFile.open(output)) {
                            return reportOf(graph, done.subgraph(), 0, job).add("skipped", true);
                        }
                    }
                    Report report = solve(input, graph, job, beforePublishing);
                    return skipExisting ? report.add("skipped", false) : report;
                })
                .add("total_seconds", totalSeconds());
    }

    private Report solve(GraphInput input, GraphFile graph, Job job, Runnable beforePublishing) {
        StepLog steps = new StepLog(console(), solving.trace);
        DensityBounds bounds = new DensityBounds(graph.graph());
        Signals.passTo(job.workers().stopSignal());
        try (Arena arena = job.newArena()) {
            DensestSolver.requireLeastMemory(graph.graph(), job);
            input.check(graph, job);
            job.progress().phase("solving", Progress.UNKNOWN);
            Trace timer = new Trace(job.workers(), steps);
            DensestSubgraph subgraph = DensestSolver.solve(graph.graph(), job, timer, bounds, arena);
            timer.end("finish", subgraph.set().bound(), 0);
            job.workers().stopSignal().ignoreFromNowOn();
            graph.requireUnchanged();
            if (output != null) {
                new Saving(output, FileKind.DENSEST, List.of(graph), beforePublishing)
                        .write(file -> DensestFile.write(file, graph, subgraph), job);
            }
            return steps.addTo(reportOf(graph, subgraph, timer.seconds(), job));
        } catch (JobException failure) {
            if (failure.kind() != JobException.Kind.STOPPED) {
                throw failure;
            }
            throw stoppedEarly(failure, bounds, steps.addTo(describeRun(graph, job)));
        }
    }

    private StoppedEarly stoppedEarly(JobException stop, DensityBounds bounds, Report run) {
        // Reports have six decimals, and these must still be bounds.
        double lower = Math.floor(bounds.lower().value() * 1e6) / 1e6;
        return new StoppedEarly(
                stop.kind(),
                stop.getMessage() + "; the highest density is from " + lower + " to " + bounds.upper(),
                run.add("lower_bound", lower)
                        .add("upper_bound", bounds.upper())
                        .add("optimal", false)
                        .add("total_seconds", totalSeconds()));
    }

    private static Report describeRun(GraphFile graph, Job job) {
        return new Report()
                .add("vertices", graph.graph().vertexCount())
                .add("edges", graph.graph().edgeCount())
                .add("threads", job.threads());
    }

    private static Report reportOf(GraphFile graph, DensestSubgraph subgraph, double solveSeconds, Job job) {
        return describe(describeRun(graph, job), subgraph)
                .add("optimal", true)
                .add("peak_offheap_bytes", job.memory().peak())
                .add("solve_seconds", solveSeconds);
    }

    static Report describe(Report report, DensestSubgraph subgraph) {
        Density density = subgraph.density();
        return report.add("density_numerator", density.numerator())
                .add("density_denominator", density.denominator())
                .add("density", density.value())
                .add("subgraph_vertices", subgraph.set().vertices())
                .add("subgraph_edges", subgraph.set().edges());
    }
}
