package dev.vane.engine.solver;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Orientation;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Solver;

/** Vane's own exact solver: raises a proven lower bound until an orientation meets it. */
public final class DefaultSolver implements Solver {
    @Override
    public Orientation solve(Csr graph, Job job, Arena result) {
        BitArray tails = result.rawBits(graph.slotCount());
        LowerBound bound = new LowerBound(result.bits(graph.vertexCount()), 0);
        if (graph.edgeCount() > 0) {
            try (Level level = new Level(graph, tails, bound, false, job)) {
                while (!level.done()) {
                    level.step();
                }
            }
        }
        return new Orientation(tails, bound.value(), bound.witness());
    }
}
