package dev.vane;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Ends the calls that were given it with {@link Options#withCancellation}. They free what they hold and throw
 * {@link java.util.concurrent.CancellationException}; a call that is nearly done may still succeed.
 */
public final class Cancellation {
    private final Set<Runnable> reactions = ConcurrentHashMap.newKeySet();
    private volatile boolean cancelled;

    /** Makes one that is not cancelled. */
    public Cancellation() {}

    /** Cancels running and later calls, and does not wait for them. */
    public void cancel() {
        cancelled = true;
        reactions.forEach(Runnable::run);
    }

    /** {@return whether it has been cancelled} */
    public boolean isCancelled() {
        return cancelled;
    }

    /** The reaction runs at once if it is too late, and may run more than once. */
    void add(Runnable reaction) {
        reactions.add(reaction);
        if (cancelled) {
            reaction.run();
        }
    }

    void remove(Runnable reaction) {
        reactions.remove(reaction);
    }
}
