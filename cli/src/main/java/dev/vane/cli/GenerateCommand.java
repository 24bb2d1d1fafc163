package dev.vane.cli;

import dev.vane.cli.console.Report;
import dev.vane.engine.error.VaneException;
import dev.vane.engine.run.Job;
import picocli.CommandLine.Command;

@Command(
        name = "generate",
        description = "Makes a seeded synthetic graph.",
        footer = "  vane generate kron --vertices 1048576 -o kron.csr")
final class GenerateCommand extends Subcommand {
    @Override
    Report run(Job job) {
        throw VaneException.usage("generate is not available yet");
    }
}
