package dev.vane.engine.solver.reduce;

import dev.vane.engine.graph.Witness;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.solver.problem.Accelerator;
import dev.vane.engine.solver.problem.Census;
import dev.vane.engine.solver.problem.PeelSweep;
import dev.vane.engine.solver.problem.Problem;

/**
 * One round of peeling: open vertices with at most as many undecided edges as the bound take them all. The round reads
 * every open list in file order and writes only its own bits, which pays if a good share of them falls.
 */
public final class SweepPeel implements Accelerator {
    private static final int LEAST_FALLING_SHARE = 4;

    /** From a disk there is no cheaper way to peel. */
    private static final int LEAST_SHARE_WHEN_STREAMING = 16;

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
            return falling > 2 * census.edges() / LEAST_FALLING_SHARE;
        }
        boolean raisesBound = falling > 0
                && Witness.boundOf(census.edges() - falling, census.sizeFrom(leastStaying())) > problem.bound.value();
        return raisesBound || falling > 2 * census.edges() / LEAST_SHARE_WHEN_STREAMING;
    }

    private int leastStaying() {
        return Census.classOf(problem.bound.value() - margin + 1);
    }

    @Override
    public boolean run() {
        try (Arena arena = problem.job.newArena()) {
            BitArray staying = arena.rawBits(problem.graph.vertexCount());
            problem.census().select(leastStaying(), staying);
            PeelSweep.closeAllBut(staying, problem, "peeling");
        }
        problem.census();
        return true;
    }
}
