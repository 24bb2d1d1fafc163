package dev.vane.cli;

import dev.vane.cli.console.Report;
import dev.vane.engine.error.VaneException;
import dev.vane.engine.run.Job;
import picocli.CommandLine.Command;

@Command(name = "info", description = "Shows what a graph or result file holds.", footer = "  vane info web.csr")
final class InfoCommand extends Subcommand {
    @Override
    Report run(Job job) {
        throw VaneException.usage("info is not available yet");
    }
}
