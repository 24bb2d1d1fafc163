package dev.vane;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vane.converter.export.ExportFormat;
import dev.vane.converter.export.ExportTarget;
import dev.vane.converter.jobs.Assigned;
import dev.vane.converter.jobs.Assigning;
import dev.vane.engine.error.Report;
import dev.vane.engine.graph.Placement;
import dev.vane.engine.run.Stopwatch;
import dev.vane.engine.store.Outputs;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A server for each job of a table, such that the highest (load + jobs) / capacity is least. It has been checked with its proof, by code
 * that shares nothing with the solver. It is held outside the heap and in the scratch folder until it is closed.
 */
public final class Assignment implements AutoCloseable {
    private final Assigned answer;
    private final Placement placement;
    private final List<Path> sources;
    private final Map<String, Object> report;
    private final Lifetime lifetime;

    private Assignment(Assigned answer, List<Path> sources, Report report) {
        this.answer = answer;
        this.sources = sources;
        this.report = InJava.report(report);
        placement = answer.placement;
        lifetime = new Lifetime("the assignment", answer::close);
    }

    /**
     * Does what {@code vane assign} does. The options may name {@linkplain Options#withServers the servers} and
     * {@linkplain Options#withKeep the column of today}, and say how the table is read.
     *
     * @param jobs a table with a job in each row, or its shards
     * @param columns the 1 to 16 columns with a job's candidates, each by its name or its number from 1
     * @throws VaneException if a table is missing or malformed, or no server can take some job
     */
    public static Assignment assign(List<Path> jobs, List<String> columns, Options options) {
        if (jobs.isEmpty()) {
            throw new IllegalArgumentException("there is no file with jobs");
        }
        Stopwatch watch = options.stopwatch();
        return Call.run(options, job -> {
            Assigning request = new Assigning(
                    jobs, columns, options.values.servers, options.values.keep, options.values.reading, true);
            List<Path> sources = request.files();
            Assigned answer = request.run(options.scratch(), watch, job);
            return new Assignment(answer, sources, watch.close(answer.report));
        });
    }

    /** {@return the report of the command, with values as in {@link Graph#report}} */
    public Map<String, Object> report() {
        return report;
    }

    /** {@return what there was to say about the tables} */
    public List<ReadWarning> warnings() {
        return answer.warnings.stream().map(ReadWarning::new).toList();
    }

    /** {@return the number of jobs} */
    public int jobCount() {
        return (int) placement.servers().length();
    }

    /** {@return the numerator of the highest load, in lowest terms} */
    public long maxLoadNumerator() {
        return placement.maxLoad().numerator();
    }

    /** {@return the denominator of the highest load, in lowest terms} */
    public long maxLoadDenominator() {
        return placement.maxLoad().denominator();
    }

    /** {@return the jobs that leave their server of today; 0 without {@link Options#withKeep}} */
    public long moved() {
        return placement.moved();
    }

    /** {@return the name of the server that takes the job of this row, counted from 0} */
    public String assigned(int job) {
        return lifetime.reading(() -> nameOf(placement.servers().get(Objects.checkIndex(job, jobCount()))));
    }

    /** {@return the names of servers that could not hold the jobs that have no other candidate if the highest load were lower, in a new list} */
    public List<String> witness() {
        return lifetime.reading(
                () -> IntStream.range(0, (int) placement.witness().length())
                        .filter(placement.witness()::get)
                        .mapToObj(this::nameOf)
                        .toList());
    }

    private String nameOf(int server) {
        return new String(answer.names.of(server), UTF_8);
    }

    /** Writes the table of {@code vane assign -o}. The target's name chooses the compression, CSV, Parquet or NumPy. */
    public void export(Path target, Options options) {
        export(target, options, false);
    }

    /** Writes the table of {@code vane assign --witness}, likewise. */
    public void exportWitness(Path target, Options options) {
        export(target, options, true);
    }

    private void export(Path target, Options options, boolean isWitness) {
        Call.perform(options, lifetime, job -> {
            ExportFormat format = ExportFormat.of(target);
            Outputs.requireNoInput(target, sources);
            try (ExportTarget output = ExportTarget.open(target)) {
                if (isWitness) {
                    answer.writeWitness(format, output, job);
                } else {
                    answer.write(format, output, job);
                }
            }
        });
    }

    /** Frees the memory and the scratch file once no call uses them. Closing again does nothing. */
    @Override
    public void close() {
        lifetime.close();
    }
}
