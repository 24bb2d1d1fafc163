package dev.vane.engine.solver.balance;

import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.solver.problem.Problem;
import org.jspecify.annotations.Nullable;

/**
 * The general method, which needs no accelerator to be exact. It takes turns at measuring the distances to room and at
 * pushing all excess down them, and gives each about the same time.
 *
 * <p>After true distances, pushing moves at least one unit into room: the unit that is furthest down finds the edges
 * below it untouched. So each such pair of steps lowers the excess or raises the bound.
 */
public final class PushRelabel {
    /** A push costs about as much as reading this many slots, and so does a vertex in a search. */
    static final int SLOTS_PER_VISIT = 8;

    private static final int NEARBY_SLOTS_PER_UNIT = 32;

    private static final int EDGES_PER_MOVED_UNIT = 16;

    private final Flow flow;
    private final Problem problem;
    private final Arena arena;
    private @Nullable Parts parts;

    private record Parts(Relabelling relabelling, Pushing pushing) {}

    public PushRelabel(Flow flow) {
        this.flow = flow;
        problem = flow.problem;
        arena = problem.job.newArena();
    }

    private Parts parts() {
        if (parts == null) {
            IntArray heights = arena.rawInts(problem.graph.vertexCount());
            parts = new Parts(new Relabelling(flow, heights, arena), new Pushing(flow, heights, arena));
        }
        return parts;
    }

    /** Frees its memory until it is used again. */
    public void release() {
        arena.close();
        parts = null;
    }

    /** Pushes without distances, which is enough where room is near. From a disk that is not worth its passes. */
    public void pushNearby() {
        if (problem.streaming || flow.excess() == 0) {
            return;
        }
        parts().relabelling.flatten(1);
        push(Math.min(problem.graph.edgeCount(), NEARBY_SLOTS_PER_UNIT * flow.excess()), 0);
    }

    public void runPhase() {
        long before = problem.trace.slotsRead();
        boolean raised = parts().relabelling.run();
        long slots = problem.trace.slotsRead() - before;
        long visits = slots / flow.bound();
        if (raised) {
            flow.countExcess();
        }
        problem.endStep("relabel");
        if (!raised) {
            push(
                    (slots + SLOTS_PER_VISIT * visits + problem.graph.vertexCount() / 4) / 2,
                    parts().relabelling.depth());
        }
    }

    /** Whether moving the excess would take longer than directing all edges again. Long lists make each push dearer. */
    public boolean costsMoreThanRestart() {
        return flow.excess() > problem.graph.edgeCount() / (EDGES_PER_MOVED_UNIT + flow.bound() / 4);
    }

    private void push(long patience, int depth) {
        parts().pushing.run(patience, depth);
        flow.countExcess();
        problem.endStep("push");
    }
}
