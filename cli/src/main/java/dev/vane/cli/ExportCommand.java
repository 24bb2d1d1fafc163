package dev.vane.cli;

import dev.vane.cli.console.Report;
import dev.vane.engine.error.VaneException;
import dev.vane.engine.run.Job;
import picocli.CommandLine.Command;

@Command(name = "export", description = "Writes text.", footer = "  vane export web.csr")
final class ExportCommand extends Subcommand {
    @Override
    Report run(Job job) {
        throw VaneException.usage("export is not available yet");
    }
}
