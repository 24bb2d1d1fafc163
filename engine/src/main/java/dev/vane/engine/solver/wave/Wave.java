package dev.vane.engine.solver.wave;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.solver.Accelerator;
import dev.vane.engine.solver.balance.Flow;
import java.util.function.BooleanSupplier;

/**
 * Balances meshes with next to no room, where the last units of excess are far from the last free places and each phase
 * of the general method would search the whole graph for a few of them.
 *
 * <p>The wave passes each vertex once, and leaves it at exactly the bound by handing its <em>charge</em>, excess or room, to
 * an opposite one or to a later vertex. So the charges gather on a narrow front and soon meet there. It follows the ids if
 * neighbours have similar ones, and else a breadth-first search, which needs the graph in memory. It has one thread, since
 * joining several fronts costs as much as one.
 */
public final class Wave implements Accelerator {
    /** Carrying a unit to its opposite reads hundreds of slots, so a wave is no use against more excess than this. */
    private static final int EDGES_PER_UNIT = 32;

    private static final int SAMPLED_SLOTS = 64;
    private static final int NEAR_SHARE = 32;
    private static final int TOLERABLE_FAR_SHARE = 4;

    private final Flow flow;
    private final Problem problem;
    private final Csr graph;
    private final BooleanSupplier pushingIsSlow;
    private int boundOfFailure;

    /** {@code pushingIsSlow} tells whether the general method has been tried and has left much of its excess. */
    public Wave(Flow flow, BooleanSupplier pushingIsSlow) {
        this.pushingIsSlow = pushingIsSlow;
        this.flow = flow;
        problem = flow.problem;
        graph = problem.graph;
    }

    /** Not again at a bound at which it has not paid. With enough room the general method comes first, as it has all threads. */
    @Override
    public boolean applies() {
        return flow.excess() > 0
                && flow.excess() <= graph.edgeCount() / EDGES_PER_UNIT
                && flow.bound() != boundOfFailure
                && (problem.streaming ? idsAreLocal() : problem.roomIsScarce() || pushingIsSlow.getAsBoolean());
    }

    private boolean idsAreLocal() {
        int far = 0;
        for (int index = 0; index < SAMPLED_SLOTS; index++) {
            long slot = problem.sampledSlot(index, SAMPLED_SLOTS);
            far += Math.abs(graph.neighbour(slot) - problem.pieces.vertexAt(slot)) > graph.vertexCount() / NEAR_SHARE
                    ? 1
                    : 0;
        }
        return far < SAMPLED_SLOTS / TOLERABLE_FAR_SHARE;
    }

    @Override
    public boolean run() {
        long before = flow.excess();
        try (Arena arena = problem.job.newArena()) {
            problem.job.progress().phase("sweeping a wave across the graph", graph.vertexCount());
            new Front(flow, arena)
                    .cross(idsAreLocal() ? Course.byIds(graph.vertexCount()) : new BreadthFirstCourse(flow, arena));
        }
        boolean paid = flow.countExcess() <= before / 2;
        boundOfFailure = paid ? 0 : flow.bound();
        return paid;
    }
}
