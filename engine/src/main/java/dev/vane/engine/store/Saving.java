package dev.vane.engine.store;

import dev.vane.engine.run.Job;
import dev.vane.engine.run.Progress;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * Saves what was made from mapped files, whole or not at all, and only if none of them has changed meanwhile.
 *
 * @param beforePublishing runs when the file is on the disk, and only its name is missing
 */
public record Saving(Path target, FileKind kind, List<StoredFile> sources, Runnable beforePublishing) {
    public void write(Consumer<AtomicFile> writer, Job job) {
        Outputs.requireFreeFor(kind, target);
        job.progress().phase("saving", Progress.UNKNOWN);
        try (AtomicFile file = new AtomicFile(target)) {
            writer.accept(file);
            file.force();
            sources.forEach(StoredFile::requireUnchanged);
            beforePublishing.run();
            file.commit();
        }
    }
}
