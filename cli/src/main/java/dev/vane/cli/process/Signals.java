package dev.vane.cli.process;

import dev.vane.engine.parallel.StopSignal;
import org.jspecify.annotations.Nullable;

/** Lets a command that has work to save end by itself on SIGTERM or SIGINT. Any other is ended at once. */
public final class Signals {
    private static volatile @Nullable StopSignal receiver;

    private Signals() {}

    public static void passTo(StopSignal stop) {
        receiver = stop;
    }

    public static void forget() {
        receiver = null;
    }

    /** Returns false if no command takes signals. */
    static boolean pass() {
        StopSignal stop = receiver;
        if (stop != null) {
            stop.request();
        }
        return stop != null;
    }
}
