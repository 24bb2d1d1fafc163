package dev.vane.engine.run;

import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.MemoryBudget;
import dev.vane.engine.parallel.Workers;

/** The threads, memory and listener of one command. Use it from the thread that made it. */
public record Job(Workers workers, MemoryBudget memory, Progress progress) implements AutoCloseable {
    public static Job of(int threads, long memoryBytes, Progress progress) {
        return new Job(new Workers(threads), new MemoryBudget(memoryBytes), progress);
    }

    /** A silent job without a memory limit. */
    public static Job of(int threads) {
        return of(threads, Long.MAX_VALUE, Progress.NONE);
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
