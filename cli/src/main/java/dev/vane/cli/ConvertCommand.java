package dev.vane.cli;

import dev.vane.cli.console.Report;
import dev.vane.engine.error.VaneException;
import dev.vane.engine.run.Job;
import picocli.CommandLine.Command;

@Command(
        name = "convert",
        description = "Converts a text graph to a binary CSR file.",
        footer = "  vane convert web.mtx.gz -o web.csr")
final class ConvertCommand extends Subcommand {
    @Override
    Report run(Job job) {
        throw VaneException.usage("convert is not available yet");
    }
}
