package dev.vane.engine.parallel;

import dev.vane.engine.error.JobException;

/** Ends a job early, on request or at a deadline. The workers look at it before each piece of work. */
public final class StopSignal {
    private volatile boolean requested;
    private volatile boolean hasDeadline;
    private volatile long deadline;
    private volatile boolean ignored;

    /** Any thread may call this. */
    public void request() {
        requested = true;
    }

    /** The deadline is a value of {@link System#nanoTime}. */
    public void setDeadline(long nanoTime) {
        deadline = nanoTime;
        hasDeadline = true;
    }

    /** For work that should hurry to a state in which it can stop. True even while stops are ignored. */
    public boolean isDue() {
        return requested || (hasDeadline && System.nanoTime() - deadline >= 0);
    }

    public boolean isIgnored() {
        return ignored;
    }

    /** Throws if the job should stop. */
    public void check() {
        if (isDue() && !ignored) {
            String cause = requested ? "stopped by a signal" : "stopped at the time limit";
            throw new JobException(JobException.Kind.STOPPED, cause, null);
        }
    }

    /** Runs work that must not end halfway. */
    public void ignoreDuring(Runnable work) {
        boolean before = ignored;
        ignored = true;
        try {
            work.run();
        } finally {
            ignored = before;
        }
    }

    /** For a job that is so near its end that finishing is as quick as stopping. */
    public void ignoreFromNowOn() {
        ignored = true;
    }
}
