package dev.vane.engine.checkpoint;

import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.SolverState;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Progress;
import dev.vane.engine.store.AtomicFile;
import dev.vane.engine.store.CheckpointFile;
import dev.vane.engine.store.FileKind;
import dev.vane.engine.store.GraphFile;
import dev.vane.engine.store.Outputs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The place where a run keeps its state, and how often it saves it. Only a checkpoint is ever replaced there. */
public record Checkpoint(Path path, Duration interval) {
    /** Opens the state that an earlier run left. A damaged one is reported and ignored. */
    @Nullable
    CheckpointFile load(GraphFile graph, Job job) {
        // A checkpoint whose first bytes are damaged is refused too: it cannot be told from someone else's file.
        Outputs.requireFreeFor(FileKind.CHECKPOINT, path);
        if (FileKind.of(path).isEmpty()) {
            return null;
        }
        CheckpointFile file = null;
        try {
            file = CheckpointFile.open(path);
            if (!file.graphHash().equals(graph.hash())) {
                throw JobException.badInput(path + ": the checkpoint belongs to graph " + file.graphHash() + ", but "
                        + graph.path() + " is graph " + graph.hash() + "; delete it or choose another --checkpoint");
            }
            file.check(job);
            return file;
        } catch (JobException failure) {
            if (file != null) {
                file.close();
            }
            if (failure.finding() == null) {
                throw failure;
            }
            job.progress().warn(path + ": damaged checkpoint: " + failure.finding() + "; starting afresh");
            return null;
        }
    }

    void save(GraphFile graph, SolverState state) {
        try (AtomicFile file = new AtomicFile(path)) {
            CheckpointFile.write(file, graph.hash(), state);
            graph.requireUnchanged();
            file.commit();
        }
    }

    /** The job may still finish, and a disk that is full now may have room by then. */
    public static void saveOrWarn(Runnable saving, Progress progress) {
        try {
            saving.run();
        } catch (JobException failure) {
            if (failure.kind() != JobException.Kind.IO) {
                throw failure;
            }
            progress.warn(failure.getMessage() + "; going on without this checkpoint");
        }
    }

    public static String adviceAfterStop(@Nullable Checkpoint checkpoint) {
        return checkpoint == null
                ? "; with --checkpoint the next run could go on from here"
                : "; run the command again to go on from " + checkpoint.path();
    }

    /** For when the result is safe. */
    public void delete() {
        try {
            if (!Outputs.holdsOtherThan(FileKind.CHECKPOINT, path)) {
                Files.deleteIfExists(path);
            }
        } catch (IOException failure) {
            throw JobException.io(path, "delete", failure);
        }
    }
}
