package dev.vane.converter;

import dev.vane.converter.input.Origin;
import dev.vane.converter.reading.LaterWork;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.converter.scratch.Journal;
import dev.vane.engine.checkpoint.Checkpoint;
import dev.vane.engine.error.JobException;
import dev.vane.engine.error.Report;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Stopwatch;
import dev.vane.engine.run.Trace;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How one conversion runs, beyond how it reads. */
public record Converting(@Nullable Checkpoint checkpoint, Stopwatch watch, Trace trace, LaterWork laterWork) {
    /** For a job that only converts. With a checkpoint, the time limit counts once the run has got further than the last. */
    public static Converting of(@Nullable Checkpoint checkpoint, Stopwatch watch, Job job) {
        if (checkpoint == null) {
            watch.limit(job);
        }
        return new Converting(checkpoint, watch, watch.trace(job), LaterWork.NONE);
    }

    /** For a job that goes on to other work, and has its own time limit and trace. */
    public static Converting before(LaterWork laterWork, Job job) {
        return new Converting(null, Stopwatch.plain(), Trace.silent(job.workers()), laterWork);
    }

    Journal openJournal(List<Origin> origins, ReadOptions options, Path scratch, Job job) {
        if (checkpoint == null) {
            return Journal.none(scratch, job);
        }
        if (origins.stream().anyMatch(origin -> origin.contains(checkpoint.path()))) {
            throw JobException.usage(checkpoint.path()
                    + ": the checkpoint would be read as a part of the input; choose another folder for it");
        }
        String fingerprint = Origin.fingerprint(origins.stream().flatMap(Origin::files), options.describe())
                .orElseThrow(
                        () -> JobException.usage(
                                "a pipe cannot be read again, so its conversion cannot be resumed; save the input as a file, or keep no checkpoint"));
        return Journal.of(checkpoint, fingerprint, watch.deadline(), scratch, job);
    }

    /** Ends the trace, and the report on the conversion. */
    public Report close(Report report, boolean resumed, Job job) {
        trace.end("finish", 0, 0);
        return watch.close((checkpoint == null ? report : report.add("resumed", resumed))
                .add("peak_offheap_bytes", job.memory().peak()));
    }

    /** For when the graph file is in its user's hands. */
    public void finish() {
        if (checkpoint != null) {
            Journal.delete(checkpoint);
        }
    }
}
