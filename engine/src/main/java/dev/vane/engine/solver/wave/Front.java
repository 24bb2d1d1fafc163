package dev.vane.engine.solver.wave;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.Bits;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.solver.balance.Flow;

/**
 * Carries out one crossing of the graph by the {@link Wave}. The <em>front</em> is the vertices ahead that have been
 * handed excess or room.
 */
final class Front {
    /** What searches may read, in slots per vertex of the graph, for cancelling all excess. It is earned unit by unit. */
    private static final int SLOTS_PER_VERTEX = 12;

    /** A front starts with a credit of a slot for so many vertices. Where that runs out, it rests and then tries anew. */
    private static final int VERTICES_PER_CREDIT = 16;

    /** From a disk all else takes many passes, so it gets so many slots per vertex, enough to carry units to the far end. */
    private static final int CREDIT_FROM_DISK = 4;

    private static final long LEAST_CREDIT = 1 << 12;
    private static final int RESTING_SHARE = 8;

    /** Room that is this hard to move is likely more than the excess needs. */
    private static final int LONGEST_SEARCH_FOR_ROOM = 2048;

    private static final int STEP = 1 << 8;
    private static final int NOWHERE = -1;

    private final Flow flow;
    private final Problem problem;
    private final Csr graph;
    private final int bound;
    private final long credit;
    private final long reward;
    private final BitArray passed;
    private final BitArray seen;

    /** The vertices that the present search has seen, each below the place of the one that it came from. */
    private final LongArray queue;

    private int queued;
    private long allowance;
    private long passedCount;
    private long restsUntil;
    private long slotsRead;

    Front(Flow flow, Arena arena) {
        this.flow = flow;
        problem = flow.problem;
        graph = problem.graph;
        bound = flow.bound();
        long vertices = graph.vertexCount();
        credit = LEAST_CREDIT + (problem.streaming ? CREDIT_FROM_DISK * vertices : vertices / VERTICES_PER_CREDIT);
        reward = SLOTS_PER_VERTEX * vertices / flow.excess();
        passed = arena.bits(graph.vertexCount());
        seen = arena.bits(graph.vertexCount());
        queue = arena.rawLongs(graph.vertexCount() / 2 + 1L);
    }

    void cross(Course course) {
        int[] vertices = new int[STEP];
        allowance = credit;
        for (int count; (allowance > 0 || course.isFree()) && (count = course.next(vertices)) > 0; ) {
            problem.job.workers().stopSignal().check();
            if (allowance <= 0 && passedCount >= restsUntil) {
                allowance = credit;
            }
            advance(vertices, count);
            passedCount += count;
            problem.job.progress().advance(count);
        }
        problem.trace.read(slotsRead);
    }

    private void advance(int[] vertices, int count) {
        for (int index = 0; index != count; index++) {
            int vertex = vertices[index];
            passed.set(vertex);
            for (boolean moved = allowance > 0; moved && isCharged(vertex); ) {
                moved = handOn(vertex);
                restsUntil = passedCount + graph.vertexCount() / RESTING_SHARE;
            }
        }
    }

    /** Room that a vertex has too few edges to fill is of no use to any other. */
    private boolean isCharged(int vertex) {
        int room = bound - flow.loads.get(vertex);
        return room < 0 || (room > 0 && hasInEdges(vertex, room));
    }

    private boolean hasInEdges(int vertex, int wanted) {
        long found = 0;
        for (long slot = graph.begin(vertex), end = graph.end(vertex);
                slot < end && found < wanted;
                slot += BitArray.WINDOW) {
            found += Long.bitCount(problem.inEdges(slot, end));
        }
        return found >= wanted;
    }

    /** Moves one unit of the vertex's charge, if it can. */
    private boolean handOn(int vertex) {
        int sign = Integer.signum(flow.loads.get(vertex) - bound);
        int place = search(vertex, sign);
        if (place != NOWHERE) {
            allowance += cancels(vertexAt(place), sign) ? reward : 0;
            turnPath(place, sign);
        }
        for (; queued != 0; queued--) {
            seen.setWord(vertexAt(queued - 1) >>> 6, 0);
        }
        return place != NOWHERE;
    }

    private boolean cancels(int vertex, int sign) {
        return sign * (flow.loads.get(vertex) - bound) < 0;
    }

    private int vertexAt(int place) {
        return (int) queue.get(place);
    }

    /** Breadth first, along the edges for excess and against them for room. Returns a place in the queue. */
    private int search(int start, int sign) {
        see(start, 0);
        int later = NOWHERE;
        int most = sign > 0 ? Integer.MAX_VALUE : LONGEST_SEARCH_FOR_ROOM;
        for (int place = 0; place < Math.min(queued, most) && later == NOWHERE && allowance > 0; place++) {
            int vertex = vertexAt(place);
            long stop = graph.end(vertex);
            allowance -= (stop - graph.begin(vertex)) / Long.SIZE;
            for (long slot = graph.begin(vertex); slot < stop; slot += BitArray.WINDOW) {
                long bits = sign > 0 ? problem.outEdges(slot, stop) : problem.inEdges(slot, stop);
                for (; bits != 0; bits = Bits.rest(bits), slotsRead++, allowance--) {
                    int next = graph.neighbour(slot + Bits.first(bits));
                    if (!seen.get(next) && queued < queue.length()) {
                        see(next, place);
                        if (cancels(next, sign)) {
                            return queued - 1;
                        }
                        later = passed.get(next) ? later : queued - 1;
                    }
                }
            }
        }
        return later;
    }

    private void see(int vertex, long parentPlace) {
        seen.set(vertex);
        queue.set(queued++, parentPlace << Integer.SIZE | vertex);
    }

    private void turnPath(int last, int sign) {
        for (int place = last, parent; place != 0; place = parent) {
            parent = (int) (queue.get(place) >>> Integer.SIZE);
            int tail = vertexAt(sign > 0 ? parent : place);
            int head = vertexAt(sign > 0 ? place : parent);
            problem.tails.unset(flow.slotToClear(tail, head));
            problem.tails.set(flow.slotToSet(head, tail));
        }
        flow.addLoad(vertexAt(0), -sign);
        flow.addLoad(vertexAt(last), sign);
    }
}
