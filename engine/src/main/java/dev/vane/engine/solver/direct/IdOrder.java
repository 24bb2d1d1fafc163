package dev.vane.engine.solver.direct;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.solver.problem.Accelerator;
import dev.vane.engine.solver.problem.PeelSweep;
import dev.vane.engine.solver.problem.Problem;

/**
 * Gives every edge to its lower end, which is optimal for many lattices and banded matrices in their natural order.
 * A sample tells at once where it cannot work.
 */
public final class IdOrder implements Accelerator {
    private static final int SAMPLED_PLACES = 63;
    private static final int VERTICES_PER_PLACE = 8;
    private static final int SLOTS_PER_PUSHED_UNIT = 50;

    /** With less room for each unit of excess, the paths to it get long. */
    private static final int ROOM_PER_PUSHED_UNIT = 8;

    private final Problem problem;
    private final double mostExcessPerSlot;

    private IdOrder(Problem problem, double mostExcessPerSlot) {
        this.problem = problem;
        this.mostExcessPerSlot = mostExcessPerSlot;
    }

    /** Applies only if the sample has no excess at all, which is a sign that even the first bound is enough. */
    public static IdOrder ifFlawless(Problem problem) {
        return new IdOrder(problem, 0);
    }

    /** Applies if moving the excess costs less than a better order would. From a disk it never does. */
    public static IdOrder ifCheaper(Problem problem) {
        double room = (double) (problem.bound.value() * problem.census().sizeFrom(1) - problem.openEdges());
        double affordable = room / ROOM_PER_PUSHED_UNIT / (double) problem.graph.slotCount();
        return new IdOrder(problem, problem.streaming ? 0 : Math.min(affordable, 1.0 / SLOTS_PER_PUSHED_UNIT));
    }

    /** Slots are sampled, so that a hub weighs as much as its list. */
    @Override
    public boolean applies() {
        double allowed = problem.isWhole() ? SAMPLED_PLACES * mostExcessPerSlot : -1;
        for (int index = 0; index < SAMPLED_PLACES && allowed >= 0; index++) {
            allowed -= excessPerSlotFrom(problem.pieces.vertexAt(problem.sampledSlot(index, SAMPLED_PLACES)));
        }
        return allowed >= 0;
    }

    private double excessPerSlotFrom(int first) {
        Csr graph = problem.graph;
        int end = first + Math.min(VERTICES_PER_PLACE, graph.vertexCount() - first);
        long excess = 0;
        for (int vertex = first; vertex < end; vertex++) {
            long lastAllowed = graph.end(vertex) - problem.bound.value() - 1;
            if (lastAllowed >= graph.begin(vertex) && graph.neighbour(lastAllowed) > vertex) {
                excess += Math.max(1, lastAllowed - graph.slotOf(vertex, vertex));
            }
        }
        return (double) excess / (double) (graph.begin(end) - graph.begin(first));
    }

    @Override
    public boolean run() {
        try (Arena arena = problem.job.newArena()) {
            PeelSweep.closeAllBut(arena.bits(problem.graph.vertexCount()), problem, "directing edges");
        }
        return true;
    }
}
