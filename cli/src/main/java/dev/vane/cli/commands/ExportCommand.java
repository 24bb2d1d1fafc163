package dev.vane.cli.commands;

import dev.vane.cli.console.Report;
import dev.vane.cli.options.InputOptions;
import dev.vane.converter.Converter;
import dev.vane.converter.export.Export;
import dev.vane.converter.export.ExportFormat;
import dev.vane.converter.export.ExportKind;
import dev.vane.converter.export.ExportTarget;
import dev.vane.converter.export.RowTails;
import dev.vane.converter.export.Within;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.Solution;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Trace;
import dev.vane.engine.store.AnswerFile;
import dev.vane.engine.store.DensestFile;
import dev.vane.engine.store.FileKind;
import dev.vane.engine.store.GraphFile;
import dev.vane.engine.store.Outputs;
import dev.vane.engine.store.ResultFile;
import dev.vane.engine.store.StoredFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

@Command(
        name = "export",
        description = "Writes a result or a graph in a form that other programs read.",
        footer = {
            "  vane export web.csr web.orient --as edges -o arcs.tsv.gz",
            "  vane export jobs.csr jobs.orient --as tails --rows jobs.csv > tails.txt",
            "  vane export web.csr --as edgelist --within core=10 -o core.txt",
            "  vane export web.csr --as metis > web.graph"
        })
final class ExportCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "GRAPH.csr", description = "The graph file.")
    @SuppressWarnings("NullAway.Init")
    private Path graphPath;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "RESULT.orient",
            description = "Its result, or its densest subgraph.")
    private @Nullable Path resultPath;

    @Option(
            names = "--as",
            required = true,
            paramLabel = "KIND",
            converter = Kinds.class,
            description = {
                "Of a result: edges, witness, out-degrees, layers, pseudoforests, directed-mtx, tails.",
                "Of the graph: mtx, metis, edgelist, binary_uu, vertices."
            })
    @SuppressWarnings("NullAway.Init")
    private ExportKind as;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = ExportOutput.HELP + " For edges, .npz gives a SciPy matrix. Default: standard output.")
    private @Nullable Path output;

    @Option(
            names = "--rows",
            paramLabel = "INPUT",
            description =
                    "For --as tails: the table that the graph was converted from, with the same reading options. Repeat it for shards.")
    private List<Path> rows = new ArrayList<>();

    @Option(
            names = "--within",
            paramLabel = "PART",
            description =
                    "Only a set of vertices and the edges inside it: witness, core=K or layer=K. K is the least number, or max.")
    private @Nullable String within;

    @Option(names = "--trace", description = StepLog.HELP)
    private boolean trace;

    @Mixin
    private InputOptions reading = new InputOptions();

    @Override
    Form form() {
        return new Form(List.of("graphPath", "resultPath"), "--as");
    }

    @Override
    protected Report run(Job job) {
        ExportFormat format = ExportFormat.of(output, as);
        checkArguments();
        StepLog steps = new StepLog(console(), trace);
        Trace timer = new Trace(job.workers(), steps);
        Within part = within == null ? null : Within.parse(within);
        try (GraphFile graph = GraphFile.open(graphPath);
                AnswerFile result = resultPath == null ? null : openResult(resultPath)) {
            Export export = new Export(as, format, solutionOf(result), part);
            try (ExportTarget target = ExportOutput.open(output, console())) {
                if (result != null) {
                    result.requireGraph(graph);
                    result.check(job);
                }
                as.requireHolds(graph.graph());
                graph.check(job);
                timer.read(graph.graph().slotCount());
                timer.end("check", 0, 0);
                if (export.ignoresResult()) {
                    warnOfUnusedResult(job);
                }
                List<StoredFile> sources = result == null ? List.of(graph) : List.of(graph, result);
                Report report = as == ExportKind.TAILS
                        ? writeTails(export, graph, sources, target, timer, job)
                        : report(export.write(graph, sources, target, job));
                timer.end("write", 0, 0);
                return steps.addTo(report);
            }
        }
    }

    private void warnOfUnusedResult(Job job) {
        job.progress()
                .warn(resultPath + " was not used, since --as " + as + " writes "
                        + (within != null
                                ? "a part that needs no result"
                                : "the whole graph"
                                        + (as.isTable() ? "; add --within witness for the result's dense part" : "")));
    }

    private Report writeTails(
            Export export, GraphFile graph, List<StoredFile> sources, ExportTarget target, Trace timer, Job job) {
        BitArray directions = Objects.requireNonNull(export.result()).tails();
        Path scratch = scratchFolder(ExportOutput.isStandardOutput(output) ? null : output);
        try (RowTails tails =
                Converter.tailsOfRows(rows, reading.readOptions(), graph, directions, scratch, timer, job)) {
            long bytes = export.format().write(tails.sheet(export.format()), sources, target, job);
            return report(new Export.Written(
                            graph.graph().vertexCount(), graph.graph().edgeCount(), bytes))
                    .addJsonOnly("loops_dropped", tails.loopsDropped())
                    .addJsonOnly("repeats_merged", tails.repeatsMerged());
        }
    }

    /** The text form is empty, since the data may be on standard output. */
    private Report report(Export.Written written) {
        return new Report()
                .addJsonOnly("kind", as)
                .addJsonOnly("vertices", written.vertices())
                .addJsonOnly("edges", written.edges())
                .addJsonOnly("output", output)
                .addJsonOnly("file_bytes", written.bytes())
                .addJsonOnly("total_seconds", totalSeconds());
    }

    private static AnswerFile openResult(Path path) {
        return FileKind.of(path).orElse(null) == FileKind.DENSEST ? DensestFile.open(path) : ResultFile.open(path);
    }

    private @Nullable Solution solutionOf(@Nullable AnswerFile result) {
        if (result instanceof DensestFile densest) {
            return Export.resultOf(densest.subgraph(), as);
        }
        return result instanceof ResultFile file ? file.orientation() : null;
    }

    private void checkArguments() {
        if (as.needsResult() && resultPath == null) {
            throw JobException.usage("--as " + as + " needs a result after the graph; make one with 'vane orient "
                    + graphPath + (as == ExportKind.LAYERS ? " --balanced" : "") + " -o RESULT.orient'");
        }
        if (as == ExportKind.TAILS && rows.isEmpty()) {
            throw JobException.usage("--as tails needs --rows INPUT, the table that the graph was converted from");
        } else if (as != ExportKind.TAILS
                && !(rows.isEmpty() && reading.readOptions().equals(ReadOptions.DEFAULTS))) {
            throw JobException.usage("--rows and the reading options go only with --as tails");
        }
        if (json() && ExportOutput.isStandardOutput(output)) {
            throw JobException.usage("--json takes standard output for itself; give -o FILE for the export");
        }
        if (output != null) {
            Outputs.requireNoInput(output, resultPath == null ? List.of(graphPath) : List.of(graphPath, resultPath));
            Outputs.requireNoInput(output, reading.filesOf(rows).toList());
        }
    }

    static final class Kinds implements ITypeConverter<ExportKind> {
        @Override
        public ExportKind convert(String text) {
            List<String> labels = new ArrayList<>();
            for (ExportKind kind : ExportKind.values()) {
                if (kind.toString().equalsIgnoreCase(text)) {
                    return kind;
                }
                labels.add(kind.toString());
            }
            throw new TypeConversionException("'" + text + "' is not one of " + String.join(", ", labels));
        }
    }
}
