package dev.vane.engine.graph;

import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import org.jspecify.annotations.Nullable;

/**
 * A server for each job of a {@link JobTable}, with the proofs that no other placement is better.
 *
 * @param maxLoad the highest (load + jobs) / capacity of a server that is not drained
 * @param witness servers that could not hold their load and the {@code witnessJobs} if that were lower
 * @param witnessJobs the jobs that have no candidate outside the witness
 * @param prices if moves count, a price for each server. It is 0 where there is room, and no job would be cheaper elsewhere if a
 *     move cost 1. So no placement within {@code maxLoad} has fewer than these {@code moved} jobs
 */
public record Placement(
        IntArray servers,
        Density maxLoad,
        BitArray witness,
        long witnessJobs,
        @Nullable IntArray prices,
        long moved) {
    public long witnessServers() {
        return witness.count(0, witness.length());
    }
}
