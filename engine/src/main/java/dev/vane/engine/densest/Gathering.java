package dev.vane.engine.densest;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.parallel.Workers;
import dev.vane.engine.solver.balance.Flow;
import dev.vane.engine.solver.problem.ListBatch;
import dev.vane.engine.solver.problem.PerWorker;
import dev.vane.engine.solver.problem.Problem;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Moves surplus to where a search has started, by push-relabel with the levels as heights. It first goes from the last
 * level to the first, so that what meets on the way goes on together. What is left then moves an edge in each step.
 *
 * <p>A vertex pushes only downhill and is lifted only afterwards, so no two threads change the same edge in one step.
 */
final class Gathering {
    private static final int GRAIN = 1 << 9;
    private static final int BATCH = 32;
    private static final int BUFFER = 256;

    /** It ends after one push for each so many vertices of the search, since a new search is then cheaper. */
    private static final int VERTICES_PER_PUSH = 2;

    private final Shares shares;
    private final Levels search;
    private final Problem problem;
    private final Csr graph;
    private final IntArray heights;
    private final IntArray spare;
    private final PerWorker<Mover> movers;
    private final Workers.RangeTask task = this::moveRange;
    private final AtomicInteger waiting = new AtomicInteger();
    private IntArray current;
    private IntArray next;
    private long start;
    private int sign;

    /** Neighbours up to this height are listed when surplus reaches them. Higher ones still have their turn. */
    private int listedUpTo;

    Gathering(Shares shares, Levels search, Arena arena) {
        this.shares = shares;
        this.search = search;
        problem = shares.problem;
        graph = problem.graph;
        heights = search.levels;
        spare = arena.rawInts(graph.vertexCount());
        current = search.order;
        next = spare;
        movers = new PerWorker<>(problem.job, Mover::new);
    }

    /** The search has started from surplus of this sign. */
    void run(int startSign) {
        sign = startSign;
        current = search.order;
        next = spare;
        waiting.set(0);
        listedUpTo = 0;
        for (long level = search.ends.size() - 1; level > 0; level--) {
            start = search.ends.get(level - 1);
            step(search.ends.get(level) - start);
        }
        start = 0;
        listedUpTo = Integer.MAX_VALUE;
        long patience = search.ends.get(search.ends.size() - 1) / VERTICES_PER_PUSH;
        while (waiting.get() > 0 && patience > 0) {
            IntArray done = current;
            current = next;
            next = done;
            patience -= waiting.get() + BATCH / 8;
            step(waiting.getAndSet(0));
        }
    }

    private void step(long vertices) {
        problem.job.workers().forRanges(Gathering.class, vertices, GRAIN, task);
    }

    private void moveRange(int worker, long from, long to) {
        Mover mover = movers.of(worker);
        for (long place = start + from; place < start + to; place += BATCH) {
            mover.collect(place, Math.min(start + to, place + BATCH));
        }
        mover.moveBatch();
        mover.flush();
    }

    private final class Mover {
        private final ListBatch batch = new ListBatch(problem, 2 * BATCH);
        private final int[] listed = new int[BUFFER];
        private int listedCount;
        private long slotsRead;

        void collect(long from, long to) {
            int count = batch.count;
            for (long place = from; place != to; place++) {
                int vertex = current.get(place);
                batch.vertices[count] = vertex;
                count += (int) ((sign * shares.surplus.get(vertex)) >>> 63);
            }
            batch.count = count;
            if (count >= BATCH) {
                moveBatch();
            }
        }

        void moveBatch() {
            batch.fetch();
            shares.fetch(batch);
            for (int index = 0; index != batch.count; index++) {
                discharge(batch.vertices[index], batch.begins[index], batch.ends[index]);
            }
            batch.count = 0;
        }

        private void discharge(int vertex, long begin, long end) {
            int units = shares.units();
            int height = heights.get(vertex);
            int lowest = Levels.FAR;
            long amount = -sign * shares.surplus.get(vertex);
            long left = amount;
            long slot = begin;
            for (; slot != end && left > 0; slot++) {
                int share = shares.held.get(slot);
                long moved = Math.min(left, sign > 0 ? units - share : share);
                int other = moved == 0 ? Levels.FAR : heights.get(graph.neighbour(slot));
                if (other < height) {
                    push(vertex, slot, (int) (share + sign * moved), moved, other);
                    left -= moved;
                } else {
                    lowest = Math.min(lowest, other);
                }
            }
            slotsRead += slot - begin;
            if (left > 0) {
                heights.set(vertex, lowest == Levels.FAR ? lowest : lowest + 1);
            }
            long rest = -sign * shares.surplus.getAndAdd(vertex, sign * (amount - left)) - (amount - left);
            if (rest > 0 && (left == 0 || lowest != Levels.FAR)) {
                list(vertex);
            }
        }

        private void push(int from, long slot, int newShare, long moved, int heightThere) {
            int to = graph.neighbour(slot);
            shares.held.set(slot, newShare);
            shares.held.set(Flow.slotOfEdge(graph, to, from), shares.units() - newShare);
            long before = -sign * shares.surplus.getAndAdd(to, -sign * moved);
            if (before <= 0 && before + moved > 0 && heightThere <= listedUpTo) {
                list(to);
            }
        }

        private void list(int vertex) {
            listed[listedCount++] = vertex;
            if (listedCount == BUFFER) {
                flush();
            }
        }

        void flush() {
            if (listedCount > 0) {
                next.copyFrom(listed, waiting.getAndAdd(listedCount), listedCount);
                problem.trace.read(slotsRead);
                listedCount = 0;
                slotsRead = 0;
            }
        }
    }
}
