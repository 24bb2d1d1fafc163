package dev.vane.converter.input;

import dev.vane.engine.error.JobException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** The start of a pipe, which is kept so that other readings of it can be tried. */
public final class Replay {
    private static final int KEPT_BYTES = 1 << 19;

    private final ByteArrayOutputStream kept = new ByteArrayOutputStream();
    private boolean opened;
    private boolean whole;

    /** Ends a trial that has read all that it may. */
    public static JobException enough() {
        return new JobException(JobException.Kind.STOPPED, "the trial has read enough", new Enough());
    }

    public static boolean isEnough(JobException failure) {
        return failure.getCause() instanceof Enough;
    }

    /** The pipe on the first call, and what was kept of it on later ones. */
    InputStream open(Path pipe) throws IOException {
        if (opened) {
            return replaying(new ByteArrayInputStream(kept.toByteArray()));
        }
        opened = true;
        return keeping(Inputs.isStandardInput(pipe) ? System.in : Files.newInputStream(pipe));
    }

    private InputStream keeping(InputStream source) {
        return new BulkStream() {
            @Override
            public int read(byte[] target, int from, int count) throws IOException {
                int read = source.read(target, from, count);
                whole = read < 0 && kept.size() < KEPT_BYTES;
                kept.write(target, from, Math.max(0, Math.min(read, KEPT_BYTES - kept.size())));
                return read;
            }

            @Override
            public void close() throws IOException {
                if (source != System.in) {
                    source.close();
                }
            }
        };
    }

    private InputStream replaying(InputStream start) {
        return new BulkStream() {
            @Override
            public int read(byte[] target, int from, int count) throws IOException {
                if (start.available() == 0 && !whole) {
                    throw enough();
                }
                return start.read(target, from, count);
            }
        };
    }

    private static final class Enough extends Exception {
        private static final long serialVersionUID = 1L;
    }
}
