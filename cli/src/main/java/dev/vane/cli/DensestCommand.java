package dev.vane.cli;

import dev.vane.cli.console.Report;
import dev.vane.engine.densest.DensestSolver;
import dev.vane.engine.graph.DensestSubgraph;
import dev.vane.engine.graph.Density;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Machine;
import dev.vane.engine.run.Progress;
import dev.vane.engine.run.Trace;
import dev.vane.engine.store.DensestFile;
import dev.vane.engine.store.GraphFile;
import dev.vane.engine.store.Saving;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "densest",
        description = "Finds the largest subgraph with the most edges per vertex, and the proof that none has more.",
        footer = {"  vane densest web.csr -o web.densest", "  vane export web.csr web.densest --as witness"})
@SuppressWarnings("NullAway.Init")
final class DensestCommand extends Subcommand {
    @Parameters(paramLabel = "GRAPH", arity = "1..*", description = GraphInput.HELP)
    private List<Path> inputs;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "RESULT.densest",
            description = "Where to save the subgraph and its proof. A text graph is kept beside it, as RESULT.csr.")
    private @Nullable Path output;

    @Option(names = "--trace", description = StepLog.HELP)
    private boolean trace;

    @Mixin
    private InputOptions inputOptions;

    @Override
    protected Report run(Job plainJob) {
        GraphInput input = new GraphInput(inputs, inputOptions, scratchFolder(output), this::note);
        if (output != null) {
            input.checkOutput(output);
        }
        Job job = plainJob.on(new Machine(plainJob.machine().memoryLimit(), input.scratch()));
        return input.with(output, job, (graph, beforePublishing) -> solve(graph, job, beforePublishing))
                .add("total_seconds", totalSeconds());
    }

    private Report solve(GraphFile graph, Job job, Runnable beforePublishing) {
        try (Arena arena = job.newArena()) {
            StepLog steps = new StepLog(console(), trace);
            job.progress().phase("solving", Progress.UNKNOWN);
            Trace timer = new Trace(job.workers(), steps);
            DensestSubgraph subgraph = DensestSolver.solve(graph.graph(), job, timer, arena);
            timer.end("finish", subgraph.set().bound(), 0);
            graph.requireUnchanged();
            if (output != null) {
                new Saving(output, List.of(graph), beforePublishing)
                        .write(file -> DensestFile.write(file, graph, subgraph), job);
            }
            Report report = new Report()
                    .add("vertices", graph.graph().vertexCount())
                    .add("edges", graph.graph().edgeCount())
                    .add("threads", job.threads());
            return steps.addTo(describe(report, subgraph)
                    .add("optimal", true)
                    .add("peak_offheap_bytes", job.memory().peak())
                    .add("solve_seconds", timer.seconds()));
        }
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
