package dev.vane.cli.commands;

import dev.vane.cli.console.Console;
import dev.vane.cli.console.ConsoleProgress;
import dev.vane.cli.console.Durations;
import dev.vane.cli.console.Sizes;
import dev.vane.cli.options.Argument;
import dev.vane.cli.options.Arguments;
import dev.vane.engine.error.JobException;
import dev.vane.engine.error.Report;
import dev.vane.engine.memory.MemoryLimit;
import dev.vane.engine.run.Host;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Stopwatch;
import dev.vane.engine.store.Outputs;
import dev.vane.engine.store.RamDiskShare;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/**
 * The options and the frame that all commands share. A command does its work in {@link #run}, throws a
 * {@link JobException} when it cannot, and prints nothing itself.
 */
public abstract class Subcommand {

    protected final Arguments arguments = new Arguments();

    private final String description;
    private final List<String> examples;
    private final Argument<Integer> threads = arguments.add(
            "--threads N", Argument.INTEGER, "Default: SLURM_CPUS_PER_TASK, else the processors available.");
    private final Argument<Long> memory = arguments.add(
            "--memory SIZE",
            Sizes::parse,
            "Budget for working memory, such as 512m or 8g; mapped files do not count."
                    + " Default: two thirds of the job's or the machine's limit.");
    private final Argument<Path> scratch = arguments.add(
            "--scratch DIR",
            Argument.PATH,
            "Folder for temporary files. Default: TMPDIR if that is on a disk, else beside the output.");
    private final Argument<Boolean> json = arguments.flag("--json", "Print one JSON object, also on failure.");
    private final Argument<Boolean> quiet = arguments.flag("--quiet", "Show no progress.");
    private @Nullable Argument<Boolean> trace;
    private @Nullable Argument<Duration> timeLimit;
    private @Nullable Console console;

    /** Each example is a line. */
    protected Subcommand(String description, String... examples) {
        this.description = description;
        this.examples = List.of(examples);
        // Ending looks for this flag itself, since it must also work when parsing fails.
        arguments.flag("--debug", "Show a stack trace with an error.");
        arguments.flag("-h --help", "Show this help.");
        arguments.listNextFirst();
    }

    /** Gives the command {@code --trace}. */
    final void offerTrace() {
        trace = arguments.flag("--trace", "Print a line for each step, and list the steps in JSON.");
    }

    final void offerTimeLimit() {
        timeLimit = arguments.add(
                "--time-limit TIME",
                Durations::parse,
                "Stop this long after the start, such as 90s or 2h, with exit code 75 and any bounds so far.");
    }

    /** For the parser, the help, the man page and the completion. */
    final CommandSpec model(String name) {
        CommandSpec model = CommandSpec.create().name(name);
        model.usageMessage()
                .description(description)
                .sortOptions(false)
                .abbreviateSynopsis(true)
                .footerHeading("%nExample:%n")
                .footer(footer().toArray(new String[0]));
        arguments.describeIn(model);
        return model;
    }

    List<String> footer() {
        return examples.stream().map(example -> "  " + example).toList();
    }

    protected abstract Report run(Job job);

    /** Returns the text for standard output. */
    final String execute(Console target) {
        console = target;
        Host host = Host.current();
        int threadCount = threads.isGiven() ? threads.value() : host.threads();
        if (threadCount < 1 || threadCount > Host.MAX_THREADS) {
            throw JobException.usage("--threads must be from 1 to " + Host.MAX_THREADS + ", not " + threadCount);
        } else if (scratch.isGiven()) {
            Outputs.requireWritableFolder(scratch.value());
        }
        MemoryLimit limit = memoryLimit(host);
        try (ConsoleProgress progress = new ConsoleProgress(target, quiet.isGiven());
                Job job = Job.of(threadCount, memory.or(limit.defaultBudget()), limit, progress)) {
            Report report = run(job);
            return json() ? report.toJson() + "\n" : Console.printable(report.toText());
        }
    }

    protected MemoryLimit memoryLimit(Host host) {
        return host.memory();
    }

    /** The folder for temporary files of a command that writes {@code output}, or none. */
    protected final Path scratchFolder(@Nullable Path output) {
        if (scratch.isGiven()) {
            return scratch.value();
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
        if (!quiet.isGiven()) {
            console().note(message);
        }
    }

    final boolean json() {
        return json.isGiven();
    }

    final Console console() {
        return Objects.requireNonNull(console);
    }

    /** It counts from the start of the program. */
    protected final Stopwatch stopwatch() {
        return new Stopwatch(
                console().startNanos(),
                timeLimit == null ? null : timeLimit.get(),
                trace != null && trace.isGiven() ? step -> console().note(step.toLine()) : null);
    }
}
