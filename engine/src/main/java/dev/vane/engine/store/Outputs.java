package dev.vane.engine.store;

import dev.vane.engine.error.JobException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Objects;

/** Checks that find a useless output path before the work starts. */
public final class Outputs {
    private Outputs() {}

    /** Refuses an output that is one of the inputs under any name, or that cannot be written. */
    public static void check(Path output, List<Path> inputs) {
        requireNoInput(output, inputs);
        new AtomicFile(output).close();
    }

    public static void requireNoInput(Path output, List<Path> inputs) {
        for (Path input : inputs) {
            if (sameFile(output, input)) {
                throw JobException.usage(output + ": the output is also the input " + input + "; choose another name");
            }
        }
    }

    /** As {@link #sameFile}, also for files that are yet to be written. Their folders must exist. */
    public static boolean samePlace(Path first, Path second) {
        return sameFile(first, second)
                || (Objects.equals(first.getFileName(), second.getFileName())
                        && sameFile(
                                first.toAbsolutePath().resolveSibling(""),
                                second.toAbsolutePath().resolveSibling("")));
    }

    public static boolean sameFile(Path first, Path second) {
        try {
            return Files.exists(first) && Files.exists(second) && Files.isSameFile(first, second);
        } catch (IOException failure) {
            throw JobException.io(first, "read", failure);
        }
    }

    public static void requireWritableFolder(Path folder) {
        try {
            if (!Files.readAttributes(folder, BasicFileAttributes.class).isDirectory()) {
                throw new IOException("it is not a folder");
            }
            if (!Files.isWritable(folder)) {
                throw new AccessDeniedException(folder.toString());
            }
        } catch (IOException failure) {
            throw JobException.io(folder, "write", failure);
        }
    }
}
