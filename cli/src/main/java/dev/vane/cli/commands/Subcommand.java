package dev.vane.cli.commands;

import dev.vane.cli.console.Console;
import dev.vane.cli.console.ConsoleProgress;
import dev.vane.cli.console.Report;
import dev.vane.cli.console.Sizes;
import dev.vane.engine.error.JobException;
import dev.vane.engine.memory.MemoryLimit;
import dev.vane.engine.run.Host;
import dev.vane.engine.run.Job;
import dev.vane.engine.store.Outputs;
import dev.vane.engine.store.RamDiskShare;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * The options and the frame that all commands share. A command does its work in {@link #run}, throws a
 * {@link JobException} when it cannot, and prints nothing itself.
 */
@Command(sortOptions = false, abbreviateSynopsis = true, footerHeading = "%nExample:%n")
public abstract class Subcommand {
    /** Lists the shared options after a command's own. */
    private static final int LAST = 100;

    @Option(
            names = "--threads",
            paramLabel = "N",
            order = LAST,
            description = "Default: SLURM_CPUS_PER_TASK, else the processors available.")
    private @Nullable Integer threads;

    @Option(
            names = "--memory",
            paramLabel = "SIZE",
            order = LAST + 1,
            converter = Sizes.class,
            description = "Budget for working memory, such as 512m or 8g; mapped files do not count."
                    + " Default: two thirds of the job's or the machine's limit.")
    private @Nullable Long memory;

    @Option(
            names = "--scratch",
            paramLabel = "DIR",
            order = LAST + 2,
            description = "Folder for temporary files. Default: TMPDIR if that is on a disk, else beside the output.")
    private @Nullable Path scratch;

    @Option(names = "--json", order = LAST + 3, description = "Print one JSON object, also on failure.")
    private boolean json;

    @Option(names = "--quiet", order = LAST + 4, description = "Show no progress.")
    private boolean quiet;

    // Ending looks for this flag itself, since it must also work when parsing fails.
    @Option(names = "--debug", order = LAST + 5, description = "Show a stack trace with an error.")
    boolean debug;

    @Option(
            names = {"-h", "--help"},
            order = LAST + 6,
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    private @Nullable Console console;

    /**
     * What the {@link QuickParser} cannot see in the names of the fields.
     *
     * @param files the fields that take the words which are no options, in their order
     * @param required an option that must be given
     */
    record Form(List<String> files, @Nullable String required) {}

    /** A command that lacks these fields is left to picocli. */
    Form form() {
        return new Form(List.of("inputs"), null);
    }

    protected abstract Report run(Job job);

    /** Returns the text for standard output. */
    final String execute(Console target) {
        console = target;
        if (threads != null && (threads < 1 || threads > Host.MAX_THREADS)) {
            throw JobException.usage("--threads must be from 1 to " + Host.MAX_THREADS + ", not " + threads);
        }
        if (scratch != null) {
            Outputs.requireWritableFolder(scratch);
        }
        Host host = Host.current();
        MemoryLimit limit = memoryLimit(host);
        try (ConsoleProgress progress = new ConsoleProgress(target, quiet);
                Job job = Job.of(
                        threads != null ? threads : host.threads(),
                        memory != null ? memory : limit.defaultBudget(),
                        limit,
                        progress)) {
            Report report = run(job);
            return json ? report.toJson() + "\n" : report.toText();
        }
    }

    protected MemoryLimit memoryLimit(Host host) {
        return host.memory();
    }

    /** The folder for temporary files of a command that writes {@code output}, or none. */
    protected final Path scratchFolder(@Nullable Path output) {
        if (scratch != null) {
            return scratch;
        }
        String temporary = System.getenv("TMPDIR");
        Path beside = output == null ? null : output.toAbsolutePath().getParent();
        if (temporary != null
                && !temporary.isEmpty()
                && Files.isDirectory(Path.of(temporary))
                && (beside == null
                        || !Files.isWritable(beside)
                        || !RamDiskShare.isInMemory(Path.of(temporary))
                        || RamDiskShare.isInMemory(beside))) {
            return Path.of(temporary);
        }

        return beside != null ? beside : Path.of(System.getProperty("java.io.tmpdir"));
    }

    protected final void note(String message) {
        if (!quiet) {
            console().note(message);
        }
    }

    final boolean json() {
        return json;
    }

    final Console console() {
        return Objects.requireNonNull(console);
    }

    /** The seconds since the program started; the report's {@code total_seconds}. */
    protected final double totalSeconds() {
        return console().elapsedNanos() / 1e9;
    }
}
