package dev.vane.engine.run;

import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.MemoryBudget;
import dev.vane.engine.memory.MemoryLimit;
import dev.vane.engine.parallel.Workers;

/** The threads, memory and listener of one command. Use it from the thread that made it. */
public record Job(Workers workers, MemoryBudget memory, Progress progress, Machine machine) implements AutoCloseable {
    public static Job of(int threads, long memoryBytes, Progress progress) {
        return of(threads, memoryBytes, MemoryLimit.NONE, progress);
    }

    public static Job of(int threads, long memoryBytes, MemoryLimit limit, Progress progress) {
        return new Job(
                new Workers(threads), new MemoryBudget(memoryBytes, limit), progress, new Machine(limit.bytes(), null));
    }

    /** A silent job without a memory limit. */
    public static Job of(int threads) {
        return of(threads, Long.MAX_VALUE, Progress.NONE);
    }

    /** The same job, with the same threads and budget. */
    public Job on(Machine other) {
        return new Job(workers, memory, progress, other);
    }

    public int threads() {
        return workers.count();
    }

    public Arena newArena() {
        return new Arena(memory, workers);
    }

    @Override
    public void close() {
        workers.close();
    }
}
