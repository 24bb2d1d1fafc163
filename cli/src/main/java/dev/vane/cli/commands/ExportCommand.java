package dev.vane.cli.commands;

import dev.vane.cli.options.Argument;
import dev.vane.cli.options.InputOptions;
import dev.vane.converter.export.Export;
import dev.vane.converter.export.ExportFormat;
import dev.vane.converter.export.ExportKind;
import dev.vane.converter.export.ExportTarget;
import dev.vane.converter.export.Within;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.engine.error.JobException;
import dev.vane.engine.error.Report;
import dev.vane.engine.questions.StoredAnswer;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Stopwatch;
import dev.vane.engine.run.Trace;
import dev.vane.engine.store.GraphFile;
import dev.vane.engine.store.Outputs;
import dev.vane.engine.store.StoredFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

final class ExportCommand extends Subcommand {
    private final Argument<Path> graphPath =
            arguments.add("GRAPH.csr", Argument.PATH, "The graph file.").required();
    private final Argument<Path> resultPath =
            arguments.add("RESULT.orient", Argument.PATH, "Its result, or its densest subgraph.");
    private final Argument<ExportKind> as = arguments
            .add(
                    "--as KIND",
                    name -> ExportKind.named(name.toLowerCase(Locale.ROOT)),
                    "Of a result: edges, witness, out-degrees, layers, blocks, pseudoforests, directed-mtx, tails.\n"
                            + "Of the graph: mtx, metis, edgelist, binary_uu, vertices.")
            .required();
    private final Argument<Path> output = arguments.add(
            "-o --output FILE",
            Argument.PATH,
            ExportOutput.HELP + " For edges, .npz gives a SciPy matrix. Default: standard output.");
    private final Argument<Path> rows = arguments.add(
            "--rows INPUT",
            Argument.PATH,
            "For --as tails: the table that the graph was converted from, with the same reading options. Repeat it for shards.");
    private final Argument<Within> within = arguments.add(
            "--within PART",
            Within::parse,
            "Only a set of vertices and the edges inside it: witness, block=N, core=K or layer=K. K is the least number, or max.");
    private final Argument<Boolean> ignoreWeights =
            arguments.flag("--ignore-weights", "Leave the weights out, and let each edge count once for core=K.");
    private final InputOptions reading;

    ExportCommand() {
        super(
                "Writes a result or a graph in a form that other programs read.",
                "vane export web.csr web.orient --as edges -o arcs.tsv.gz",
                "vane export jobs.csr jobs.orient --as tails --rows jobs.csv > tails.txt",
                "vane export web.csr --as edgelist --within core=10 -o core.txt",
                "vane export web.csr --as metis > web.graph");
        offerTrace();
        reading = new InputOptions(arguments);
    }

    @Override
    protected Report run(Job job) {
        ExportKind kind = as.value();
        ExportFormat format = ExportFormat.of(output.get(), kind);
        Path scratch = scratchFolder(ExportOutput.isStandardOutput(output.get()) ? null : output.get());
        GraphInput table = new GraphInput(rows.all(), reading.readOptions(), scratch, this::note);
        checkArguments(kind, table);
        Stopwatch watch = stopwatch();
        Trace trace = watch.trace(job);
        try (GraphFile graph = GraphFile.open(graphPath.value());
                StoredAnswer result = resultPath.isGiven() ? StoredAnswer.load(resultPath.value(), graph, job) : null) {
            Export export = Export.of(kind, format, result, within.get(), ignoreWeights.isGiven());
            try (ExportTarget target = ExportOutput.open(output.get(), console())) {
                kind.requireHolds(graph.graph());
                graph.check(job);
                trace.read(graph.graph().slotCount());
                trace.end("check", 0, 0);
                if (export.ignoresResult()) {
                    warnOfUnusedResult(kind, job);
                }
                List<StoredFile> sources = result == null ? List.of(graph) : result.filesWith(graph);
                Report written = kind == ExportKind.TAILS
                        ? export.writeTails(table.paths(), table.options(), graph, sources, target, scratch, trace, job)
                        : export.write(graph, sources, target, job);
                trace.end("write", 0, 0);
                // Without --json the data may be on standard output.
                return json()
                        ? watch.close(new Report()
                                .add("kind", kind)
                                .add("output", output.get())
                                .addAll(written))
                        : new Report();
            }
        }
    }

    private void warnOfUnusedResult(ExportKind kind, Job job) {
        String whole = "the whole graph" + (kind.isTable() ? "; add --within witness for the result's dense part" : "");
        job.progress()
                .warn(resultPath.value() + " was not used, since --as " + kind + " writes "
                        + (within.isGiven() ? "a part that needs no result" : whole));
    }

    private void checkArguments(ExportKind kind, GraphInput table) {
        if (kind.needsResult() && kind != ExportKind.BLOCKS && !resultPath.isGiven()) {
            throw JobException.usage("--as " + kind + " needs a result after the graph; make one with 'vane orient "
                    + graphPath.value() + (kind == ExportKind.LAYERS ? " --balanced" : "") + " -o RESULT.orient'");
        } else if (kind == ExportKind.TAILS && !rows.isGiven()) {
            throw JobException.usage("--as tails needs --rows INPUT, the table that the graph was converted from");
        } else if (kind != ExportKind.TAILS
                && (rows.isGiven() || !table.options().equals(ReadOptions.DEFAULTS))) {
            throw JobException.usage("--rows and the reading options go only with --as tails");
        } else if (json() && ExportOutput.isStandardOutput(output.get())) {
            throw JobException.usage("--json takes standard output for itself; give -o FILE for the export");
        } else if (output.isGiven()) {
            Outputs.requireNoInput(output.value(), graphPath.all());
            Outputs.requireNoInput(output.value(), resultPath.all());
            Outputs.requireNoInput(output.value(), table.files().toList());
        }
    }
}
