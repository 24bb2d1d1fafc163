package dev.vane.cli.options;

import dev.vane.cli.console.Durations;
import dev.vane.engine.run.Job;
import java.time.Duration;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option with which a long job stops by itself. */
public final class TimeLimit implements OptionGroup {
    @Option(
            names = "--time-limit",
            paramLabel = "TIME",
            converter = Durations.class,
            description = "Stop this long after the start, such as 90s or 2h, with exit code 75 and any bounds so far.")
    private @Nullable Duration timeLimit;

    boolean isSet() {
        return timeLimit != null;
    }

    /** As a {@link System#nanoTime}, for a program that has run for {@code elapsedNanos}. */
    public OptionalLong deadline(long elapsedNanos) {
        return timeLimit == null
                ? OptionalLong.empty()
                : OptionalLong.of(System.nanoTime() - elapsedNanos + Math.min(timeLimit.toNanos(), Long.MAX_VALUE / 2));
    }

    public void applyTo(Job job, long elapsedNanos) {
        deadline(elapsedNanos).ifPresent(job.workers().stopSignal()::setDeadline);
    }
}
