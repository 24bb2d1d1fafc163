package dev.vane.cli.commands;

import dev.vane.cli.bench.Instance;
import dev.vane.cli.bench.Plan;
import dev.vane.cli.bench.Rows;
import dev.vane.cli.bench.Schedule;
import dev.vane.cli.bench.Summary;
import dev.vane.cli.bench.Task;
import dev.vane.cli.bench.Trial;
import dev.vane.cli.console.Durations;
import dev.vane.cli.console.Report;
import dev.vane.engine.algorithms.Configuration;
import dev.vane.engine.error.JobException;
import dev.vane.engine.run.Job;
import dev.vane.engine.store.Outputs;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "bench",
        description = "Times algorithms on graphs, in fresh processes and random order, and checks every result.",
        footer = "  vane bench *.csr --algorithm rpo,rpo:layers=5,kowalik --rows runs.tsv --profile runs.svg")
final class BenchCommand extends Subcommand {
    private static final int MAX_REPETITIONS = 1000;

    @Parameters(paramLabel = "GRAPH", arity = "1..*", description = "Graph files.")
    private List<Path> graphs = new ArrayList<>();

    @Option(
            names = "--algorithm",
            paramLabel = "A",
            split = ",",
            defaultValue = "auto,rpo",
            description = "As for orient, whose options follow the name: gp:flow=dinic:reduce=never."
                    + " Default: ${DEFAULT-VALUE}.")
    private List<String> algorithms = new ArrayList<>();

    @Option(names = "--repeat", paramLabel = "N", description = "Runs of each algorithm on each graph. Default: 5.")
    private int repetitions = 5;

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            converter = Durations.class,
            description = "The longest solve time of one run. Default: 5h.")
    private Duration timeout = Duration.ofHours(5);

    @Option(
            names = "--rows",
            paramLabel = "FILE",
            description =
                    "Append each run to this file, as CSV if it is called so, and skip the runs that it has. Such files merge with cat.")
    private @Nullable Path rowsFile;

    @Option(names = "--profile", paramLabel = "FILE.svg", description = "Draw the performance profile.")
    private @Nullable Path profile;

    @Option(names = "--task", paramLabel = "I/N", description = "Do only part I of N, for a job array.")
    private String task = "1/1";

    /** How this command starts its own runs; it names the starting process. */
    @Option(names = "--trial-of", hidden = true)
    private @Nullable Long parent;

    @Override
    protected Report run(Job job) {
        List<Configuration> configurations =
                algorithms.stream().map(Configuration::parse).distinct().toList();
        if (parent != null) {
            Trial trial = new Trial(parent, timeout, Runtime.getRuntime()::halt);
            return new Report().addTextOnly(trial.run(graphs.get(0), configurations.get(0), job));
        }
        Task part = Task.parse(task);
        checkOptions(configurations);
        // Whole milliseconds survive the way to a run and into its row.
        Duration limit = Duration.ofMillis(timeout.toMillis());
        Plan plan = new Plan(Instance.of(graphs), configurations, job.threads(), repetitions, limit);
        Rows rows = new Rows(rowsFile, job.progress());
        Schedule.inFreshProcesses(freshProcess(), plan, rows, job).run(part.shareOf(plan.pairings()));
        Summary summary = new Summary(plan, rows);
        if (profile != null) {
            summary.writeProfile(profile);
        }
        return summary.report();
    }

    private void checkOptions(List<Configuration> configurations) {
        if (configurations.isEmpty()) {
            throw JobException.usage("--algorithm names no algorithm");
        }
        if (repetitions < 1 || repetitions > MAX_REPETITIONS) {
            throw JobException.usage("--repeat must be from 1 to " + MAX_REPETITIONS + ", not " + repetitions);
        }
        if (timeout.toMillis() < 1) {
            throw JobException.usage("--timeout must be at least 1ms");
        }
        if (rowsFile != null) {
            Outputs.check(rowsFile, graphs);
        }
        if (profile != null) {
            Outputs.check(profile, graphs);
            Outputs.requireFreeForExport(profile);
            if (rowsFile != null && isSameName(profile, rowsFile)) {
                throw JobException.usage(profile + ": the profile would replace the rows; choose another name");
            }
        }
    }

    private static boolean isSameName(Path first, Path second) {
        return Outputs.sameFile(first, second)
                || first.toAbsolutePath()
                        .normalize()
                        .equals(second.toAbsolutePath().normalize());
    }

    /** The words that start this program in a fresh JVM with this one's flags. Append a command and its arguments. */
    private static List<String> freshProcess() {
        List<String> words = new ArrayList<>();
        words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        words.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        String classPath = System.getProperty("java.class.path");
        // Only -jar applies the manifest, which opens the JDK's internals.
        boolean packaged = classPath.endsWith("vane-cli.jar");
        words.addAll(packaged ? List.of("-jar", classPath) : List.of("-cp", classPath, "dev.vane.cli.Main"));
        return words;
    }
}
