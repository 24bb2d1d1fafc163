package dev.vane;

import dev.vane.VaneException.Kind;
import dev.vane.engine.error.Doubt;
import dev.vane.engine.error.JobException;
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
        if (!(failure instanceof JobException known)) {
            return failure;
        }
        Doubt doubt = known.doubt();
        // A choice is taken whole, so its line keeps the words that its ReadChoice has.
        String message = doubt == null
                ? InJava.message(known.getMessage())
                : InJava.message(doubt.message())
                        + known.getMessage().substring(doubt.message().length());
        return switch (known.kind()) {
            case USAGE -> new IllegalArgumentException(message);
            case STOPPED -> new StoppedException(message, known.report());
            case BAD_INPUT -> new VaneException(Kind.BAD_INPUT, message, known.getCause(), known.doubt());
            case WRONG_RESULT -> new VaneException(Kind.WRONG_RESULT, message, known.getCause());
            case OUT_OF_MEMORY -> new VaneException(Kind.OUT_OF_MEMORY, message, known.getCause());
            case JVM_FLAG -> new VaneException(Kind.MISSING_JVM_FLAG, message, null);
            case IO -> new VaneException(Kind.IO, message, known.getCause());
        };
    }
}
