package dev.vane.engine.solver.balance;

import dev.vane.engine.kernel.Problem;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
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

    private static final int EDGES_PER_MOVED_UNIT = 16;
    private static final int EDGES_PER_UNIT_FROM_DISK = 512;
    private static final int EDGES_PER_SEEK = 1 << 24;
    private static final int LEAST_MOVED_SHARE = 16;

    // When a cut looks for the excess's reach, and when it gives that up.
    private static final int VERTICES_PER_REACHING_UNIT = 16;
    private static final int MOST_REACHED_SHARE = 8;

    /** From a disk, each level of a search may cost a pass. */
    private static final int FIRST_LEVELS_FROM_DISK = 6;

    private final Flow flow;
    private final Problem problem;
    private final Arena arena;
    private @Nullable Parts parts;
    private int mostLevels;
    private boolean slow;

    private record Parts(Relabelling relabelling, Pushing pushing) {}

    public PushRelabel(Flow flow) {
        this.flow = flow;
        problem = flow.problem;
        arena = problem.job.newArena();
        mostLevels = problem.streaming ? FIRST_LEVELS_FROM_DISK : Integer.MAX_VALUE;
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

    /** Pushes without distances, which is enough where room is near. From a disk that pays only for a few units. */
    public void pushNearby() {
        if (flow.excess() == 0
                || (problem.streaming && flow.excess() > 1 + problem.graph.edgeCount() / EDGES_PER_SEEK)) {
            return;
        }
        parts().relabelling.flatten(1);
        push(0, 0);
    }

    /** Raises the bound or moves excess. From a disk it may do neither, and then searches twice as far the next time. */
    public void runPhase() {
        long cost = relabel(null);
        if (parts().relabelling.raiseBound()) {
            flow.countExcess();
            problem.endStep("relabel");
            return;
        }
        problem.endStep("relabel");
        if (parts().relabelling.unreachedExcess() == 0 || mostLevels == Integer.MAX_VALUE) {
            long before = flow.excess();
            push(cost / 2, parts().relabelling.depth());
            slow = flow.excess() > before / LEAST_MOVED_SHARE;
        } else {
            mostLevels = (int) Math.min(Integer.MAX_VALUE, 2L * mostLevels);
        }
    }

    /** Whether the last phase that pushed has left more than a small share of its excess. */
    public boolean isSlow() {
        return slow;
    }

    /** Moves excess at the present bound, until the rest is stuck or a phase has moved little. Frees its memory. */
    public void saturate() {
        try {
            long first = flow.excess();
            pushNearby();
            for (long before = flow.excess(); before > 0; before = flow.excess()) {
                long cost = relabel(null);
                if (parts().relabelling.unreachedExcess() == before) {
                    return;
                }
                push(cost / 2, parts().relabelling.depth());
                if (before - flow.excess() < Math.min(before, first - before) / LEAST_MOVED_SHARE) {
                    return;
                }
            }
        } finally {
            release();
        }
    }

    /**
     * Moves excess among the open vertices, which are so many, until none can reach room. {@code stuck} must be empty, and
     * becomes a set without room or a way out that holds all the rest. Frees its memory.
     *
     * <p>Much of the excess may have no way to room. So that it does not wander, no vertex is lifted above the searched levels.
     */
    public void cut(long vertices, BitArray stuck) {
        try {
            Relabelling distances = parts().relabelling;
            Reach reach = new Reach(flow, arena);
            long fewUnits = vertices / VERTICES_PER_REACHING_UNIT;
            pushNearby();
            distances.flatten(1);
            for (long stuckExcess = 0, live; (live = flow.excess() - stuckExcess) > 0; ) {
                BitArray region = live > fewUnits ? null : reach.find(stuck, vertices / MOST_REACHED_SHARE);
                fewUnits = region == null ? Math.min(fewUnits, live / MOST_REACHED_SHARE) : fewUnits;
                long cost = relabel(region == null ? problem.open : region);
                problem.endStep("relabel");
                if (distances.isComplete()) {
                    distances.unreached().copyTo(stuck);
                    stuckExcess = distances.unreachedExcess();
                }
                if (flow.excess() > stuckExcess) {
                    push(cost, distances.depth(), distances.depth());
                }
            }
        } finally {
            release();
        }
    }

    /** Returns its cost in slots. */
    private long relabel(@Nullable BitArray region) {
        long before = problem.trace.slotsRead();
        parts().relabelling.run(mostLevels, region);
        long vertices = problem.graph.vertexCount();
        long slots = problem.trace.slotsRead() - before - vertices;
        return slots + SLOTS_PER_VISIT * Math.min(vertices, slots / flow.bound()) + vertices / 4;
    }

    /** Whether moving the excess would take longer than directing all edges again. Long lists make each push dearer. */
    public boolean costsMoreThanRestart() {
        int edgesPerUnit = problem.streaming ? EDGES_PER_UNIT_FROM_DISK : EDGES_PER_MOVED_UNIT + flow.bound() / 4;
        return flow.excess() > problem.graph.edgeCount() / edgesPerUnit;
    }

    private void push(long patience, int depth) {
        push(patience, depth, Relabelling.FAR);
    }

    private void push(long patience, int depth, int ceiling) {
        parts().pushing.run(patience, depth, ceiling);
        flow.countExcess();
        problem.endStep("push");
    }
}
