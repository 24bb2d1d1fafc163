package dev.vane;

import dev.vane.VaneException.Kind;
import dev.vane.engine.error.JobException;
import dev.vane.engine.memory.JvmFlags;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/** Keeps the engine's exceptions from reaching users, who could not catch them by a type that lasts. */
final class Failures {
    private Failures() {}

    static <T> T translating(Supplier<T> work) {
        try {
            return work.get();
        } catch (RuntimeException failure) {
            throw translate(failure);
        }
    }

    static RuntimeException translate(RuntimeException failure) {
        if (failure instanceof JvmFlags.MissingException) {
            return new VaneException(Kind.MISSING_JVM_FLAG, failure.getMessage(), null);
        }
        if (!(failure instanceof JobException known)) {
            return failure;
        }
        String message = known.getMessage();
        return switch (known.kind()) {
            case USAGE -> new IllegalArgumentException(message);
            case STOPPED -> new CancellationException("the call was cancelled");
            case BAD_INPUT -> new VaneException(Kind.BAD_INPUT, message, known.getCause(), known.doubt());
            case WRONG_RESULT -> new VaneException(Kind.WRONG_RESULT, message, known.getCause());
            case OUT_OF_MEMORY -> new VaneException(Kind.OUT_OF_MEMORY, message, known.getCause());
            case IO -> new VaneException(Kind.IO, message, known.getCause());
        };
    }
}
