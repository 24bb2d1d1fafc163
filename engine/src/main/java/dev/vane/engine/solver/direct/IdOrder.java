package dev.vane.engine.solver.direct;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.kernel.PeelSweep;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.solver.Accelerator;

/**
 * Gives every edge to its lower end, which is optimal for many lattices and banded matrices in their natural order.
 * A sample tells at once where it cannot work.
 */
public final class IdOrder implements Accelerator {
    private static final int SAMPLED_PLACES = 63;
    private static final int VERTICES_PER_PLACE = 8;
    private static final int SAMPLED_HEADS = 64;
    private static final int SLOTS_PER_PUSHED_UNIT = 50;

    /** With less room for each unit of excess, the paths to it get long. */
    private static final int ROOM_PER_DISTANT_UNIT = 8;

    private final Problem problem;
    private final Csr graph;

    // For each slot: the most excess, and the most of it that has no room next door.
    private final double mostExcess;
    private final double mostDistant;

    private IdOrder(Problem problem, double mostExcess, double mostDistant) {
        this.problem = problem;
        this.mostExcess = mostExcess;
        this.mostDistant = mostDistant;
        graph = problem.graph;
    }

    /** Applies only if the sample has no excess at all, which is a sign that even the first bound is enough. */
    public static IdOrder ifFlawless(Problem problem) {
        return new IdOrder(problem, 0, 0);
    }

    /** Applies if moving the excess costs less than a better order would. From a disk it never does. */
    public static IdOrder ifCheaper(Problem problem) {
        double room = (double) (problem.bound.value() * problem.census().sizeFrom(1) - problem.openEdges());
        return new IdOrder(
                problem,
                problem.streaming ? 0 : 1.0 / SLOTS_PER_PUSHED_UNIT,
                room / ROOM_PER_DISTANT_UNIT / (double) problem.graph.slotCount());
    }

    /** Slots are sampled, so that a hub weighs as much as its list. */
    @Override
    public boolean applies() {
        double excess = 0;
        double distant = 0;
        for (int index = 0; index < SAMPLED_PLACES && problem.isWhole(); index++) {
            int first = problem.pieces.vertexAt(problem.sampledSlot(index, SAMPLED_PLACES));
            int end = first + Math.min(VERTICES_PER_PLACE, graph.vertexCount() - first);
            double weight = 1.0 / SAMPLED_PLACES / (double) (graph.begin(end) - graph.begin(first));
            for (int vertex = first; vertex < end; vertex++) {
                long units = Math.max(0, load(vertex) - problem.bound.value());
                excess += weight * (double) units;
                if (excess > mostExcess) {
                    return false;
                }
                distant += weight * (double) unitsWithoutRoomNextDoor(vertex, units);
            }
        }
        return problem.isWhole() && distant <= mostDistant;
    }

    /** The number of its higher neighbours and its loops. */
    private long load(int vertex) {
        return graph.end(vertex) - graph.slotFrom(vertex, vertex) - graph.loopsAt(vertex);
    }

    private long unitsWithoutRoomNextDoor(int vertex, long units) {
        long left = units;
        for (long slot = graph.end(vertex) - Math.min(SAMPLED_HEADS, load(vertex));
                slot < graph.end(vertex) && left > 0;
                slot++) {
            left -= load(graph.neighbour(slot)) < problem.bound.value() ? 1 : 0;
        }
        return left;
    }

    @Override
    public boolean run() {
        try (Arena arena = problem.job.newArena()) {
            PeelSweep.closeAllBut(arena.bits(graph.vertexCount()), problem, "directing edges");
        }
        return true;
    }
}
