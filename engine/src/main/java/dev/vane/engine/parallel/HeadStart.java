package dev.vane.engine.parallel;

import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The time for which code that has not run yet in this JVM is left to one thread.
 *
 * <p>Until the JIT has optimised a loop, each turn of it updates counters that all threads share. Two threads are then
 * slower than one, and they also take the processor from the compiler that would end this.
 */
final class HeadStart {
    private static final ConcurrentHashMap<Class<?>, HeadStart> BY_CODE = new ConcurrentHashMap<>();

    private final AtomicLong nanosSpent = new AtomicLong();

    private HeadStart() {}

    static HeadStart of(Class<?> code) {
        HeadStart known = BY_CODE.get(code);
        if (known != null) {
            return known;
        }
        HeadStart fresh = new HeadStart();
        known = BY_CODE.putIfAbsent(code, fresh);
        return known != null ? known : fresh;
    }

    /** What is left of a head start of this length. */
    long nanosLeft(long length) {
        return Math.max(0, length - nanosSpent.get());
    }

    void spend(long nanos) {
        nanosSpent.addAndGet(nanos);
    }
}
