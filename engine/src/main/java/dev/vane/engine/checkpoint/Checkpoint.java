package dev.vane.engine.checkpoint;

import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.SolverState;
import dev.vane.engine.run.Job;
import dev.vane.engine.store.AtomicFile;
import dev.vane.engine.store.CheckpointFile;
import dev.vane.engine.store.FileKind;
import dev.vane.engine.store.GraphFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The place where a run keeps its state, and how often it saves it. Only a checkpoint is ever replaced there. */
public record Checkpoint(Path path, Duration interval) {
    /** Opens the state that an earlier run left. A damaged one is reported and ignored. */
    @Nullable
    CheckpointFile load(GraphFile graph, Job job) {
        if (!Files.exists(path)) {
            return null;
        }
        Optional<FileKind> kind = FileKind.of(path);
        if (kind.isPresent() && kind.get() != FileKind.CHECKPOINT) {
            throw JobException.usage(path + ": a " + kind.get().noun() + " file; choose another --checkpoint");
        }
        if (kind.isEmpty()) {
            setAside(job);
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

    /** A checkpoint whose start is damaged cannot be told from someone else's file, which must not be lost. */
    private void setAside(Job job) {
        Path aside = path.resolveSibling(path.getFileName() + ".damaged");
        for (int number = 2; Files.exists(aside); number++) {
            aside = path.resolveSibling(path.getFileName() + ".damaged" + number);
        }
        try {
            Files.move(path, aside);
        } catch (IOException failure) {
            throw JobException.io(path, "rename", failure);
        }
        job.progress().warn(path + ": damaged or no checkpoint; renamed it to " + aside + " and starting afresh");
    }

    void save(GraphFile graph, SolverState state) {
        try (AtomicFile file = new AtomicFile(path)) {
            CheckpointFile.write(file, graph.hash(), state);
            graph.requireUnchanged();
            file.commit();
        }
    }

    /** For when the result is safe. */
    public void delete() {
        try {
            Files.deleteIfExists(path);
        } catch (IOException failure) {
            throw JobException.io(path, "delete", failure);
        }
    }
}
