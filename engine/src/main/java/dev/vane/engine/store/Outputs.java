package dev.vane.engine.store;

import dev.vane.engine.error.JobException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Objects;

/** Checks that find a useless or harmful output path before the work starts. */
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

    /** Refuses to put a file of this kind in the place of anything but one of that kind, or an empty one. */
    public static void requireFreeFor(FileKind kind, Path output) {
        if (holdsOtherThan(kind, output)) {
            throw taken(output, "a " + kind.noun() + " file");
        }
    }

    /** Refuses to put a table or a picture in the place of one of Vane's own files. */
    public static void requireFreeForExport(Path output) {
        if (FileKind.of(output).isPresent()) {
            throw taken(output, "an export");
        }
    }

    public static boolean holdsOtherThan(FileKind kind, Path path) {
        return Files.isRegularFile(path)
                && path.toFile().length() > 0
                && FileKind.of(path).orElse(null) != kind;
    }

    private static JobException taken(Path output, String newcomer) {
        String occupant = FileKind.of(output).map(kind -> kind.noun() + " file").orElse("file of another kind");
        return JobException.usage(
                output + ": " + newcomer + " would replace this " + occupant + "; choose another name, or delete it");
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
