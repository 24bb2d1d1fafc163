package dev.vane.cli;

import dev.vane.cli.console.Report;
import dev.vane.engine.run.Job;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "convert",
        description = "Converts a text graph to a binary CSR file.",
        footer = "  vane convert web.mtx.gz -o web.csr")
@SuppressWarnings("NullAway.Init")
final class ConvertCommand extends Subcommand {
    @Parameters(
            paramLabel = "INPUT",
            arity = "1..*",
            description = "A graph as downloaded, compressed or not; - for standard input; or the shards of one"
                    + " edge list.")
    private List<Path> inputs;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "GRAPH.csr",
            required = true,
            description = "The file to write.")
    private Path output;

    @Option(names = "--skip-existing", description = "Do nothing if the output is whole and came from the same input.")
    private boolean skipExisting;

    @Mixin
    private InputOptions input;

    @Override
    Report run(Job job) {
        Outputs.requireNoInput(output, inputs);
        return new ConvertStep(input, inputs, output, scratchFolder(output), skipExisting)
                .run(job, converted -> {})
                .add("peak_offheap_bytes", job.memory().peak())
                .add("total_seconds", totalSeconds());
    }
}
