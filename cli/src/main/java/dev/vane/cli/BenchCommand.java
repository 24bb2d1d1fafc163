package dev.vane.cli;

import dev.vane.cli.console.Report;
import dev.vane.engine.error.VaneException;
import dev.vane.engine.run.Job;
import picocli.CommandLine.Command;

@Command(
        name = "bench",
        description = "Times algorithms on graphs.",
        footer = "  vane bench web.csr --algorithm auto,rpo")
final class BenchCommand extends Subcommand {
    @Override
    Report run(Job job) {
        throw VaneException.usage("bench is not available yet");
    }
}
