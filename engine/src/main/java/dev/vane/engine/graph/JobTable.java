package dev.vane.engine.graph;

import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import org.jspecify.annotations.Nullable;

/**
 * Jobs with their candidates, and the servers. A server is <em>drained</em> if its capacity is 0. Each job has a candidate that is not.
 *
 * @param candidates {@code width} for each job, of which some may repeat
 * @param today for each job the server that it has now, or {@link #NOWHERE}; null if moves do not count
 * @param loads what each server holds beside these jobs
 */
public record JobTable(
        int width, IntArray candidates, @Nullable IntArray today, LongArray capacities, LongArray loads) {
    public static final int MAX_CANDIDATES = 16;
    public static final long MAX_CAPACITY = 1L << 31;
    public static final long MAX_LOAD = 1L << 40;
    /** Of jobs and servers together, since each is a vertex. */
    public static final long MAX_SIZE = Csr.MAX_VERTICES - 1;

    public static final int NOWHERE = -1;

    public int jobCount() {
        return (int) (candidates.length() / width);
    }

    public int serverCount() {
        return (int) capacities.length();
    }

    public int candidate(long job, int index) {
        return candidates.get(job * width + index);
    }

    public boolean isDrained(int server) {
        return capacities.get(server) == 0;
    }
}
