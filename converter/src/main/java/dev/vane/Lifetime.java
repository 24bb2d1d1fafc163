package dev.vane;

import dev.vane.engine.error.JobException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.Supplier;

/**
 * Keeps memory alive while it is read, since an access after freeing or unmapping would kill the JVM.
 *
 * <p>A reader counts itself in and then looks for a close; a close is announced and then looks for readers. So one of
 * them sees the other, and whoever leaves last releases the memory. Nobody waits, which lets a callback close too.
 * Threads count on separate cache lines, so that readers do not slow each other down.
 */
final class Lifetime {
    private static final int COUNTERS = 64;
    private static final int SPACING = 16;

    private final String owner;
    private final Runnable release;
    private final Cancellation closing = new Cancellation();
    private final AtomicIntegerArray readers = new AtomicIntegerArray(COUNTERS * SPACING);
    private final AtomicBoolean released = new AtomicBoolean();
    private final Runnable closer = this::close;
    private volatile Runnable detach = () -> {};

    /** {@code release} runs once, on any thread. */
    Lifetime(String owner, Runnable release) {
        this.owner = owner;
        this.release = release;
    }

    /** A lifetime that is closed with this one, and whose readers may also read this one's memory. */
    Lifetime dependent(String name, Runnable releaseDependent) {
        int ticket = enter();
        Lifetime dependent = new Lifetime(name, releaseDependent);
        dependent.detach = () -> {
            closing.remove(dependent.closer);
            leave(ticket);
        };
        closing.add(dependent.closer);
        return dependent;
    }

    <T> T reading(Supplier<T> reader) {
        int ticket = enter();
        try {
            return reader.get();
        } finally {
            leave(ticket);
        }
    }

    /** Returns the ticket for {@link #leave}. */
    int enter() {
        int ticket = (int) (Thread.currentThread().getId() & (COUNTERS - 1)) * SPACING;
        readers.getAndIncrement(ticket);
        if (closing.isCancelled()) {
            leave(ticket);
            throw closed();
        }
        return ticket;
    }

    void leave(int ticket) {
        readers.getAndDecrement(ticket);
        if (closing.isCancelled()) {
            releaseIfUnused();
        }
    }

    void requireOpen() {
        if (closing.isCancelled()) {
            throw closed();
        }
    }

    /** Fires on a close. */
    Cancellation closing() {
        return closing;
    }

    void close() {
        closing.cancel();
        releaseIfUnused();
    }

    private void releaseIfUnused() {
        for (int ticket = 0; ticket < readers.length(); ticket += SPACING) {
            if (readers.get(ticket) != 0) {
                return;
            }
        }
        if (released.compareAndSet(false, true)) {
            try {
                release.run();
            } catch (JobException changedFile) {
                // All is released, and this thread may be any reader. Calls that publish anything check for themselves.
            } finally {
                detach.run();
            }
        }
    }

    private IllegalStateException closed() {
        return new IllegalStateException(owner + " is closed");
    }
}
