package dev.vane.engine.parallel;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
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
    private static final long HEAD_START_NANOS = 15_000_000;
    private static final long SHORT_HEAD_START_NANOS = 2_000_000;

    /** Loops keep a few buffers on the heap for each worker that takes part. */
    private static final int MOST_SHARING = 512;

    private static final int PROCESSORS = Runtime.getRuntime().availableProcessors();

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
    private final AtomicReferenceArray<@Nullable Thread> threads;
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private final StopSignal stopSignal = new StopSignal();
    private volatile @Nullable SharedWork call;
    private volatile boolean closed;
    private long headStartNanos = HEAD_START_NANOS;
    private boolean alone;
    private long sharedNanos;
    private long lastSharedNanos;
    private long joins;

    public Workers(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("at least one worker is needed, not " + count);
        }
        threads = new AtomicReferenceArray<>(count);
    }

    public int count() {
        return threads.length();
    }

    public StopSignal stopSignal() {
        return stopSignal;
    }

    /** While on, loops are left to one thread. That is faster for a job that ends before the JIT has caught up. */
    public void keepToOneThread(boolean on) {
        alone = on && headStartNanos > 0;
    }

    /** The most workers that take part in a loop. */
    public int sharing() {
        return alone ? 1 : Math.min(count(), MOST_SHARING);
    }

    /** For tests of races, whose jobs and loops are too short to be shared otherwise. */
    public void forgoHeadStarts() {
        headStartNanos = 0;
    }

    /** For a long job, which gains nothing from a full head start, while all other threads wait for it. */
    public void shortenHeadStarts() {
        headStartNanos = Math.min(headStartNanos, SHORT_HEAD_START_NANOS);
    }

    /** The time so far in which more than one worker had work. */
    public long sharedNanos() {
        return sharedNanos;
    }

    /** Says that so much of the last loop was spent under a lock, which more workers would not shorten. */
    public void countAsSerial(long nanos) {
        long serial = Math.min(nanos, lastSharedNanos);
        sharedNanos -= serial;
        lastSharedNanos -= serial;
    }

    /** How often so far the workers have waited for each other, which they do at the end of each shared loop. */
    public long joins() {
        return joins;
    }

    /** True on the leading thread between calls: the only place from which work can be shared out. */
    public boolean available() {
        return Thread.currentThread() == leader && call == null && !closed;
    }

    /** True once a worker of the current call has thrown. Workers that wait for each other must look at this. */
    public boolean failed() {
        return failure.get() != null;
    }

    /** Runs the task once on each of so many workers at the same time, at least on the leader. Rethrows the first failure. */
    public void onFirst(long wanted, IntConsumer work) {
        int taking = (int) Math.max(1, Math.min(count(), wanted));
        // A thread that cannot start must fail the call before others wait for it.
        for (int worker = 1; worker < taking && available(); worker++) {
            wake(worker);
        }
        lead(new SharedWork(work, taking, true, System.nanoTime()));
    }

    /** A multiple of 64, at most {@code largest}, that cuts {@code length} into several pieces for each worker. */
    public long grain(long length, long largest) {
        return Math.min(largest, (length / (16L * sharing()) | 63) + 1);
    }

    /** Cuts {@code [0, length)} at the multiples of {@code grain} and hands the pieces out in ascending order. */
    public void forRanges(long length, long grain, RangeTask work) {
        forRanges(work.getClass(), length, grain, work);
    }

    /** For work that only wraps the {@code code} which takes the time, and which may be new to the JIT. */
    public void forRanges(Class<?> code, long length, long grain, RangeTask work) {
        if (length <= grain || sharing() == 1) {
            lastSharedNanos = 0;
            for (long from = 0; from < length; from += grain) {
                stopSignal.check();
                work.run(0, from, Math.min(length, from + grain));
            }
            return;
        }
        AtomicLong next = new AtomicLong();
        IntConsumer takePieces = worker -> {
            for (long from = next.getAndAdd(grain); from < length && !failed(); from = next.getAndAdd(grain)) {
                stopSignal.check();
                work.run(worker, from, Math.min(length, from + grain));
            }
        };
        HeadStart headStart = HeadStart.of(code);
        long start = System.nanoTime();
        int wanted = (int) Math.min(sharing(), (length - 1) / grain + 1);
        lead(new SharedWork(takePieces, wanted, false, start + headStart.nanosLeft(headStartNanos)));
        headStart.spend(System.nanoTime() - start);
    }

    /** As {@link #forRanges}, and adds up the results. */
    public long sumRanges(long length, long grain, RangeSum work) {
        AtomicLong sum = new AtomicLong();
        forRanges(work.getClass(), length, grain, (worker, from, to) -> sum.addAndGet(work.run(worker, from, to)));
        return sum.get();
    }

    private void lead(SharedWork current) {
        if (!available()) {
            throw new IllegalStateException("the workers are closed, busy or led by another thread");
        }
        call = current;
        takePart(current, 0);
        for (long since = System.nanoTime(); !current.isOver(); ) {
            pause(since);
        }
        call = null;
        lastSharedNanos = current.sharedNanos();
        sharedNanos += lastSharedNanos;
        joins++;
        Throwable thrown = failure.getAndSet(null);
        if (thrown instanceof Error error) {
            throw error;
        } else if (thrown != null) {
            throw (RuntimeException) thrown;
        }
    }

    /** Each worker wakes two more, so a short call ends before it has woken many. */
    private void takePart(SharedWork current, int worker) {
        try {
            for (int next = 2 * worker + 1; next <= 2 * worker + 2 && next < current.wanted; next++) {
                wake(next);
            }
            current.work.accept(worker);
        } catch (RuntimeException | Error thrown) {
            failure.compareAndSet(null, thrown);
        }
        current.leave();
    }

    private void wake(int worker) {
        if (threads.get(worker) == null) {
            Thread helper = new Thread(() -> serve(worker), "vane-worker");
            helper.setDaemon(true);
            helper.start();
            threads.set(worker, helper);
        }
        LockSupport.unpark(threads.get(worker));
    }

    private void serve(int worker) {
        SharedWork seen = null;
        for (long since = System.nanoTime(); !closed; ) {
            SharedWork current = call;
            if (current == null || current == seen || worker >= current.wanted) {
                pause(since);
            } else if (current.opensAt - System.nanoTime() > 0) {
                LockSupport.parkNanos(current.opensAt - System.nanoTime());
            } else {
                seen = current;
                if (current.enter()) {
                    takePart(current, worker);
                    if (current.isOver()) {
                        LockSupport.unpark(leader);
                    }
                }
                since = System.nanoTime();
            }
        }
    }

    private void pause(long waitingSince) {
        if (count() <= PROCESSORS && System.nanoTime() - waitingSince < SPIN_NANOS) {
            Thread.onSpinWait();
        } else {
            LockSupport.park();
        }
    }

    @Override
    public void close() {
        closed = true;
        for (int worker = 1; worker < count(); worker++) {
            LockSupport.unpark(threads.get(worker));
        }
    }
}
