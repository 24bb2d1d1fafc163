package dev.vane.engine.memory;

import dev.vane.engine.error.JobException;
import java.util.concurrent.atomic.AtomicLong;

/** Counts the off-heap bytes that a job holds, and refuses those past its limit. Mapped files do not count. */
public final class MemoryBudget {
    // Of the whole process, whose files on a tmpfs share its memory with all budgets.
    private static final AtomicLong IN_BUDGETS = new AtomicLong();
    private static final AtomicLong IN_FILES = new AtomicLong();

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
        return Math.max(0, Math.min(comfortable, limitBesideFiles()) - used);
    }

    /** Counts a change in the files that lie in memory. Returns what they and all budgets hold. */
    public static long holdInFiles(long bytes) {
        return IN_FILES.addAndGet(bytes) + IN_BUDGETS.get();
    }

    private long limitBesideFiles() {
        long files = IN_FILES.get();
        return files == 0 ? limit : Math.min(limit, outer.bytes() - outer.reserved() - files);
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
        return bytes <= limitBesideFiles() - used;
    }

    /** Refuses at once if {@code bytes} more would not fit, so that a phase need not fail halfway. */
    public synchronized void require(long bytes) {
        if (!allows(bytes)) {
            throw refusal(bytes, "");
        }
    }

    /** For work that comes when all else is freed: refuses it if it cannot have its {@code least}, and then asks for {@code enough}. */
    public synchronized void requireLater(long least, long enough) {
        if (least > limit) {
            throw refusal(enough - used, "");
        }
    }

    /** Asks for a budget that allows {@code bytes} more. */
    public synchronized JobException refusal(long bytes, String remark) {
        if (used + bytes <= limit && limitBesideFiles() < limit) {
            return JobException.outOfMemory("not enough memory: " + outer.owner() + " only " + (outer.bytes() >> 20)
                    + " MiB, of which files on a tmpfs take " + mebibytes(IN_FILES.get())
                    + "; let --scratch and -o name folders on a disk");
        }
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
        IN_BUDGETS.addAndGet(bytes);
        peak = Math.max(peak, used);
    }

    synchronized void release(long bytes) {
        used -= bytes;
        IN_BUDGETS.addAndGet(-bytes);
    }

    public static long mebibytes(long bytes) {
        return (bytes + (1 << 20) - 1) >> 20;
    }
}
