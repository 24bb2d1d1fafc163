package dev.vane.engine.run;

import dev.vane.engine.parallel.Workers;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;

/** Cuts the time of a solve into steps, without gaps, and counts the work of each. */
public final class Trace {
    /**
     * One step of a solver.
     *
     * @param serialSeconds the part in which only one thread had work
     * @param joins how often the threads had to wait for each other
     * @param excess the edges that still have no place within the bound: undecided ones, or the loads above it
     */
    public record Step(
            String name,
            double seconds,
            double serialSeconds,
            long slotsRead,
            long joins,
            int lowerBound,
            long excess) {}

    private final Workers workers;
    private final Consumer<Step> listener;
    private final LongAdder slotsRead = new LongAdder();
    private final long start = System.nanoTime();
    private boolean muted;
    private long nanosBefore;
    private long sharedNanosBefore;
    private long slotsBefore;
    private long joinsBefore;

    /** The first step begins now. */
    public Trace(Workers workers, Consumer<Step> listener) {
        this.workers = workers;
        this.listener = listener;
        sharedNanosBefore = workers.sharedNanos();
        joinsBefore = workers.joins();
    }

    public static Trace silent(Workers workers) {
        return new Trace(workers, step -> {});
    }

    /** Any thread may call this, once per piece of work. */
    public void read(long slots) {
        slotsRead.add(slots);
    }

    /** Of all steps so far. */
    public long slotsRead() {
        return slotsRead.sum();
    }

    /** Of all steps that have ended. */
    public double seconds() {
        return nanosBefore / 1e9;
    }

    /** Runs work whose own steps are not shown. */
    public void asOneStep(Runnable work) {
        boolean before = muted;
        muted = true;
        try {
            work.run();
        } finally {
            muted = before;
        }
    }

    /** Ends a step and begins the next. */
    public void end(String name, int lowerBound, long excess) {
        if (muted) {
            return;
        }
        long nanos = System.nanoTime() - start - nanosBefore;
        long shared = workers.sharedNanos() - sharedNanosBefore;
        long slots = slotsRead() - slotsBefore;
        long joins = workers.joins() - joinsBefore;
        joinsBefore += joins;
        nanosBefore += nanos;
        sharedNanosBefore += shared;
        slotsBefore += slots;
        listener.accept(new Step(name, nanos / 1e9, (nanos - shared) / 1e9, slots, joins, lowerBound, excess));
    }
}
