package dev.vane.cli;

import dev.vane.cli.console.Report;
import dev.vane.engine.error.VaneException;
import dev.vane.engine.run.Job;
import picocli.CommandLine.Command;

@Command(name = "verify", description = "Checks files.", footer = "  vane verify web.csr")
final class VerifyCommand extends Subcommand {
    @Override
    Report run(Job job) {
        throw VaneException.usage("verify is not available yet");
    }
}
