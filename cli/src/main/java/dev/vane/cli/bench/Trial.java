package dev.vane.cli.bench;

import dev.vane.engine.algorithms.Configuration;
import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.Solution;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Solver;
import dev.vane.engine.store.GraphFile;
import dev.vane.engine.verify.Verifier;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;

/**
 * One timed and checked run, in the process that {@link TrialProcess} started for it. The result is verified where it
 * lies in memory, so a benchmark that is killed leaves no files.
 */
public final class Trial {
    /** Begins the line that holds the outcome, or else the kind and message of a failure. */
    static final String ANSWER = "trial\t";

    /** The exit code of timeout(1). */
    static final int TIMED_OUT = 124;

    private static final long WATCH_NANOS = 200_000_000;

    private final long parent;
    private final Duration timeout;
    private final IntConsumer halt;
    private volatile boolean solving;
    private volatile long start;

    /** {@code halt} ends this JVM with an exit code, since a solver cannot be interrupted. */
    public Trial(long parent, Duration timeout, IntConsumer halt) {
        this.parent = parent;
        this.timeout = timeout;
        this.halt = halt;
    }

    /** Returns the answer. Halts this JVM at the time-out, and when the parent process has gone. */
    public String run(Path path, Configuration configuration, Job job) {
        Thread watch = new Thread(this::watch, "vane-watch");
        watch.setDaemon(true);
        watch.start();
        try (GraphFile file = GraphFile.open(path)) {
            file.check(job);
            return ANSWER + measure(file, configuration, job);
        } catch (JobException failure) {
            return ANSWER + failure.kind() + "\t" + failure.getMessage().replace('\n', ' ');
        }
    }

    private Outcome measure(GraphFile file, Configuration configuration, Job job) {
        Solver solver = configuration.solver();
        try (Arena arena = job.newArena()) {
            start = System.nanoTime();
            solving = true;
            Solution orientation = solver.solve(file.graph(), job, arena);
            long nanos = System.nanoTime() - start;
            solving = false;
            if (nanos > timeout.toNanos()) {
                return Outcome.timedOut(timeout);
            }
            Verifier.checkOrientation(file, orientation, "the result", Verifier.Method.FINGERPRINT, job);
            if (configuration.algorithm().exact() && !orientation.optimal()) {
                throw JobException.wrongResult("the largest out-degree is " + orientation.maxOutDegree()
                        + ", but the witness proves only " + orientation.lowerBound());
            }
            return new Outcome(true, nanos / 1e9, orientation.maxOutDegree(), orientation.lowerBound());
        }
    }

    private void watch() {
        while (parentLives() && !(solving && System.nanoTime() - start > timeout.toNanos())) {
            LockSupport.parkNanos(WATCH_NANOS);
        }
        halt.accept(TIMED_OUT);
    }

    private boolean parentLives() {
        return ProcessHandle.current()
                .parent()
                .filter(found -> found.pid() == parent)
                .isPresent();
    }
}
