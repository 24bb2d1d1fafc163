package dev.vane.engine.solver.reduce;

import dev.vane.engine.kernel.Census;
import dev.vane.engine.kernel.PeelSweep;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.kernel.Sieve;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.solver.Accelerator;

/**
 * Peels by sweeps: open vertices with at most as many undecided edges as the bound take them all. A round reads every
 * open list in file order, which pays if a good share of them falls. Long lists get many rounds that only count.
 */
public final class SweepPeel implements Accelerator {
    private static final int LEAST_FALLING_SHARE = 4;
    private static final int LEAST_MEAN_DEGREE = 24;

    /** A sieve counts so many slots in the time that a {@link QueuePeel} takes for one. */
    private static final int SLOTS_PER_LETTER = 24;

    /** From a disk there is no cheaper way to peel. */
    private static final int LEAST_SHARE_WHEN_STREAMING = 16;

    /** Directions for too low a bound would waste more passes than these rounds take. */
    private static final int MOST_ROUNDS_FOR_A_BOUND = 8;

    private static final int LEAST_SHARE_FOR_A_BOUND = 256;

    private final Problem problem;
    private final int margin;

    /** A vertex falls only if it stays so far below the bound. */
    public SweepPeel(Problem problem, int margin) {
        this.margin = margin;
        this.problem = problem;
    }

    @Override
    public boolean applies() {
        Census census = problem.census();
        long falling = census.slotsBelow(leastStaying());
        if (!problem.streaming) {
            return falling > 2 * census.edges() / (hasLongLists() ? SLOTS_PER_LETTER : LEAST_FALLING_SHARE);
        }
        // The bound rises once the open part has no room left.
        long room = problem.bound.value() * census.sizeFrom(1) - census.edges();
        long lostRoom = problem.bound.value() * (census.sizeFrom(1) - census.sizeFrom(leastStaying())) - falling;
        int rounds = falling > 2 * census.edges() / LEAST_SHARE_FOR_A_BOUND ? MOST_ROUNDS_FOR_A_BOUND : 1;
        return falling > 2 * census.edges() / LEAST_SHARE_WHEN_STREAMING || rounds * lostRoom > room;
    }

    private boolean hasLongLists() {
        return !problem.streaming
                && 2 * problem.openEdges()
                        >= LEAST_MEAN_DEGREE * problem.census().sizeFrom(1);
    }

    private int leastStaying() {
        return Census.classOf(problem.bound.value() - margin + 1);
    }

    @Override
    public boolean run() {
        try (Arena arena = problem.job.newArena()) {
            BitArray staying = arena.rawBits(problem.graph.vertexCount());
            problem.census().select(leastStaying(), staying);
            if (hasLongLists()) {
                Sieve sieve = new Sieve(problem, staying, arena);
                do {
                    sieve.count();

                } while (SLOTS_PER_LETTER * sieve.drop(problem.bound.value() - margin) > sieve.cost());
                sieve.closeDropped();
            } else {
                PeelSweep.closeAllBut(staying, problem, "peeling");
            }
        }
        problem.census();
        return true;
    }
}
