package dev.vane.engine.run;

import dev.vane.engine.error.Report;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The time of one job: its limit, its steps if they are traced, and its total. */
public final class Stopwatch {
    private final long start;
    private final @Nullable Duration limit;
    private final @Nullable Consumer<Report> tracing;
    private final List<Report> steps = new ArrayList<>();

    /** The {@code start} is a {@link System#nanoTime}. {@code tracing} hears of each step as it ends. */
    public Stopwatch(long start, @Nullable Duration limit, @Nullable Consumer<Report> tracing) {
        this.start = start;
        this.limit = limit;
        this.tracing = tracing;
    }

    /** Without a limit or a trace. */
    public static Stopwatch plain() {
        return new Stopwatch(System.nanoTime(), null, null);
    }

    /** As a {@link System#nanoTime}. */
    public OptionalLong deadline() {
        return limit == null
                ? OptionalLong.empty()
                : OptionalLong.of(start + Math.min(TimeUnit.NANOSECONDS.convert(limit), Long.MAX_VALUE / 2));
    }

    /** Has the job stop at the deadline. */
    public void limit(Job job) {
        deadline().ifPresent(job.workers().stopSignal()::setDeadline);
    }

    /** Its first step begins now. */
    public Trace trace(Job job) {
        return new Trace(job.workers(), this::note);
    }

    private void note(Trace.Step step) {
        if (tracing != null) {
            Report fields = new Report()
                    .add("step", step.name())
                    .add("seconds", step.seconds())
                    .add("serial_seconds", step.serialSeconds())
                    .add("slots_read", step.slotsRead())
                    .add("joins", step.joins())
                    .add("lower_bound", step.lowerBound())
                    .add("excess", step.excess());
            steps.add(fields);
            tracing.accept(fields);
        }
    }

    /** Adds the steps and the total to a report. */
    public Report close(Report report) {
        return (tracing == null ? report : report.addJsonOnly("steps", steps))
                .add("total_seconds", (System.nanoTime() - start) / 1e9);
    }
}
