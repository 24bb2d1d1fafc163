package dev.vane.cli.process;

import dev.vane.engine.error.Doubt;
import dev.vane.engine.error.JobException;
import dev.vane.engine.error.Report;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A failure as the user gets it: one or two lines, and an exit code after {@code sysexits.h}. */
public record Failure(int exitCode, String message, Report details) {
    private static final int WRONG_RESULT = 1;
    private static final int USAGE = 2;
    private static final int BAD_INPUT = 65;
    private static final int BUG = 70;
    private static final int OUT_OF_MEMORY = 71;
    private static final int IO = 74;
    private static final int STOPPED = 75;

    private Failure(int exitCode, String message) {
        this(exitCode, message, new Report());
    }

    static Failure stopped() {
        return new Failure(STOPPED, "stopped by a signal; run the command again");
    }

    boolean isBug() {
        return exitCode == BUG;
    }

    public static Failure of(Throwable thrown) {
        // A file that changed under its mapping says so when it is closed, and explains whatever went wrong before.
        for (Throwable later : thrown.getSuppressed()) {
            if (later instanceof JobException known && known.kind() == JobException.Kind.BAD_INPUT) {
                return of(known);
            }
        }
        if (thrown instanceof JobException known && known.report() != null) {
            return new Failure(exitCodeOf(known.kind()), known.getMessage(), known.report());
        }

        if (thrown instanceof JobException known && known.kind() == JobException.Kind.STOPPED) {
            return new Failure(STOPPED, known.getMessage() + "; run the command again");
        }
        if (thrown instanceof JobException known) {
            return new Failure(exitCodeOf(known.kind()), known.getMessage(), detailsOf(known.doubt()));
        }
        if (thrown instanceof InvalidPathException) {
            return new Failure(USAGE, String.valueOf(thrown.getMessage()));
        }
        if (thrown instanceof OutOfMemoryError) {
            return new Failure(
                    OUT_OF_MEMORY,
                    "not enough memory (" + thrown.getMessage()
                            + "); use fewer --threads, or a larger heap with VANE_OPTS=-Xmx512m");
        }
        if (thrown instanceof InternalError
                && String.valueOf(thrown.getMessage()).contains("unsafe memory access")) {
            return new Failure(IO, "a mapped file was cut short or became unreadable; check it and its disk");
        }
        if (thrown instanceof UncheckedIOException || thrown instanceof IOException) {
            return new Failure(IO, String.valueOf(thrown.getMessage()));
        }
        return new Failure(BUG, "a bug in Vane: " + thrown + "\nPlease report it with the output of --debug.");
    }

    private static Report detailsOf(@Nullable Doubt doubt) {
        if (doubt == null) {
            return new Report();
        }
        List<Report> choices = doubt.choices().stream()
                .map(choice -> new Report().add("options", choice.options()).add("reads_as", choice.readsAs()))
                .toList();
        return new Report().add("code", doubt.code()).add("choices", choices);
    }

    private static int exitCodeOf(JobException.Kind kind) {
        return switch (kind) {
            case WRONG_RESULT -> WRONG_RESULT;
            case USAGE -> USAGE;
            case BAD_INPUT -> BAD_INPUT;
            case OUT_OF_MEMORY -> OUT_OF_MEMORY;
            case IO, JVM_FLAG -> IO;
            case STOPPED -> STOPPED;
        };
    }
}
