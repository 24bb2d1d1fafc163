package dev.vane.cli.options;

import dev.vane.cli.console.Durations;
import dev.vane.engine.algorithms.Algorithm;
import dev.vane.engine.algorithms.Orienting;
import dev.vane.engine.checkpoint.Checkpoint;
import dev.vane.engine.error.JobException;
import dev.vane.engine.store.FileKind;
import dev.vane.engine.store.Outputs;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options with which {@code orient} and {@code convert} stop early and go on later. */
public final class StopOptions implements OptionGroup {
    private static final Duration DEFAULT_INTERVAL = Duration.ofMinutes(10);

    @Option(
            names = "--checkpoint",
            paramLabel = "PATH",
            description =
                    "Save the work here now and then, and when stopped; the same command resumes from it. For orient a file, for convert a folder.")
    private @Nullable Path checkpoint;

    @Option(
            names = "--checkpoint-every",
            paramLabel = "TIME",
            converter = Durations.class,
            description = "How often to save, such as 30s or 1h. Default: 10m.")
    private @Nullable Duration checkpointEvery;

    @Mixin
    public TimeLimit timeLimit = new TimeLimit();

    /** Refuses what cannot work, before any work is done. */
    public void check(@Nullable Path output) {
        if (checkpointEvery != null && checkpoint == null) {
            throw JobException.usage("--checkpoint-every needs --checkpoint");
        }
        requireNotCheckpoint(output);
    }

    /** The same for a solver, whose checkpoint is a file. */
    public void check(Algorithm algorithm, List<Path> inputs, @Nullable Path output) {
        check(output);
        if (timeLimit.isSet()) {
            Orienting.requireStoppable(algorithm, "--time-limit");
        }
        if (checkpoint != null) {
            Outputs.check(checkpoint, inputs);
            Outputs.requireFreeFor(FileKind.CHECKPOINT, checkpoint);
        }
    }

    public void requireNotCheckpoint(@Nullable Path output) {
        if (checkpoint != null && output != null && Outputs.samePlace(checkpoint, output)) {
            throw JobException.usage(output + ": the checkpoint and an output need different names");
        }
    }

    public @Nullable Checkpoint checkpoint() {
        return checkpoint == null
                ? null
                : new Checkpoint(checkpoint, checkpointEvery != null ? checkpointEvery : DEFAULT_INTERVAL);
    }
}
