package dev.vane.cli.commands;

import dev.vane.cli.console.Report;
import dev.vane.cli.options.InputOptions;
import dev.vane.converter.formats.Formats;
import dev.vane.converter.reading.Format;
import dev.vane.engine.run.Job;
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
        GraphInput graph = new GraphInput(inputs, input, scratchFolder(output), this::note);
        try (ConvertedGraph converted = new ConvertedGraph(graph, output, skipExisting)) {
            Report report = converted.convert(job).toReport();
            converted.keep();
            return (skipExisting ? report.add("skipped", converted.skipped()) : report)
                    .add("peak_offheap_bytes", job.memory().peak())
                    .add("total_seconds", totalSeconds());
        }
    }
}
