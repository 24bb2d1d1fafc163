package dev.vane.cli.console;

import dev.vane.engine.error.JobException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;

/** Standard output and standard error of one run, in UTF-8 whatever the locale. */
public final class Console {
    private static final String ERASE_LINE = "\r\033[K";

    private final long startNanos = System.nanoTime();
    private final OutputStream out;
    private final PrintStream err;
    private final boolean terminal;
    private boolean statusShown;

    /** {@code terminal} says whether {@code err} is one. */
    public Console(OutputStream out, OutputStream err, boolean terminal) {
        this.out = out;
        this.err = new PrintStream(err, true, StandardCharsets.UTF_8);
        this.terminal = terminal;
    }

    /** The launcher finds out whether standard error is a terminal, since Java cannot. */
    public static Console ofProcess() {
        return new Console(
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                Boolean.getBoolean("dev.vane.terminal"));
    }

    public long startNanos() {
        return startNanos;
    }

    /** Standard output for bulk data. Unlike {@code System.out}, it throws when a write fails. */
    public OutputStream out() {
        return out;
    }

    public void print(String text) {
        try {
            out.write(text.getBytes(StandardCharsets.UTF_8));
        } catch (IOException failure) {
            throw JobException.io("standard output", "write", failure);
        }
    }

    public void error(String message) {
        note("error: " + message);
    }

    /** Writes a lasting line to standard error. */
    public synchronized void note(String message) {
        clearStatus();
        err.print("vane: " + printable(message) + "\n");
    }

    public synchronized void trace(Throwable thrown) {
        thrown.printStackTrace(err);
    }

    boolean isTerminal() {
        return terminal;
    }

    /** Shows a line on the terminal until the next one replaces it. */
    synchronized void status(String line) {
        err.print(ERASE_LINE + printable(line).replace('\n', '?'));
        statusShown = true;
    }

    synchronized void clearStatus() {
        if (statusShown) {
            err.print(ERASE_LINE);
            statusShown = false;
        }
    }

    /** Messages quote file names and input, which must not be able to steer the terminal. */
    public static String printable(String text) {
        char[] letters = text.toCharArray();
        for (int index = 0; index < letters.length; index++) {
            if (Character.isISOControl(letters[index]) && letters[index] != '\n' && letters[index] != '\t') {
                letters[index] = '?';
            }
        }
        return new String(letters);
    }
}
