package dev.vane.cli.process;

import dev.vane.cli.console.Console;
import dev.vane.engine.error.JobException;
import dev.vane.engine.error.Report;
import dev.vane.engine.store.AtomicFile;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Ends a run exactly once: with its report, with an error, or because a signal came first. */
public final class Ending implements Runnable, Thread.UncaughtExceptionHandler {
    private final Console console;
    private final @Nullable Runnable beforeHalting;
    private final boolean json;
    private final boolean debug;
    private final AtomicBoolean ended = new AtomicBoolean();
    private final CountDownLatch finished = new CountDownLatch(1);
    private volatile int exitCode;
    private volatile boolean sound = true;

    public Ending(Console console, List<String> args) {
        this(console, args, null);
    }

    public Ending(Console console, List<String> args, @Nullable Runnable beforeHalting) {
        this.beforeHalting = beforeHalting;
        List<String> options = args.contains("--") ? args.subList(0, args.indexOf("--")) : args;
        this.console = console;
        this.json = options.contains("--json");
        this.debug = options.contains("--debug");
    }

    public Console console() {
        return console;
    }

    /** Also ends cleanly on a signal, and when any thread dies. Only for a JVM that runs nothing else. */
    public void guardProcess() {
        Runtime.getRuntime().addShutdownHook(new Thread(this, "vane-stop"));
        Thread.setDefaultUncaughtExceptionHandler(this);
    }

    /** Does the work, prints its text or its failure, and returns the exit code. */
    public int attempt(Supplier<String> work) {
        try {
            String output = work.get();
            return ended.compareAndSet(false, true) ? print(output) : 0;
        } catch (RuntimeException | Error failure) {
            return fail(failure);
        }
    }

    /** False after a failure that no code has planned for, which may have left anything behind in this JVM. */
    boolean isSound() {
        return sound;
    }

    public void finish(int code) {
        exitCode = code;
        finished.countDown();
    }

    /** Ends the process. During a shutdown that a signal began, the hook does it instead. */
    public void exit(int code) {
        finish(code);
        if (code != 0) {
            System.exit(code);
        }
    }

    /** Returns the exit code that this alone would give. */
    private int print(String output) {
        try {
            console.print(output);
            return 0;
        } catch (JobException unwritable) {
            console.error(unwritable.getMessage());
            return Failure.of(unwritable).exitCode();
        }
    }

    private int fail(Throwable thrown) {
        Failure failure = Failure.of(thrown);
        sound = !(thrown instanceof Error) && !failure.isBug();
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
            print(report.toJson() + "\n");
        }
        return true;
    }

    /** The shutdown hook. */
    @Override
    public void run() {
        if (finished.getCount() > 0 && Signals.pass()) {
            // No time-out: only the sender knows how long it will wait before it kills.
            try {
                finished.await();
                halt(exitCode);
            } catch (InterruptedException nobodyDoes) {
                Thread.currentThread().interrupt();
            }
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

    private void halt(int code) {
        AtomicFile.discardUnfinished();
        if (beforeHalting != null) {
            beforeHalting.run();
        }
        Runtime.getRuntime().halt(code);
    }
}
