package dev.vane.engine.memory;

import dev.vane.engine.error.JobException;

/** Counts the off-heap bytes that a job holds, and refuses those past its limit. Mapped files do not count. */
public final class MemoryBudget {
    private final long limit;
    private long comfortable;
    private long used;
    private long peak;

    public MemoryBudget(long limit) {
        this.limit = limit;
        comfortable = limit;
    }

    public long limit() {
        return limit;
    }

    /** What a step may take that could do with less. */
    public synchronized long available() {
        return Math.max(0, comfortable - used);
    }

    /** Lowers what is {@link #available}. What a job cannot do without, it still gets up to the limit. */
    public synchronized void leaveAtMost(long bytes) {
        comfortable = used + Math.min(bytes, comfortable - used);
    }

    public synchronized long used() {
        return used;
    }

    public synchronized long peak() {
        return peak;
    }

    public synchronized boolean allows(long bytes) {
        return bytes <= limit - used;
    }

    /** Refuses at once if {@code bytes} more would not fit, so that a phase need not fail halfway. */
    public synchronized void require(long bytes) {
        if (!allows(bytes)) {
            throw refusal(bytes, "");
        }
    }

    /** Asks for a budget that allows {@code bytes} more. */
    public synchronized JobException refusal(long bytes, String remark) {
        return JobException.outOfMemory("not enough memory: at least " + mebibytes(used + bytes)
                + " MiB are needed, but the budget is " + (limit >> 20) + " MiB; raise --memory" + remark);
    }

    synchronized void reserve(long bytes) {
        require(bytes);
        used += bytes;
        peak = Math.max(peak, used);
    }

    synchronized void release(long bytes) {
        used -= bytes;
    }

    public static long mebibytes(long bytes) {
        return (bytes + (1 << 20) - 1) >> 20;
    }
}
