package dev.vane.cli.commands;

import dev.vane.cli.console.Report;
import dev.vane.cli.options.InputOptions;
import dev.vane.cli.options.StopOptions;
import dev.vane.cli.process.Signals;
import dev.vane.converter.Converting;
import dev.vane.converter.formats.Formats;
import dev.vane.converter.reading.Format;
import dev.vane.converter.reading.LaterWork;
import dev.vane.engine.error.JobException;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Trace;
import dev.vane.engine.store.FileKind;
import dev.vane.engine.store.Outputs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "convert",
        description = "Converts a graph to a binary CSR file.",
        footer = "  vane convert web.mtx.gz -o web.csr")
@SuppressWarnings("NullAway.Init")
final class ConvertCommand extends Subcommand {
    private static final int NAME_WIDTH = 11;

    @Parameters(
            paramLabel = "INPUT",
            arity = "1..*",
            description =
                    "A graph as downloaded: a file, an archive or a folder; - for standard input; or the shards of one edge list.")
    private List<Path> inputs = new ArrayList<>();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "GRAPH.csr",
            required = true,
            description = "The file to write.")
    private Path output;

    @Option(names = "--skip-existing", description = "Do nothing if the output is whole and came from the same input.")
    private boolean skipExisting;

    @Mixin
    private StopOptions stopOptions = new StopOptions();

    @Option(names = "--trace", description = StepLog.HELP)
    private boolean trace;

    @Mixin
    private InputOptions input = new InputOptions();

    @Spec
    void listFormats(CommandSpec spec) {
        List<String> lines = new ArrayList<>(List.of(spec.usageMessage().footer()));
        lines.addAll(List.of("", "Formats:"));
        for (Format format : Formats.ALL) {
            lines.add("  " + format + " ".repeat(NAME_WIDTH - format.toString().length()) + format.help());
        }
        spec.usageMessage().footer(lines.toArray(new String[0]));
    }

    @Override
    Form form() {
        return new Form(List.of("inputs"), "--output");
    }

    @Override
    protected Report run(Job job) {
        Outputs.requireNoInput(output, inputs);
        Outputs.requireFreeFor(FileKind.GRAPH, output);
        stopOptions.check(output);
        GraphInput graph = new GraphInput(inputs, input, scratchFolder(output), this::note, LaterWork.NONE);
        StepLog steps = new StepLog(console(), trace);
        Converting run = new Converting(
                stopOptions.checkpoint(),
                stopOptions.timeLimit.deadline(console().elapsedNanos()),
                new Trace(job.workers(), steps),
                LaterWork.NONE);
        if (run.checkpoint() == null) {
            stopOptions.timeLimit.applyTo(job, console().elapsedNanos());
        } else {
            Signals.passTo(job.workers().stopSignal());
        }
        try (ConvertedGraph converted = new ConvertedGraph(graph, output, skipExisting)) {
            Report report = converted.convert(run, job).toReport();
            job.workers().stopSignal().ignoreFromNowOn();
            converted.keep();
            run.finish();
            run.trace().end("finish", 0, 0);
            if (run.checkpoint() != null) {
                report.add("resumed", converted.resumed());
            }
            return steps.addTo(skipExisting ? report.add("skipped", converted.skipped()) : report)
                    .add("peak_offheap_bytes", job.memory().peak())
                    .add("total_seconds", totalSeconds());
        } catch (JobException failure) {
            if (failure.kind() != JobException.Kind.STOPPED || run.checkpoint() != null) {
                throw failure;
            }
            throw new JobException(
                    JobException.Kind.STOPPED,
                    failure.getMessage() + "; with --checkpoint the next run could go on from here",
                    null);
        }
    }
}
