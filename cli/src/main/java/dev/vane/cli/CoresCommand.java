package dev.vane.cli;

import dev.vane.cli.console.Report;
import dev.vane.converter.export.ExportFormat;
import dev.vane.converter.export.ExportTarget;
import dev.vane.converter.export.Sheet;
import dev.vane.engine.cores.CoreSolver;
import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.CoreNumbers;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import dev.vane.engine.store.GraphFile;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "cores",
        description = "Finds the core number of every vertex, the degeneracy and a degeneracy order.",
        footer = "  vane cores web.csr -o cores.tsv")
@SuppressWarnings("NullAway.Init")
final class CoresCommand extends Subcommand {
    @Parameters(paramLabel = "GRAPH", arity = "1..*", description = GraphInput.HELP)
    private List<Path> inputs;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Where to write each vertex and its number, in that order. " + ExportOutput.HELP)
    private @Nullable Path output;

    @Mixin
    private InputOptions inputOptions;

    @Override
    protected Report run(Job job) {
        ExportFormat format = ExportFormat.of(output);
        GraphInput input = new GraphInput(inputs, inputOptions, scratchFolder(output), this::note);
        boolean takesStandardOutput = output != null && ExportOutput.isStandardOutput(output);
        if (takesStandardOutput && json()) {
            throw JobException.usage("--json takes standard output for itself; give -o FILE for the numbers");
        } else if (output != null) {
            input.requireNoInput(output);
        }
        try (ExportTarget target = output == null ? null : ExportOutput.open(output, console())) {
            Report report = input.with(null, job, (graph, unused) -> solve(graph, format, target, job));
            return takesStandardOutput ? new Report() : report.add("total_seconds", totalSeconds());
        }
    }

    private Report solve(GraphFile graph, ExportFormat format, @Nullable ExportTarget target, Job job) {
        try (Arena arena = job.newArena()) {
            long start = System.nanoTime();
            CoreNumbers cores = CoreSolver.solve(graph.graph(), job, arena);
            double seconds = (System.nanoTime() - start) / 1e9;
            graph.requireUnchanged();
            if (target != null) {
                format.write(Sheet.of(cores, graph.names()), List.of(graph), target, job);
            }
            return new Report()
                    .add("vertices", graph.graph().vertexCount())
                    .add("edges", graph.graph().edgeCount())
                    .add("threads", job.threads())
                    .add("degeneracy", cores.degeneracy())
                    .add("max_core_vertices", cores.maxCoreVertices())
                    .add("peak_offheap_bytes", job.memory().peak())
                    .add("solve_seconds", seconds);
        }
    }
}
