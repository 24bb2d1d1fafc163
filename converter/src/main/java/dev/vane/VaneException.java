package dev.vane;

import org.jspecify.annotations.Nullable;

/** A failure that is not the calling code's mistake. Its message says where, what was found and what to do. */
public final class VaneException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** What went wrong. Later versions may add kinds. */
    public enum Kind {
        /** A file is malformed or damaged, or belongs to another graph. */
        BAD_INPUT,
        /** An orientation or its proof is wrong. */
        WRONG_RESULT,
        /** The memory budget is too small, or the system has refused memory. */
        OUT_OF_MEMORY,
        /** A file is missing or cannot be read or written. */
        IO,
        /** The JVM was started without a flag that the message names. */
        MISSING_JVM_FLAG
    }

    private final Kind kind;

    VaneException(Kind kind, @Nullable String message, @Nullable Throwable cause) {
        super(message, cause);
        this.kind = kind;
    }

    /** {@return what went wrong} */
    public Kind kind() {
        return kind;
    }
}
