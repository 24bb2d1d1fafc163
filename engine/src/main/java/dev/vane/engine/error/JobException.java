package dev.vane.engine.error;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import org.jspecify.annotations.Nullable;

/** A failure that is no bug. Its message is for the user: the file, the place, what was found and what to do. */
public final class JobException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** What went wrong; the command line has one exit code for each. */
    public enum Kind {
        WRONG_RESULT,
        USAGE,
        BAD_INPUT,
        OUT_OF_MEMORY,
        IO,
        JVM_FLAG,
        STOPPED
    }

    private final Kind kind;
    private final @Nullable String finding;
    private final @Nullable Doubt doubt;
    private transient @Nullable Report report;

    public JobException(Kind kind, String message, @Nullable Throwable cause) {
        this(kind, message, cause, null, null);
    }

    private JobException(
            Kind kind, String message, @Nullable Throwable cause, @Nullable String finding, @Nullable Doubt doubt) {
        super(message, cause);
        this.kind = kind;
        this.finding = finding;
        this.doubt = doubt;
    }

    /** A job that has ended before its answer, with what it knew by then. The message says how to go on. */
    public static JobException unfinished(Kind kind, String message, Report known) {
        JobException failure = new JobException(kind, message, null);
        failure.report = known;
        return failure;
    }

    /** Bad input that is one of Vane's own files, and no longer as it was written. */
    public static JobException damaged(Object file, String finding) {
        String message = file + ": damaged file: " + finding + "; copy or make it again";
        return new JobException(Kind.BAD_INPUT, message, null, finding, null);
    }

    /** Bad input that an option may make readable. */
    public static JobException inDoubt(Doubt doubt) {
        return new JobException(Kind.BAD_INPUT, doubt.describe(), null, null, doubt);
    }

    public static JobException wrongResult(String message) {
        return new JobException(Kind.WRONG_RESULT, message, null);
    }

    public static JobException usage(String message) {
        return new JobException(Kind.USAGE, message, null);
    }

    public static JobException badInput(String message) {
        return new JobException(Kind.BAD_INPUT, message, null);
    }

    public static JobException outOfMemory(String message) {
        return new JobException(Kind.OUT_OF_MEMORY, message, null);
    }

    /** For example {@code io(path, "read", cause)} gives "g.csr: cannot read: no such file or folder". */
    public static JobException io(Object file, String verb, IOException cause) {
        return new JobException(Kind.IO, file + ": cannot " + verb + ": " + reason(cause), cause);
    }

    private static String reason(IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (cause instanceof AccessDeniedException) {
            return "permission denied";
        }
        String reason = cause instanceof FileSystemException failure ? failure.getReason() : cause.getMessage();
        return reason == null ? cause.getClass().getSimpleName() : reason;
    }

    public Kind kind() {
        return kind;
    }

    /** What is wrong with a {@link #damaged} file; null for any other failure. */
    public @Nullable String finding() {
        return finding;
    }

    /** Null unless the failure is {@link #inDoubt}. */
    public @Nullable Doubt doubt() {
        return doubt;
    }

    /** Null unless the job is {@link #unfinished}. */
    public @Nullable Report report() {
        return report;
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
