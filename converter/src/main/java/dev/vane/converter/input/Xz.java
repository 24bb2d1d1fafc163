package dev.vane.converter.input;

import dev.vane.engine.error.JobException;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.MemoryLimitException;
import org.tukaani.xz.SingleXZInputStream;

/** Reads xz. The library keeps its dictionary on the heap, where that of {@code xz -9} does not fit. */
final class Xz extends Members {
    private static final int HEADER_BYTES = 1 << 11;

    private final Input packed;

    private Xz(Input packed) {
        super(packed);
        this.packed = packed;
    }

    static InputStream of(Input packed) {
        return new Xz(packed);
    }

    /** From the first stream with a large dictionary on, the rest of the file goes through the system's program. */
    @Override
    InputStream open(BufferedInputStream bytes) throws IOException {
        int limitKib = (int) Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / 3 / 1024);
        return neededKib(peek(bytes, HEADER_BYTES)) > limitKib
                ? new Piped(packed, bytes)
                : new SingleXZInputStream(bytes, limitKib);
    }

    private static int neededKib(byte[] header) throws IOException {
        // With no memory allowed, the first block's header is read and its need reported.
        try (InputStream probe = new SingleXZInputStream(new ByteArrayInputStream(header), 0)) {
            probe.read();
            return 0;
        } catch (MemoryLimitException need) {
            return need.getMemoryNeeded();
        }
    }

    /** The output of the system's {@code xz}. */
    private static final class Piped extends BulkStream {
        private final Process process;
        private final Thread feeder;
        private volatile @Nullable JobException feedFailure;

        Piped(Input packed, InputStream bytes) {
            try {
                process = new ProcessBuilder("xz", "-dc")
                        .redirectError(ProcessBuilder.Redirect.DISCARD)
                        .start();
            } catch (IOException missing) {
                throw new JobException(
                        JobException.Kind.OUT_OF_MEMORY,
                        packed.label() + ": its xz dictionary does not fit the Java heap; install xz, or set"
                                + " VANE_OPTS=-Xmx256m",
                        missing);
            }
            feeder = new Thread(() -> feed(bytes), "vane-xz");
            feeder.setDaemon(true);
            feeder.start();
        }

        private void feed(InputStream bytes) {
            try (OutputStream sink = process.getOutputStream()) {
                bytes.transferTo(sink);
            } catch (JobException failure) {
                feedFailure = failure;
            } catch (IOException brokenPipe) {
                // xz has ended early, and its exit status says so.
            }
        }

        @Override
        public int read(byte[] target, int from, int count) throws IOException {
            int read = process.getInputStream().read(target, from, count);
            if (read < 0) {
                int status = process.onExit().join().exitValue();
                awaitFeeder();
                JobException failure = feedFailure;
                if (failure != null) {
                    throw failure;
                } else if (status != 0) {
                    throw new IOException("xz ended with status " + status);
                }
            }
            return read;
        }

        private void awaitFeeder() {
            try {
                feeder.join();
            } catch (InterruptedException interrupt) {
                Thread.currentThread().interrupt();
            }
        }

        @Override
        public void close() {
            process.destroy();
            awaitFeeder();
        }
    }
}
