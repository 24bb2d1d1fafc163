package dev.vane.converter.parquet;

import dev.vane.converter.input.RandomInput;
import dev.vane.engine.error.JobException;
import java.io.IOException;
import java.util.function.Supplier;

/** Turns whatever damaged bytes make a decoder throw into an error about the file. */
final class Damage {
    private static final int LONG_FOOTER = 2 << 20;

    interface Decoding {
        void run() throws IOException;
    }

    private Damage() {}

    static JobException of(RandomInput file, String finding) {
        return file.error(finding + "; this Parquet file is damaged, so download or copy it again");
    }

    /** Thrift allocates and recurses as far as the bytes tell it to, so no kind of failure shows whose fault it is. */
    static void guard(RandomInput file, String place, Decoding decoding) {
        try {
            decoding.run();
        } catch (JobException known) {
            throw known;
        } catch (Bug bug) {
            throw bug.failure;
        } catch (Finding finding) {
            throw of(file, place + ": " + finding.getMessage());
        } catch (IOException | RuntimeException | StackOverflowError | OutOfMemoryError failure) {
            if (failure.getCause() instanceof JobException known) {
                throw known;
            }
            throw file.error(
                    place + " cannot be decoded (" + failure.getClass().getSimpleName()
                            + "); if other programs read this Parquet file, please report that as a bug, and else it is damaged, so download or copy it again");
        }
    }

    /** A long footer may be whole and still not fit the heap. */
    static void guardFooter(RandomInput file, long bytes, Decoding decoding) {
        guard(file, "the footer", () -> {
            try {
                decoding.run();
            } catch (OutOfMemoryError full) {
                if (bytes < LONG_FOOTER) {
                    throw full;
                }
                throw JobException.outOfMemory(file.error("its footer of " + (bytes >> 20)
                                + " MiB has a piece of metadata that does not fit the Java heap; set VANE_OPTS=-Xmx"
                                + ((Runtime.getRuntime().maxMemory() >> 20) + 8 * (bytes >> 20)) + "m")
                        .getMessage());
            }
        });
    }

    /** For work within a decoding that does not depend on the file's bytes being sound. What it throws is a bug. */
    static <T> T unguarded(Supplier<T> work) {
        try {
            return work.get();
        } catch (RuntimeException failure) {
            throw new Bug(failure);
        }
    }

    private static final class Bug extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final RuntimeException failure;

        Bug(RuntimeException failure) {
            this.failure = failure;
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
