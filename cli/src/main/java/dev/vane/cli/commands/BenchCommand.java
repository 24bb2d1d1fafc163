package dev.vane.cli.commands;

import dev.vane.cli.bench.Instance;
import dev.vane.cli.bench.Plan;
import dev.vane.cli.bench.Rows;
import dev.vane.cli.bench.Schedule;
import dev.vane.cli.bench.Summary;
import dev.vane.cli.bench.Task;
import dev.vane.cli.bench.Trial;
import dev.vane.cli.console.Durations;
import dev.vane.cli.options.Argument;
import dev.vane.engine.algorithms.Configuration;
import dev.vane.engine.error.JobException;
import dev.vane.engine.error.Report;
import dev.vane.engine.run.Job;
import dev.vane.engine.store.Outputs;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;

final class BenchCommand extends Subcommand {
    private static final int MAX_REPETITIONS = 1000;

    private final Argument<Path> graphs =
            arguments.add("GRAPH", Argument.PATH, "Graph files.").required().repeated();
    private final Argument<String> algorithms = arguments.add(
            "--algorithm A[,A...]",
            Argument.TEXT,
            "As for orient, whose options follow the name: gp:flow=dinic:reduce=never. Default: auto,rpo.");
    private final Argument<Integer> repeat =
            arguments.add("--repeat N", Argument.INTEGER, "Runs of each algorithm on each graph. Default: 5.");
    private final Argument<Duration> timeout =
            arguments.add("--timeout TIME", Durations::parse, "The longest solve time of one run. Default: 5h.");
    private final Argument<Path> rowsFile = arguments.add(
            "--rows FILE",
            Argument.PATH,
            "Append each run to this file, as CSV if it is called so, and skip the runs that it has. Such files merge with cat.");
    private final Argument<Path> profile =
            arguments.add("--profile FILE.svg", Argument.PATH, "Draw the performance profile.");
    private final Argument<String> task =
            arguments.add("--task I/N", Argument.TEXT, "Do only part I of N, for a job array.");
    /** How this command starts its own runs; it names the starting process. */
    private final Argument<Long> parent = arguments.add("--trial-of PID", Argument.LONG, "");

    BenchCommand() {
        super(
                "Times algorithms on graphs, in fresh processes and random order, and checks every result.",
                "vane bench *.csr --algorithm rpo,rpo:layers=5,kowalik --rows runs.tsv --profile runs.svg");
    }

    @Override
    protected Report run(Job job) {
        String names = algorithms.isGiven() ? String.join(",", algorithms.all()) : "auto,rpo";
        List<Configuration> configurations = Pattern.compile(",")
                .splitAsStream(names)
                .map(Configuration::parse)
                .distinct()
                .toList();
        // Whole milliseconds survive the way to a run and into its row.
        Duration limit = Duration.ofMillis(timeout.or(Duration.ofHours(5)).toMillis());
        if (parent.isGiven()) {
            Trial trial = new Trial(parent.value(), limit, Runtime.getRuntime()::halt);
            return new Report().addTextOnly(trial.run(graphs.value(), configurations.get(0), job));
        }
        Task part = Task.parse(task.or("1/1"));
        int repetitions = repeat.or(5);
        checkOptions(configurations, repetitions, limit);
        Plan plan = new Plan(Instance.of(graphs.all()), configurations, job.threads(), repetitions, limit);
        Rows rows = new Rows(rowsFile.get(), job.progress());
        new Schedule(plan, rows, job).run(part.shareOf(plan.pairings()));
        Summary summary = new Summary(plan, rows);
        if (profile.isGiven()) {
            summary.writeProfile(profile.value());
        }
        return summary.report();
    }

    private void checkOptions(List<Configuration> configurations, int repetitions, Duration limit) {
        if (configurations.isEmpty()) {
            throw JobException.usage("--algorithm names no algorithm");
        } else if (repetitions < 1 || repetitions > MAX_REPETITIONS) {
            throw JobException.usage("--repeat must be from 1 to " + MAX_REPETITIONS + ", not " + repetitions);
        } else if (limit.isZero()) {
            throw JobException.usage("--timeout must be at least 1ms");
        } else if (rowsFile.isGiven()) {
            Outputs.check(rowsFile.value(), graphs.all());
        }
        if (profile.isGiven()) {
            Outputs.check(profile.value(), graphs.all());
            Outputs.requireFreeForExport(profile.value());
            if (rowsFile.isGiven() && Outputs.samePlace(profile.value(), rowsFile.value())) {
                throw JobException.usage(profile.value() + ": the profile would replace the rows; choose another name");
            }
        }
    }
}
