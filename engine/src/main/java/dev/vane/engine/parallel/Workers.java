package dev.vane.engine.parallel;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A fixed team of threads, led by the thread that made it, which is worker 0.
 *
 * <p>A call returns only when every worker has left it, also after a failure, so the caller may then free the memory
 * that they used. Workers spin briefly between calls, because a solver makes thousands of short ones and waking a
 * parked thread costs more than many of them take; this is why no {@code ForkJoinPool} is used.
 */
public final class Workers implements AutoCloseable {
    private static final long SPIN_NANOS = 50_000;
    private static final long JOIN_POLL_NANOS = 2_000_000;

    /** Work on the indices from {@code from} up to but excluding {@code to}. */
    @FunctionalInterface
    public interface RangeTask {
        void run(int worker, long from, long to);
    }

    /** A {@link RangeTask} with a result. */
    @FunctionalInterface
    public interface RangeSum {
        long run(int worker, long from, long to);
    }

    private final Thread leader = Thread.currentThread();
    private final @Nullable Thread[] helpers;
    private final AtomicInteger busyHelpers = new AtomicInteger();
    private final AtomicLong calls = new AtomicLong();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private final StopSignal stopSignal = new StopSignal();
    private volatile @Nullable IntConsumer task;
    private volatile boolean closed;

    public Workers(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("at least one worker is needed, not " + count);
        }
        helpers = new Thread[count - 1];
    }

    public int count() {
        return helpers.length + 1;
    }

    public StopSignal stopSignal() {
        return stopSignal;
    }

    /** True on the leading thread between calls: the only place from which work can be shared out. */
    public boolean available() {
        return Thread.currentThread() == leader && task == null && !closed;
    }

    /** True once a worker of the current call has thrown. Workers that wait for each other must look at this. */
    public boolean failed() {
        return failure.get() != null;
    }

    /** Runs the task once on every worker at the same time, and rethrows the first failure. */
    public void onEach(IntConsumer work) {
        if (!available()) {
            throw new IllegalStateException("the workers are closed, busy or led by another thread");
        }
        startHelpers();
        task = work;
        busyHelpers.set(helpers.length);
        calls.incrementAndGet();
        wakeHelpers();
        runGuarded(work, 0);
        for (long since = System.nanoTime(); busyHelpers.get() > 0; ) {
            pause(since);
        }
        task = null;
        Throwable thrown = failure.getAndSet(null);
        if (thrown instanceof Error error) {
            throw error;
        } else if (thrown != null) {
            throw (RuntimeException) thrown;
        }
    }

    /** A multiple of 64, at most {@code largest}, that cuts {@code length} into several pieces for each worker. */
    public long grain(long length, long largest) {
        return Math.min(largest, (length / (16L * count()) | 63) + 1);
    }

    /** Cuts {@code [0, length)} at the multiples of {@code grain} and hands the pieces out in ascending order. */
    public void forRanges(long length, long grain, RangeTask work) {
        forRanges(work.getClass(), length, grain, work);
    }

    private void forRanges(Class<?> code, long length, long grain, RangeTask work) {
        if (length <= grain || helpers.length == 0) {
            for (long from = 0; from < length; from += grain) {
                stopSignal.check();
                work.run(0, from, Math.min(length, from + grain));
            }
            return;
        }
        AtomicLong next = new AtomicLong();
        HeadStart headStart = HeadStart.of(code);
        long start = System.nanoTime();
        long joinAt = start + headStart.nanosLeft();
        onEach(worker -> {
            while (worker > 0 && System.nanoTime() - joinAt < 0 && next.get() < length && !failed()) {
                LockSupport.parkNanos(JOIN_POLL_NANOS);
            }
            for (long from = next.getAndAdd(grain); from < length && !failed(); from = next.getAndAdd(grain)) {
                stopSignal.check();
                work.run(worker, from, Math.min(length, from + grain));
            }
            if (worker == 0 && System.nanoTime() - joinAt < 0) {
                wakeHelpers();
            }
        });
        headStart.spend(System.nanoTime() - start);
    }

    /** As {@link #forRanges}, and adds up the results. */
    public long sumRanges(long length, long grain, RangeSum work) {
        return sumRanges(work.getClass(), length, grain, work);
    }

    /** For work that only wraps the {@code code} which takes the time, and which may be new to the JIT. */
    public long sumRanges(Class<?> code, long length, long grain, RangeSum work) {
        AtomicLong sum = new AtomicLong();
        forRanges(code, length, grain, (worker, from, to) -> sum.addAndGet(work.run(worker, from, to)));
        return sum.get();
    }

    private void startHelpers() {
        long seen = calls.get();
        for (int index = 0; index < helpers.length; index++) {
            if (helpers[index] == null) {
                int worker = index + 1;
                Thread helper = new Thread(() -> serve(worker, seen), "vane-worker");
                helper.setDaemon(true);
                helper.start();
                helpers[index] = helper;
            }
        }
    }

    private void serve(int worker, long callsBefore) {
        for (long seen = callsBefore; ; seen++) {
            for (long since = System.nanoTime(); calls.get() == seen && !closed; ) {
                pause(since);
            }
            IntConsumer work = task;
            if (work == null) {
                return;
            }
            runGuarded(work, worker);
            if (busyHelpers.decrementAndGet() == 0) {
                LockSupport.unpark(leader);
            }
        }
    }

    private void runGuarded(IntConsumer work, int worker) {
        try {
            work.accept(worker);
        } catch (RuntimeException | Error thrown) {
            failure.compareAndSet(null, thrown);
        }
    }

    private static void pause(long waitingSince) {
        if (System.nanoTime() - waitingSince < SPIN_NANOS) {
            Thread.onSpinWait();
        } else {
            LockSupport.park();
        }
    }

    private void wakeHelpers() {
        for (Thread helper : helpers) {
            LockSupport.unpark(helper);
        }
    }

    @Override
    public void close() {
        closed = true;
        wakeHelpers();
    }
}
