package dev.vane.cli.bench;

import dev.vane.cli.console.TextTable;
import dev.vane.engine.algorithms.Configuration;
import dev.vane.engine.error.Report;
import dev.vane.engine.store.AtomicFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The table of a benchmark. Means and the profile cover the graphs on which every configuration has run. */
public final class Summary {
    private final Plan plan;
    private final Rows rows;

    /** For each graph that is covered, one timing per configuration. */
    private final List<List<Timing>> covered;

    public Summary(Plan plan, Rows rows) {
        this.plan = plan;
        this.rows = rows;
        covered = plan.instances().stream()
                .map(this::runsOn)
                .filter(line -> line.stream().noneMatch(List::isEmpty))
                .map(line -> line.stream().map(Timing::ofRuns).toList())
                .toList();
    }

    private List<List<Outcome>> runsOn(Instance instance) {
        return plan.configurations().stream()
                .map(configuration -> runs(plan.pairing(instance, configuration)))
                .toList();
    }

    private List<Outcome> runs(Pairing pairing) {
        return rows.outcomes(pairing, plan.repetitions());
    }

    /** One per configuration, or none if no graph is covered. */
    private List<Timing> means() {
        return IntStream.range(0, covered.isEmpty() ? 0 : plan.configurations().size())
                .mapToObj(column -> Timing.geometricMean(
                        covered.stream().map(line -> line.get(column)).toList()))
                .toList();
    }

    public Report report() {
        List<Report> results = plan.pairings().stream()
                .filter(pairing -> !runs(pairing).isEmpty())
                .map(this::result)
                .toList();
        List<Timing> means = means();
        List<Report> meanReports = IntStream.range(0, means.size())
                .mapToObj(column -> timing(new Report(), plan.configurations().get(column), means.get(column))
                        .add("ratio", means.get(column).seconds() / means.get(0).seconds()))
                .toList();
        return new Report()
                .addJsonOnly("results", results)
                .addJsonOnly("geometric_means", meanReports)
                .addTextOnly(table(means));
    }

    private Report result(Pairing pairing) {
        List<Outcome> runs = runs(pairing);
        Optional<Outcome> finished = runs.stream().filter(Outcome::finished).findFirst();
        return timing(
                        new Report().add("graph", pairing.instance().name()),
                        pairing.configuration(),
                        Timing.ofRuns(runs))
                .add("threads", pairing.threads())
                .add("runs", runs.size())
                .add("max_out_degree", finished.map(Outcome::maxOutDegree).orElse(null))
                .add("lower_bound", finished.map(Outcome::lowerBound).orElse(null));
    }

    private static Report timing(Report report, Configuration configuration, Timing timing) {
        return report.add("algorithm", configuration)
                .add("solve_seconds", timing.seconds())
                .add("timed_out", !timing.finished());
    }

    private String table(List<Timing> means) {
        TextTable table = new TextTable();
        addLine(table, "solve seconds", "optimum", plan.configurations().stream());
        for (Instance instance : plan.instances()) {
            List<List<Outcome>> line = runsOn(instance);
            Stream<?> cells = line.stream().map(runs -> runs.isEmpty() ? "-" : Timing.ofRuns(runs));
            addLine(table, instance.name(), optimum(line), cells);
        }
        if (!means.isEmpty()) {
            boolean all = covered.size() == plan.instances().size();
            addLine(table, "geometric mean" + (all ? "" : " of " + covered.size()), "", means.stream());
            addLine(table, "ratio to the first", "", means.stream().map(mean -> ratio(mean, means.get(0))));
        }
        return table.toString();
    }

    private static void addLine(TextTable table, String label, String optimum, Stream<?> cells) {
        table.row(
                Stream.concat(Stream.of(label, optimum), cells.map(String::valueOf))
                        .toList(),
                "");
    }

    private static String optimum(List<List<Outcome>> line) {
        return line.stream()
                .flatMap(List::stream)
                .filter(run -> run.finished() && run.maxOutDegree() == run.lowerBound())
                .map(run -> Integer.toString(run.maxOutDegree()))
                .findFirst()
                .orElse("-");
    }

    /** Marks on which side of it the true ratio lies, or that even this is unknown. */
    private static String ratio(Timing mean, Timing first) {
        String side = first.finished() ? (mean.finished() ? "" : ">") : (mean.finished() ? "<" : "~");
        return String.format(Locale.ROOT, "%s%.2f", side, mean.seconds() / first.seconds());
    }

    public void writeProfile(Path path) {
        List<String> names = plan.configurations().stream().map(String::valueOf).toList();
        try (AtomicFile file = new AtomicFile(path)) {
            file.write(StandardCharsets.UTF_8.encode(new ProfileChart(names, new Profile(covered)).toSvg()), 0);
            file.commit();
        }
    }
}
