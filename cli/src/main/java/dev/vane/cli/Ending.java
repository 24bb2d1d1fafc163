package dev.vane.cli;

import dev.vane.cli.console.Console;
import dev.vane.cli.console.Report;
import dev.vane.engine.error.JobException;
import dev.vane.engine.store.AtomicFile;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;

/** Ends a run exactly once: with its report, with an error, or because a signal came first. */
final class Ending implements Runnable, Thread.UncaughtExceptionHandler {
    private final Console console;
    private final boolean json;
    private final boolean debug;
    private final AtomicBoolean ended = new AtomicBoolean();
    private final CompletableFuture<Integer> exitCode = new CompletableFuture<>();

    Ending(Console console, List<String> args) {
        List<String> options = args.contains("--") ? args.subList(0, args.indexOf("--")) : args;
        this.console = console;
        this.json = options.contains("--json");
        this.debug = options.contains("--debug");
    }

    Console console() {
        return console;
    }

    /** Also ends cleanly on a signal, and when any thread dies. Only for a JVM that runs nothing else. */
    void guardProcess() {
        Runtime.getRuntime().addShutdownHook(new Thread(this, "vane-stop"));
        Thread.setDefaultUncaughtExceptionHandler(this);
    }

    /** Ends the process. During a shutdown that a signal began, the hook does it instead. */
    void exit(int code) {
        exitCode.complete(code);
        if (code != 0) {
            System.exit(code);
        }
    }

    int succeed(String output) {
        if (ended.compareAndSet(false, true)) {
            try {
                console.print(output);
            } catch (JobException unwritable) {
                console.error(unwritable.getMessage());
                return Failure.of(unwritable).exitCode();
            }
        }
        return 0;
    }

    int fail(Throwable thrown) {
        Failure failure = Failure.of(thrown);
        if (report(failure) && debug) {
            console.trace(thrown);
        }
        return failure.exitCode();
    }

    /** Returns false if the run has ended already. */
    private boolean report(Failure failure) {
        if (!ended.compareAndSet(false, true)) {
            return false;
        }
        console.error(failure.message());
        if (json) {
            Report report = failure.details().add("error", failure.message()).add("exit_code", failure.exitCode());
            try {
                console.print(report.toJson() + "\n");
            } catch (JobException unwritable) {
                console.error(unwritable.getMessage());
            }
        }
        return true;
    }

    /** The shutdown hook. */
    @Override
    public void run() {
        if (!exitCode.isDone() && Signals.pass()) {
            // No time-out: only the sender knows how long it will wait before it kills.
            halt(exitCode.join());
        }
        AtomicFile.discardUnfinished();
        if (!ended.get() && report(Failure.stopped())) {
            halt(Failure.stopped().exitCode());
        }
    }

    /** A fault in a mapped file can surface in a worker between two tasks, and the others would wait for it forever. */
    @Override
    public void uncaughtException(Thread thread, Throwable thrown) {
        if (!ended.get()) {
            halt(fail(thrown));
        }
    }

    private static void halt(int exitCode) {
        AtomicFile.discardUnfinished();
        Runtime.getRuntime().halt(exitCode);
    }
}
