package dev.vane.cli.commands;

import dev.vane.cli.options.Argument;
import dev.vane.cli.options.InputOptions;
import dev.vane.cli.options.StopOptions;
import dev.vane.cli.process.Signals;
import dev.vane.converter.Converting;
import dev.vane.converter.formats.Formats;
import dev.vane.converter.reading.Format;
import dev.vane.engine.checkpoint.Checkpoint;
import dev.vane.engine.error.JobException;
import dev.vane.engine.error.Report;
import dev.vane.engine.run.Job;
import dev.vane.engine.store.FileKind;
import dev.vane.engine.store.Outputs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

final class ConvertCommand extends Subcommand {
    private static final int NAME_WIDTH = 11;

    private final Argument<Path> inputs = arguments
            .add(
                    "INPUT",
                    Argument.PATH,
                    "A graph as downloaded: a file, an archive or a folder; - for standard input; or the shards of one edge list.")
            .required()
            .repeated();
    private final Argument<Path> output = arguments
            .add("-o --output GRAPH.csr", Argument.PATH, "The file to write.")
            .required();
    private final Argument<Boolean> skipExisting =
            arguments.flag("--skip-existing", "Do nothing if the output is whole and came from the same input.");
    private final StopOptions stopping = new StopOptions(arguments, "DIR");
    private final InputOptions reading;

    ConvertCommand() {
        super("Converts a graph to a binary CSR file.", "vane convert web.mtx.gz -o web.csr");
        offerTimeLimit();
        offerTrace();
        reading = new InputOptions(arguments);
    }

    @Override
    List<String> footer() {
        List<String> lines = new ArrayList<>(super.footer());
        lines.addAll(List.of("", "Formats:"));
        for (Format format : Formats.ALL) {
            lines.add("  " + format + " ".repeat(NAME_WIDTH - format.toString().length()) + format.help());
        }
        return lines;
    }

    @Override
    protected Report run(Job job) {
        Outputs.requireNoInput(output.value(), inputs.all());
        Outputs.requireFreeFor(FileKind.GRAPH, output.value());
        stopping.requireNotCheckpoint(output.value());
        GraphInput graph =
                new GraphInput(inputs.all(), reading.readOptions(), scratchFolder(output.value()), this::note);
        Converting run = Converting.of(stopping.checkpoint(), stopwatch(), job);
        if (run.checkpoint() != null) {
            Signals.passTo(job.workers().stopSignal());
        }
        try (ConvertedGraph converted = new ConvertedGraph(graph, output.value(), skipExisting.isGiven())) {
            Report report = converted.convert(run, job).toReport();
            job.workers().stopSignal().ignoreFromNowOn();
            converted.keep();
            run.finish();
            return run.close(
                    skipExisting.isGiven() ? report.add("skipped", converted.skipped()) : report,
                    converted.resumed(),
                    job);
        } catch (JobException failure) {
            if (failure.kind() != JobException.Kind.STOPPED || failure.report() != null) {
                throw failure;
            }
            throw JobException.unfinished(
                    failure.kind(), failure.getMessage() + Checkpoint.adviceAfterStop(run.checkpoint()), new Report());
        }
    }
}
