package dev.vane.cli.commands;

import dev.vane.cli.console.Report;
import dev.vane.cli.options.SolvingOptions;
import dev.vane.cli.options.TimeLimit;
import dev.vane.converter.export.ExportFormat;
import dev.vane.converter.export.ExportTarget;
import dev.vane.converter.export.Sheet;
import dev.vane.engine.cores.CoreSolver;
import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.CoreNumbers;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Trace;
import dev.vane.engine.store.GraphFile;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "cores",
        description = "Finds the core number of every vertex, the degeneracy and a degeneracy order.",
        footer = "  vane cores web.csr -o cores.tsv")
final class CoresCommand extends Subcommand {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Where to write each vertex and its number, in that order. " + ExportOutput.HELP)
    private @Nullable Path output;

    /** For the Python package, whose answer can be asked for edges later. */
    @Option(names = "--keep-graph", hidden = true)
    private boolean keepGraph;

    @Mixin
    private TimeLimit timeLimit = new TimeLimit();

    @Mixin
    private SolvingOptions solving = new SolvingOptions();

    @Override
    protected Report run(Job job) {
        ExportFormat format = ExportFormat.of(output);
        GraphInput input = new GraphInput(
                solving.inputs,
                solving.reading,
                scratchFolder(output),
                this::note,
                (vertices, edges) -> CoreSolver.requireMemory(vertices, edges, job));
        boolean takesStandardOutput = output != null && ExportOutput.isStandardOutput(output);
        if (takesStandardOutput && json()) {
            throw JobException.usage("--json takes standard output for itself; give -o FILE for the numbers");
        } else if (output != null) {
            input.requireNoInput(output);
        }
        timeLimit.applyTo(job, console().elapsedNanos());
        try (ExportTarget target = output == null ? null : ExportOutput.open(output, console())) {
            Report report = input.with(keepGraph ? output : null, false, job, (graph, keeping) -> {
                job.memory().require(CoreSolver.leastBytes(graph.graph(), job.threads()));
                input.check(graph, job);
                Report solved = solve(graph, format, target, job);
                keeping.run();
                return solved;
            });
            return takesStandardOutput ? new Report() : report.add("total_seconds", totalSeconds());
        }
    }

    private Report solve(GraphFile graph, ExportFormat format, @Nullable ExportTarget target, Job job) {
        try (Arena arena = job.newArena()) {
            StepLog steps = new StepLog(console(), solving.trace);
            Trace timer = new Trace(job.workers(), steps);
            CoreNumbers cores = CoreSolver.solve(graph.graph(), job, timer, arena);
            timer.end("finish", cores.degeneracy(), 0);
            job.workers().stopSignal().ignoreFromNowOn();
            graph.requireUnchanged();
            if (target != null) {
                format.write(Sheet.of(cores, graph.names()), List.of(graph), target, job);
            }
            Report report = new Report()
                    .add("vertices", graph.graph().vertexCount())
                    .add("edges", graph.graph().edgeCount())
                    .add("threads", job.threads());
            return steps.addTo(describe(report, cores)
                    .add("peak_offheap_bytes", job.memory().peak())
                    .add("solve_seconds", timer.seconds()));
        }
    }

    static Report describe(Report report, CoreNumbers cores) {
        return report.add("degeneracy", cores.degeneracy()).add("max_core_vertices", cores.maxCoreVertices());
    }
}
