package dev.vane.cli.commands;

import dev.vane.cli.console.Console;
import dev.vane.converter.export.ExportTarget;
import java.nio.file.Path;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What {@code -o} means to the commands that export. */
final class ExportOutput {
    static final String HELP =
            "A table in that format if the name ends in .csv, .parquet or .npy; compressed if in .gz, .zst, .bz2 or .xz.";

    private ExportOutput() {}

    static boolean isStandardOutput(@Nullable Path path) {
        return path == null
                || Set.of("-", "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1").contains(path.toString());
    }

    static ExportTarget open(@Nullable Path path, Console console) {
        return path == null || isStandardOutput(path)
                ? ExportTarget.of("standard output", console.out())
                : ExportTarget.open(path);
    }
}
