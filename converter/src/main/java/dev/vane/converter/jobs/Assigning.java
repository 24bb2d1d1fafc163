package dev.vane.converter.jobs;

import dev.vane.converter.Trials;
import dev.vane.converter.input.Origin;
import dev.vane.converter.reading.Finding;
import dev.vane.converter.reading.Format;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.engine.assign.AssignSolver;
import dev.vane.engine.error.JobException;
import dev.vane.engine.error.Report;
import dev.vane.engine.graph.JobTable;
import dev.vane.engine.graph.Placement;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Progress;
import dev.vane.engine.run.Stopwatch;
import dev.vane.engine.run.Trace;
import dev.vane.engine.verify.PlacementCheck;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Asks for a server for each job, as the command and the API do.
 *
 * @param columns those of the candidates
 * @param keep the column with each job's server of today
 * @param keepsRows whether the answer may be written beside the rows of a text
 */
public record Assigning(
        List<Path> inputs,
        List<String> columns,
        @Nullable Path servers,
        @Nullable String keep,
        ReadOptions options,
        boolean keepsRows) {
    static final String TOO_MANY =
            "it has more than " + JobTable.MAX_SIZE + " jobs and servers together, which is the limit";

    public Assigning {
        if (columns.isEmpty()
                || columns.size() > JobTable.MAX_CANDIDATES
                || Stream.concat(columns.stream(), Stream.ofNullable(keep))
                        .anyMatch(column -> column.matches("0*|-\\d+"))) {
            throw JobException.usage("name 1 to " + JobTable.MAX_CANDIDATES
                    + " columns of candidates; a column goes by its name or its number from 1");
        } else if (options.format() != null && !options.format().has(Format.Trait.EDGE_ROWS)) {
            throw JobException.usage(
                    "jobs are the rows of a table, and " + options.format() + " is none; leave --format out");
        }
        // These say what a graph's vertices and edges are.
        options = options.with(draft -> {
            draft.vertices = null;
            draft.weight = null;
            draft.bipartite = false;
            draft.multigraph = false;
            draft.dropZeros = false;
        });
    }

    /** All that is read, which no output may replace. */
    public List<Path> files() {
        return Stream.concat(origins().stream().flatMap(Origin::files), Stream.ofNullable(servers))
                .toList();
    }

    private List<Origin> origins() {
        return inputs.stream().map(path -> Origin.of(path, options.member())).toList();
    }

    /** Reads, solves and checks. The caller closes the answer. */
    public Assigned run(Path scratch, Stopwatch watch, Job job) {
        watch.limit(job);
        List<Origin> origins = origins();
        Trace trace = watch.trace(job);
        return Trials.ifInDoubt(
                () -> run(origins, scratch, trace, watch, job),
                options,
                chosen -> tryStart(origins, chosen, scratch, job));
    }

    private Assigned run(List<Origin> origins, Path scratch, Trace trace, Stopwatch watch, Job job) {
        JobInput input = new JobInput(this, scratch, job);
        Arena arena = job.newArena();
        try {
            JobNumbering numbered = read(input, origins, trace, arena, job);
            List<Finding> warnings = input.reading.announceWarnings();
            Report report = new Report().add("jobs", numbered.table.jobCount()).add("servers", numbered.serverCount());
            double began = trace.seconds();
            Placement placement = solve(numbered.table, report, trace, watch, arena, job);
            double seconds = trace.seconds() - began;
            PlacementCheck.run(numbered.table, placement, numbered.names, job);
            trace.end("check", 0, 0);
            describe(placement, report)
                    .addJsonOnly("warnings", Finding.reportsOf(warnings))
                    .add("threads", job.threads())
                    .add("peak_offheap_bytes", job.memory().peak())
                    .add("solve_seconds", seconds);
            return new Assigned(placement, numbered.names, report, warnings, input, arena);
        } catch (RuntimeException | Error failure) {
            try (input;
                    arena) {
                throw failure;
            }
        }
    }

    private JobNumbering read(JobInput input, List<Origin> origins, Trace trace, Arena arena, Job job) {
        LongConsumer advance = bytes -> {
            job.workers().stopSignal().check();
            job.progress().advance(bytes);
        };
        if (servers != null) {
            // So that a wrong name is told before the jobs are read.
            Origin.of(servers, null).size();
        }
        job.progress().phase("reading", Origin.sizeOf(origins));
        input.ofJobs().read(origins, advance);
        if (servers != null) {
            job.progress().phase("reading the servers", Progress.UNKNOWN);
            input.ofServers().read(List.of(Origin.of(servers, null)), advance);
        }
        trace.read(input.jobs.count());
        trace.end("read", 0, 0);
        JobNumbering numbered = new JobNumbering(input, servers != null, arena);
        trace.end("number", 0, 0);
        return numbered;
    }

    private static Placement solve(JobTable table, Report known, Trace trace, Stopwatch watch, Arena result, Job job) {
        AssignSolver solver = new AssignSolver(table, job, trace, result);
        try (solver) {
            return solver.solve();
        } catch (JobException failure) {
            if (failure.kind() != JobException.Kind.STOPPED) {
                throw failure;
            }
            // Reports have six decimals, and this must still be a bound.
            double lower = Math.floor(solver.lowerBound() * 1e6) / 1e6;
            throw JobException.unfinished(
                    JobException.Kind.STOPPED,
                    failure.getMessage() + "; the highest load is at least " + lower,
                    watch.close(known.add("lower_bound", lower).add("optimal", false)));
        }
    }

    private Report describe(Placement placement, Report report) {
        report.add("max_load_numerator", placement.maxLoad().numerator())
                .add("max_load_denominator", placement.maxLoad().denominator())
                .add("max_load", placement.maxLoad().value())
                .add("optimal", true)
                .add("witness_servers", placement.witnessServers())
                .add("witness_jobs", placement.witnessJobs());
        return keep == null ? report : report.add("moved", placement.moved());
    }

    /** Reads the jobs again, or the start of many, only to see whether that fails. */
    private void tryStart(List<Origin> origins, ReadOptions chosen, Path scratch, Job job) {
        job.progress().phase("trying other readings", Progress.UNKNOWN);
        try (JobInput input = new JobInput(new Assigning(inputs, columns, null, keep, chosen, false), scratch, job)) {
            if (input.ofJobs().readStart(origins)) {
                input.reading.vertices();
                input.reading.requireNoWarnings();
            }
        }
    }
}
