package dev.vane.engine.store;

import dev.vane.engine.error.JobException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;

/**
 * A file's state when it was opened. If the file is cut short or overwritten after that, reads give arbitrary values,
 * and the JVM reports the fault late or never.
 */
public record FileStamp(Path path, BasicFileAttributes before) {
    public static FileStamp of(Path path) {
        try {
            return new FileStamp(path, Files.readAttributes(path, BasicFileAttributes.class));
        } catch (IOException failure) {
            throw JobException.io(path, "read", failure);
        }
    }

    /** Deleting, renaming or replacing the file does no harm: who has it open keeps the old one. */
    public void requireUnchanged() {
        BasicFileAttributes now;
        try {
            now = Files.readAttributes(path, BasicFileAttributes.class);
        } catch (IOException gone) {
            return;
        }
        if (Objects.equals(now.fileKey(), before.fileKey())
                && (now.size() != before.size() || !now.lastModifiedTime().equals(before.lastModifiedTime()))) {
            throw JobException.badInput(
                    path + ": the file " + (now.size() < before.size() ? "was cut short" : "changed")
                            + " while it was being read; run again when nothing writes to it");
        }
    }
}
