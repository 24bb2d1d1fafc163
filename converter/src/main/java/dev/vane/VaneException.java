package dev.vane;

import dev.vane.engine.error.Doubt;
import java.util.List;
import java.util.Optional;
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
    private final @Nullable Doubt doubt;

    VaneException(Kind kind, @Nullable String message, @Nullable Throwable cause) {
        this(kind, message, cause, null);
    }

    VaneException(Kind kind, @Nullable String message, @Nullable Throwable cause, @Nullable Doubt doubt) {
        super(message, cause);
        this.kind = kind;
        this.doubt = doubt;
    }

    /** {@return what went wrong} */
    public Kind kind() {
        return kind;
    }

    /** {@return for an input that is in doubt, the cause as {@link ReadWarning#code} names it} */
    public Optional<String> code() {
        return Optional.ofNullable(doubt).map(Doubt::code);
    }

    /** {@return the ways to read that input, the likeliest first; none if only a change to it helps} */
    public List<ReadChoice> choices() {
        return doubt == null
                ? List.of()
                : doubt.choices().stream().map(ReadChoice::new).toList();
    }
}
