package dev.vane.engine.memory;

/**
 * The memory that a process may use in all, and how its user gets more. A {@link MemoryBudget} is a part of it.
 *
 * @param reserved what the JVM takes beside the budget: its heap, compiled code and stacks
 * @param owner the start of a sentence that ends with the amount, such as "Slurm gives this job"
 * @param request what to do for more, with {} for the MiB
 * @param shares the request is for one of so many equal parts
 */
public record MemoryLimit(long bytes, long reserved, String owner, String request, long shares) {
    public static final long JVM_BYTES = 128L << 20;
    public static final MemoryLimit NONE = new MemoryLimit(Long.MAX_VALUE, "this job has", "give it {} MiB");

    private static final long SMALLEST_BUDGET = 16L << 20;

    public MemoryLimit(long bytes, String owner, String request) {
        this(bytes, JVM_BYTES, owner, request, 1);
    }

    /** This one, unless the other leaves less for a budget. */
    public MemoryLimit orTighter(MemoryLimit other) {
        return other.bytes - other.reserved < bytes - reserved ? other : this;
    }

    public MemoryLimit reserving(long jvmBytes) {
        return new MemoryLimit(bytes, jvmBytes, owner, request, shares);
    }

    /** Leaves a third for the page cache, which holds the mapped graph and counts towards a job's limit. */
    public long defaultBudget() {
        return Math.max(SMALLEST_BUDGET, Math.min(bytes / 3 * 2, bytes - reserved));
    }

    /** Whether a budget of this size could be had. */
    public boolean allows(long budget) {
        return budget <= bytes - reserved;
    }

    /** Names this limit, and what to ask for so that the default budget is at least {@code budget}. */
    public String adviceFor(long budget) {
        return owner + " only " + (bytes >> 20) + " MiB, so "
                + requestOf(Math.max((budget + 1) / 2 * 3, budget + reserved));
    }

    public String requestOf(long total) {
        return request.replace("{}", Long.toString(MemoryBudget.mebibytes((total + shares - 1) / shares)));
    }
}
