package dev.vane.cli.console;

import dev.vane.engine.run.Progress;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;

/**
 * Shows progress on standard error: a bar on a terminal, an occasional plain line in a log. Workers only add to a
 * counter; a thread of its own draws, so the clock also runs while no step ends.
 */
public final class ConsoleProgress implements Progress, AutoCloseable {
    private static final long BAR_NANOS = 200_000_000L;
    private static final long LOG_NANOS = 30_000_000_000L;
    private static final long SECOND = 1_000_000_000L;
    private static final int BAR_WIDTH = 20;
    private static final int NAME_WIDTH = 30;

    private final Console console;
    private final LongAdder done = new LongAdder();
    private String phase = "starting";
    private long total = UNKNOWN;
    private long phaseStart;
    private boolean closed;

    /** Warnings are shown even if {@code quiet}. */
    public ConsoleProgress(Console console, boolean quiet) {
        this.console = console;
        if (!quiet) {
            Thread painter = new Thread(this::paintUntilClosed, "vane-progress");
            painter.setDaemon(true);
            painter.start();
        }
    }

    @Override
    public synchronized void phase(String name, long steps) {
        phase = name;
        total = steps;
        phaseStart = System.nanoTime();
        done.reset();
    }

    @Override
    public void advance(long steps) {
        done.add(steps);
    }

    @Override
    public void warn(String message) {
        console.note("warning: " + message);
    }

    private void paintUntilClosed() {
        do {
            LockSupport.parkNanos(console.isTerminal() ? BAR_NANOS : LOG_NANOS);
        } while (paint());
    }

    /** Returns false once there is nothing more to show. */
    synchronized boolean paint() {
        if (closed) {
            return false;
        }
        String state = describe(done.sum(), total, System.nanoTime() - phaseStart, console.isTerminal());
        if (console.isTerminal()) {
            // A line that wraps could not be erased.
            console.status(phase.substring(0, Math.min(NAME_WIDTH, phase.length())) + " " + state);
        } else {
            console.note(phase + ": " + state);
        }
        return true;
    }

    static String describe(long steps, long total, long nanos, boolean withBar) {
        if (total <= 0) {
            return Durations.clock(nanos / SECOND) + " so far";
        }
        double share = Math.min(1, (double) steps / total);
        int filled = (int) (share * BAR_WIDTH);
        String bar = withBar ? "[" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "] " : "";
        boolean predictable = steps > 0 && nanos >= SECOND;
        String left = predictable ? ", " + Durations.clock(Math.round(nanos * (1 / share - 1) / SECOND)) + " left" : "";
        return bar + (int) (100 * share) + "%" + left;
    }

    @Override
    public synchronized void close() {
        closed = true;
        console.clearStatus();
    }
}
