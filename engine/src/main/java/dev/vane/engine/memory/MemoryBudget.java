package dev.vane.engine.memory;

import dev.vane.engine.error.JobException;

/** Counts the off-heap bytes that a job holds, and refuses those past its limit. Mapped files do not count. */
public final class MemoryBudget {
    private long limit;
    private long used;
    private long peak;

    public MemoryBudget(long limit) {
        this.limit = limit;
    }

    public synchronized long limit() {
        return limit;
    }

    public synchronized long available() {
        return limit - used;
    }

    /** Never raises the limit. */
    public synchronized void leaveAtMost(long bytes) {
        limit = used + Math.min(bytes, limit - used);
    }

    public synchronized long peak() {
        return peak;
    }

    /** Refuses at once if {@code bytes} more would not fit, so that a phase need not fail halfway. */
    public synchronized void require(long bytes) {
        if (bytes > limit - used) {
            throw JobException.outOfMemory("not enough memory: at least " + mebibytes(used + bytes)
                    + " MiB are needed, but the budget is " + (limit >> 20) + " MiB; raise --memory");
        }
    }

    synchronized void reserve(long bytes) {
        require(bytes);
        used += bytes;
        peak = Math.max(peak, used);
    }

    synchronized void release(long bytes) {
        used -= bytes;
    }

    static long mebibytes(long bytes) {
        return (bytes + (1 << 20) - 1) >> 20;
    }
}
