package dev.vane.cli.options;

import dev.vane.cli.console.Durations;
import dev.vane.engine.checkpoint.Checkpoint;
import dev.vane.engine.error.JobException;
import dev.vane.engine.store.Outputs;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The options with which {@code orient} and {@code convert} go on after a stop. */
public final class StopOptions {
    private static final Duration DEFAULT_INTERVAL = Duration.ofMinutes(10);

    private final Argument<Path> path;
    private final Argument<Duration> interval;

    /** The {@code label} says whether the checkpoint is a file or a folder. */
    public StopOptions(Arguments arguments, String label) {
        path = arguments.add(
                "--checkpoint " + label,
                Argument.PATH,
                "Save the work here now and then, and when stopped; the same command resumes from it.");
        interval = arguments.add(
                "--checkpoint-every TIME", Durations::parse, "How often to save, such as 30s or 1h. Default: 10m.");
    }

    public void requireNotCheckpoint(@Nullable Path output) {
        if (path.isGiven() && output != null && Outputs.samePlace(path.value(), output)) {
            throw JobException.usage(output + ": the checkpoint and an output need different names");
        }
    }

    public @Nullable Checkpoint checkpoint() {
        if (interval.isGiven() && !path.isGiven()) {
            throw JobException.usage("--checkpoint-every needs --checkpoint");
        }
        return path.isGiven() ? new Checkpoint(path.value(), interval.or(DEFAULT_INTERVAL)) : null;
    }
}
