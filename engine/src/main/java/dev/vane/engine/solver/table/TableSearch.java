package dev.vane.engine.solver.table;

import dev.vane.engine.memory.ByteArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.parallel.StopSignal;
import dev.vane.engine.solver.balance.Flow;

/**
 * One thread's search for shortest paths in an {@link ArcTable}. It follows edges that lead down, and raises a vertex
 * from which none does. Threads share the heights without care, since these only steer.
 *
 * <p>A path is turned from its end, by moving a hole back to its start. If another thread has taken one of its edges,
 * the hole stays where it is, so the table is whole after any race.
 */
final class TableSearch {
    static final int TOP = 255;

    private static final int LIFTS_PER_STOP_CHECK = 1 << 12;

    /** A hole that one thread is about to fill. */
    private static final int RESERVED = Integer.MIN_VALUE;

    private final Flow flow;
    private final ArcTable table;
    private final StopSignal stop;
    private final IntArray heads;
    private final ByteArray heights;

    // For each vertex on the path: the place being tried, the end of its row, and the lowest head that was tried.
    private final int[] path = new int[TOP + 1];
    private final long[] places = new long[path.length];
    private final long[] ends = new long[path.length];
    private final int[] lowest = new int[path.length];

    private long lifts;

    TableSearch(Flow flow, ArcTable table) {
        stop = flow.problem.job.workers().stopSignal();
        this.flow = flow;
        this.table = table;
        heads = table.heads;
        heights = table.heights;
    }

    /** A measure of all the work done so far. */
    long lifts() {
        return lifts;
    }

    /** Moves as much of the source's excess as paths of up to {@code ceiling} edges can take. */
    void discharge(int source, int ceiling) {
        while (flow.loads.get(source) > flow.bound() && heights.getUnsigned(source) <= ceiling) {
            enter(0, source);
            for (int top = 0; top >= 0; ) {
                top = step(top);
            }
        }
    }

    private void enter(int top, int vertex) {
        path[top] = vertex;
        places[top] = table.rows.begin(vertex);
        ends[top] = places[top] + table.rows.widthOf(vertex);
        lowest[top] = TOP - 1;
    }

    /** Returns the new end of the path, or -1 once the path was turned or its source raised. */
    private int step(int top) {
        int height = heights.getUnsigned(path[top]);
        int least = lowest[top];
        for (long place = places[top], end = ends[top]; place != end; place++) {
            int head = heads.get(place);
            int headHeight = head < 0 ? TOP : heights.getUnsigned(head);
            if (headHeight < height && top < TOP) {
                places[top] = place;
                lowest[top] = least;
                enter(top + 1, head);
                return headHeight > 0 ? top + 1 : turnPath(top + 1) ? -1 : top;
            }
            least = Math.min(least, headHeight);
        }
        heights.set(path[top], (byte) Math.min(TOP, Math.max(least, height) + 1));
        if (++lifts % LIFTS_PER_STOP_CHECK == 0) {
            stop.check();
        }
        return top - 1;
    }

    /** False if the path's end has no hole after all. */
    private boolean turnPath(int end) {
        long free = reserveHole(end);
        if (free < 0) {
            return false;
        }
        int start = end;
        for (; start > 0; start--) {
            long taken = places[start - 1];
            if (!heads.compareAndSet(taken, path[start], RESERVED)) {
                break;
            }
            heads.set(free, path[start - 1]);
            table.touch(path[start]);
            free = taken;
        }
        table.touch(path[start]);
        flow.addLoad(path[start], -1);
        flow.addLoad(path[end], 1);
        boolean hasRoom = flow.loads.get(path[start]) < flow.bound();
        heads.set(free, hasRoom ? ArcTable.HOLE : ArcTable.VACANT);
        if (hasRoom) {
            heights.set(path[start], (byte) 0);
        }
        return true;
    }

    /** Returns its place in the table, or -1. A vertex without further holes rises. */
    private long reserveHole(int end) {
        long reserved = -1;
        for (long place = places[end]; place != ends[end]; place++) {
            if (heads.get(place) == ArcTable.HOLE) {
                if (reserved >= 0) {
                    return reserved;
                }
                reserved = heads.compareAndSet(place, ArcTable.HOLE, RESERVED) ? place : -1;
            }
        }
        heights.set(path[end], (byte) 1);
        return reserved;
    }
}
