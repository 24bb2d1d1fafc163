package dev.vane.cli;

import dev.vane.cli.console.Report;
import dev.vane.engine.error.VaneException;
import dev.vane.engine.run.Job;
import dev.vane.engine.store.AtomicFile;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how to read a text graph, shared by {@code convert} and {@code orient}. */
final class InputOptions {
    @Option(names = "--format", paramLabel = "F", description = "The input's format. Default: found from its content.")
    @Nullable
    String format;

    /** Converts the inputs, of which "-" is standard input, and reports what was read. The caller commits the file. */
    Report convert(List<Path> inputs, AtomicFile output, Path scratchFolder, Job job) {
        throw VaneException.usage("convert is not available yet");
    }
}
