package dev.vane.engine.memory;

import dev.vane.engine.error.JobException;

/** Counts the off-heap bytes that a job holds, and refuses those past its limit. Mapped files do not count. */
public final class MemoryBudget {
    private final long limit;
    private final MemoryLimit outer;
    private long comfortable;
    private long used;
    private long peak;

    public MemoryBudget(long limit) {
        this(limit, MemoryLimit.NONE);
    }

    public MemoryBudget(long limit, MemoryLimit outer) {
        this.outer = outer;
        this.limit = limit;
        comfortable = limit;
    }

    public long limit() {
        return limit;
    }

    /** That of the whole process. */
    public MemoryLimit outer() {
        return outer;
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
                + " MiB are needed, but the budget is " + (limit >> 20) + " MiB; " + adviceFor(used + bytes) + remark);
    }

    /** What to do for a budget of this size. */
    public String adviceFor(long bytes) {
        long budget = mebibytes(bytes) << 20;
        if (outer.allows(budget)) {
            return "raise --memory";
        }
        return outer.adviceFor(budget) + (limit == outer.defaultBudget() ? "" : ", and leave --memory out");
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
