package dev.vane.cli.process;

import dev.vane.engine.error.JobException;
import dev.vane.engine.store.AtomicFile;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The folder of one call from Python. Python deletes it after the call, and the {@link Server} does if Python is killed first. */
final class WorkFolder {
    private static final int ATTEMPTS = 100;

    private @Nullable Path folder;
    private boolean ended;

    /** Returns an empty report. */
    synchronized String create(Path path) {
        try {
            if (!ended) {
                folder = Files.createDirectory(
                        path, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
                AtomicFile.skipSyncIn(path);
            }
            return "{}";
        } catch (IOException failure) {
            throw JobException.io(path.resolveSibling(""), "use for temporary files", failure);
        }
    }

    /** A command may still be adding files. */
    synchronized void remove() {
        ended = true;
        for (int attempt = 0; folder != null && Files.exists(folder) && attempt < ATTEMPTS; attempt++) {
            for (File file : Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
                file.delete();
            }
            folder.toFile().delete();
        }
    }
}
