package dev.vane.engine.solver.wave;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.solver.balance.Flow;
import dev.vane.engine.solver.problem.Accelerator;
import dev.vane.engine.solver.problem.Problem;

/**
 * Balances meshes with next to no room, where the last units of excess are far from the last free places and each phase
 * of the general method would search the whole graph for a few of them.
 *
 * <p>The wave follows the ids, and so reads the file in order. It leaves each vertex at exactly the bound by handing its
 * <em>charge</em>, excess or room, to an opposite one or to a later vertex. If neighbours have similar ids, the charges
 * gather on a narrow front and soon meet there. One front on one thread does less work than several that must be joined.
 */
public final class Wave implements Accelerator {
    /** Carrying a unit to its opposite reads hundreds of slots, so a wave is no use against more excess than this. */
    private static final int EDGES_PER_UNIT = 128;

    /** What searches may read, in slots per vertex of the graph, for cancelling all excess. It is earned unit by unit. */
    private static final int SLOTS_PER_VERTEX = 12;

    /** The wave starts with a credit of a slot for so many vertices. Where that runs out, it rests and then tries anew. */
    private static final int VERTICES_PER_CREDIT = 16;

    private static final long LEAST_CREDIT = 1 << 12;
    private static final int RESTING_SHARE = 8;
    private static final int SAMPLED_SLOTS = 64;
    private static final int NEAR_SHARE = 32;
    private static final int TOLERABLE_FAR_SHARE = 4;

    /** Room that is this hard to move is likely more than the excess needs. */
    private static final int LONGEST_SEARCH_FOR_ROOM = 2048;

    private static final int UNSEEN = 0;
    private static final int NOWHERE = -1;

    private final Flow flow;
    private final Problem problem;
    private final Csr graph;
    private int boundOfFailure;

    public Wave(Flow flow) {
        this.flow = flow;
        problem = flow.problem;
        graph = problem.graph;
    }

    /** Not again at a bound at which it has not paid. */
    @Override
    public boolean applies() {
        return flow.excess() > 0
                && flow.excess() <= graph.edgeCount() / EDGES_PER_UNIT
                && flow.bound() != boundOfFailure
                && idsAreLocal();
    }

    /** With other ids it would soon give up too, but each of its accesses could cost a read from the disk. */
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
            Front front = new Front(arena);
            problem.job.progress().phase("sweeping a wave along the ids", graph.vertexCount());
            front.cross();
        }
        boolean paid = flow.countExcess() <= before / 2;
        boundOfFailure = paid ? 0 : flow.bound();
        return paid;
    }

    private final class Front {
        private static final int STEP = 1 << 10;

        /** For each vertex that the present search has seen, one more than the vertex that it came from. */
        private final IntArray parents;

        private final IntArray queue;
        private final int bound = flow.bound();
        private final long reward = (long) SLOTS_PER_VERTEX * graph.vertexCount() / flow.excess();
        private final long credit = graph.vertexCount() / VERTICES_PER_CREDIT + LEAST_CREDIT;
        private long allowance;
        private long restsUntil;
        private long slotsRead;
        private int seen;

        Front(Arena arena) {
            parents = arena.ints(graph.vertexCount());
            queue = arena.rawInts(graph.vertexCount());
        }

        void cross() {
            for (int from = 0, to; from < graph.vertexCount(); from = to) {
                problem.job.workers().stopSignal().check();
                to = from + Math.min(STEP, graph.vertexCount() - from);
                if (allowance <= 0 && from >= restsUntil) {
                    allowance = credit;
                }
                advance(from, to);
                problem.job.progress().advance(to - from);
            }
            problem.trace.read(slotsRead);
        }

        private void advance(int from, int to) {
            for (int vertex = from; vertex != to && allowance > 0; vertex++) {
                for (boolean moved = true; moved && isCharged(vertex); ) {
                    moved = handOn(vertex);
                    restsUntil = (long) vertex + graph.vertexCount() / RESTING_SHARE;
                }
            }
        }

        /** Room that a vertex has too few edges to fill is of no use to any other. */
        private boolean isCharged(int vertex) {
            return flow.loads.get(vertex) != bound && graph.degree(vertex) >= bound;
        }

        /** Moves one unit of the vertex's charge, if it can. */
        private boolean handOn(int vertex) {
            int sign = Integer.signum(flow.loads.get(vertex) - bound);
            int target = search(vertex, sign);
            if (target != NOWHERE) {
                allowance += cancels(target, sign) ? reward : 0;
                turnPath(vertex, target, sign);
            }
            for (; seen != 0; seen--) {
                parents.set(queue.get(seen - 1), UNSEEN);
            }
            return target != NOWHERE;
        }

        private boolean cancels(int vertex, int sign) {
            return sign * (flow.loads.get(vertex) - bound) < 0;
        }

        /** Breadth first, along the edges for excess and against them for room. */
        private int search(int start, int sign) {
            see(start, start);
            int later = NOWHERE;
            int most = sign > 0 ? Integer.MAX_VALUE : LONGEST_SEARCH_FOR_ROOM;
            for (int index = 0; index < Math.min(seen, most) && later == NOWHERE && allowance > 0; index++) {
                int vertex = queue.get(index);
                long end = graph.end(vertex);
                for (long first = graph.begin(vertex); first < end; first += BitArray.WINDOW) {
                    long bits = problem.tails.window(first, end) ^ (BitArray.windowMask(first, end) & sign >> 31);
                    for (; bits != 0; bits &= bits - 1, slotsRead++, allowance--) {
                        int next = graph.neighbour(first + Long.numberOfTrailingZeros(bits));
                        if (parents.get(next) == UNSEEN) {
                            see(next, vertex);
                            if (cancels(next, sign)) {
                                return next;
                            }
                            later = next > start ? next : later;
                        }
                    }
                }
            }
            return later;
        }

        private void see(int vertex, int parent) {
            parents.set(vertex, parent + 1);
            queue.set(seen++, vertex);
        }

        private void turnPath(int start, int target, int sign) {
            for (int vertex = target, parent; vertex != start; vertex = parent) {
                parent = parents.get(vertex) - 1;
                int tail = sign > 0 ? parent : vertex;
                int head = sign > 0 ? vertex : parent;
                problem.tails.unset(flow.slotOfEdge(tail, head));
                problem.tails.set(flow.slotOfEdge(head, tail));
            }
            flow.addLoad(start, -sign);
            flow.addLoad(target, sign);
        }
    }
}
