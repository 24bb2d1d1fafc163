package dev.vane.converter.parquet;

import dev.vane.converter.input.RandomInput;
import dev.vane.engine.error.JobException;
import java.io.IOException;

/** Turns whatever damaged bytes make a decoder throw into an error about the file. */
final class Damage {
    interface Decoding {
        void run() throws IOException;
    }

    private Damage() {}

    static JobException of(RandomInput file, String finding) {
        return file.error(finding + "; this Parquet file is damaged, so download or copy it again");
    }

    /** Thrift allocates and recurses as far as the bytes tell it to. */
    static void guard(RandomInput file, String place, Decoding decoding) {
        try {
            decoding.run();
        } catch (JobException known) {
            throw known;
        } catch (IOException | RuntimeException | StackOverflowError | OutOfMemoryError failure) {
            if (failure.getCause() instanceof JobException known) {
                throw known;
            }
            throw of(file, place + (failure instanceof Finding ? ": " + failure.getMessage() : " cannot be decoded"));
        }
    }

    /** What a decoder has found wrong, in words for the user. */
    static final class Finding extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Finding(String message) {
            super(message);
        }
    }
}
