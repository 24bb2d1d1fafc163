package dev.vane.engine.parallel;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Lets workers that hold the tickets 0, 1, 2 and so on do one step each in that order. */
public final class Turns {
    private static final int SPINS = 1 << 12;

    private final Map<Long, Thread> waiting = new ConcurrentHashMap<>();
    private volatile long current;
    private volatile boolean abandoned;
    private long heldNanos;

    /** Runs the step in the ticket's turn, and keeps the turn. False if that will never come, because a worker has failed. */
    public boolean hold(long ticket, Runnable step) {
        for (int spin = 0; spin < SPINS && current != ticket; spin++) {
            Thread.onSpinWait();
        }
        if (current != ticket) {
            waiting.put(ticket, Thread.currentThread());
            while (current != ticket && !abandoned) {
                LockSupport.park(this);
            }
            waiting.remove(ticket);
        }
        if (abandoned) {
            return false;
        }
        long start = System.nanoTime();
        step.run();
        heldNanos += System.nanoTime() - start;
        return true;
    }

    /** As {@link #hold}, and then passes the turn on. */
    public boolean take(long ticket, Runnable step) {
        boolean taken = hold(ticket, step);
        if (taken) {
            current = ticket + 1;
            LockSupport.unpark(waiting.get(ticket + 1));
        }
        return taken;
    }

    /** Claims something in the ticket's turn, and uses it once the turn is passed on. */
    public <T> boolean take(long ticket, Supplier<T> claim, Consumer<T> use) {
        List<T> claimed = new ArrayList<>(1);
        boolean taken = take(ticket, () -> claimed.add(claim.get()));
        claimed.forEach(use);
        return taken;
    }

    public void abandon() {
        abandoned = true;
        waiting.values().forEach(LockSupport::unpark);
    }

    /** Runs a worker's whole share, so that the others do not wait for ever if it fails. */
    public void guard(Runnable work) {
        try {
            work.run();
        } catch (RuntimeException | Error failure) {
            abandon();
            throw failure;
        }
    }

    /** The time of all steps since the last call. No worker may be in one. */
    public long takeNanos() {
        long nanos = heldNanos;
        heldNanos = 0;
        return nanos;
    }
}
