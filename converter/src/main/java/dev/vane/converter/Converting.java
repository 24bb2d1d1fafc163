package dev.vane.converter;

import dev.vane.converter.input.Origin;
import dev.vane.converter.reading.LaterWork;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.converter.scratch.Journal;
import dev.vane.engine.checkpoint.Checkpoint;
import dev.vane.engine.error.JobException;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Trace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How one conversion runs, beyond how it reads.
 *
 * @param deadline with a checkpoint, a {@link System#nanoTime} that counts once the run has got further than the last
 */
public record Converting(@Nullable Checkpoint checkpoint, OptionalLong deadline, Trace trace, LaterWork laterWork) {
    /** Without a trace or a deadline. */
    public static Converting of(@Nullable Checkpoint checkpoint, Job job) {
        return new Converting(checkpoint, OptionalLong.empty(), Trace.silent(job.workers()), LaterWork.NONE);
    }

    Journal openJournal(List<Origin> origins, ReadOptions options, Path scratch, Job job) {
        if (checkpoint == null) {
            return Journal.none(scratch, job);
        }
        if (origins.stream().anyMatch(origin -> origin.contains(checkpoint.path()))) {
            throw JobException.usage(checkpoint.path()
                    + ": the checkpoint would be read as a part of the input; choose another --checkpoint");
        }
        String fingerprint = Origin.fingerprint(origins.stream().flatMap(Origin::files), describe(options))
                .orElseThrow(
                        () -> JobException.usage(
                                "a pipe cannot be read again, so its conversion cannot be resumed; save the input as a file, or drop --checkpoint"));
        return Journal.of(checkpoint, fingerprint, deadline, scratch, job);
    }

    /** Only what is given counts, so that the checkpoint also fits a release with further options. */
    private static String describe(ReadOptions options) {
        List<String> given = new ArrayList<>(
                List.of(options.with(draft -> draft.strict = false).toString().split("[\\[\\],]")));
        given.removeAll(List.of(ReadOptions.DEFAULTS.toString().split("[\\[\\],]")));
        return given.stream().map(String::strip).collect(Collectors.joining(","));
    }

    /** For when the graph file is in its user's hands. */
    public void finish() {
        if (checkpoint != null) {
            Journal.delete(checkpoint);
        }
    }
}
