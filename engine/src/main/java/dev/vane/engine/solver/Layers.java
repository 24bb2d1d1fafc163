package dev.vane.engine.solver;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.parallel.Workers;
import java.util.concurrent.atomic.AtomicLong;

/** A parallel breadth-first search over the open vertices, one layer at a time. */
final class Layers implements Ranking {
    private static final int GRAIN = 128;
    private static final int BUFFER = 1024;

    /** One worker's share of the next layer. */
    private final class Scout {
        private final int[] found = new int[BUFFER + Long.SIZE];
        private int count;
        private long room;

        @SuppressWarnings("UnusedVariable") // Keeps the loads that only fetch a cache line from being optimised away.
        private long fetched;

        void expand(long from, long to) {
            fetchLists(from, to);
            for (long index = from; index < to; index++) {
                expand(order.get(index));
            }
            flush();
        }

        private void fetchLists(long from, long to) {
            long sum = 0;
            for (long index = from; index < to; index++) {
                long slot = Math.min(graph.begin(order.get(index)), graph.slotCount() - 1);
                sum += graph.neighbour(slot) + tails.bit(slot);
            }
            fetched = sum;
        }

        private void expand(int vertex) {
            long end = graph.end(vertex);
            for (long first = graph.begin(vertex); first < end; first += BitArray.WINDOW) {
                long inEdges = followInEdges & ((1L << Math.min(BitArray.WINDOW, end - first)) - 1);
                for (long bits = unreached(first, tails.window(first, end) | inEdges); bits != 0; bits &= bits - 1) {
                    claim(graph.neighbour(first + Long.numberOfTrailingZeros(bits)));
                }
                if (count >= BUFFER) {
                    flush();
                }
            }
        }

        private long unreached(long firstSlot, long edges) {
            long fresh = 0;
            for (long bits = edges; bits != 0; bits &= bits - 1) {
                int index = Long.numberOfTrailingZeros(bits);
                fresh |= (long) ((layerOf.get(graph.neighbour(firstSlot + index)) - 1) >>> 31) << index;
            }
            return fresh;
        }

        void claim(int vertex) {
            if ((followInEdges == 0 || loads.get(vertex) != Flow.CLOSED)
                    && layerOf.compareAndSet(vertex, UNREACHED, depth + 1)) {
                found[count++] = vertex;
            }
        }

        void flush() {
            long at = reached.getAndAdd(count);
            int limit = flow.limit();
            for (int index = 0; index < count; index++) {
                order.set(at + index, found[index]);
                room += Math.max(0, limit - loads.get(found[index]));
            }
            count = 0;
        }
    }

    private final Flow flow;
    private final Csr graph;
    private final BitArray tails;
    private final IntArray loads;
    private final Workers workers;
    private final IntArray layerOf;
    private final IntArray order;
    private final AtomicLong reached = new AtomicLong();
    private final Scout[] scouts;
    private final Workers.RangeTask expandFrontier;
    private long followInEdges;
    private long frontierStart;
    private long frontierEnd;
    private int depth;

    Layers(Flow flow, Workers workers, Arena arena) {
        this.flow = flow;
        this.workers = workers;
        graph = flow.graph;
        tails = flow.tails;
        loads = flow.loads;
        layerOf = arena.ints(graph.vertexCount());
        order = arena.rawInts(graph.vertexCount());
        scouts = new Scout[workers.count()];
        for (int worker = 0; worker < scouts.length; worker++) {
            scouts[worker] = new Scout();
        }
        expandFrontier = (worker, from, to) -> scouts[worker].expand(frontierStart + from, frontierStart + to);
    }

    /** Forgets the last search. The next one follows out-edges, or all edges. */
    void reset(boolean undirected) {
        workers.forRanges(reached.get(), 1 << 14, (worker, from, to) -> {
            for (long index = from; index < to; index++) {
                layerOf.set(order.get(index), UNREACHED);
            }
        });
        reached.set(0);
        frontierStart = 0;
        frontierEnd = 0;
        depth = 0;
        followInEdges = undirected ? -1 : 0;
        for (Scout scout : scouts) {
            scout.room = 0;
        }
    }

    /** Makes this vertex the next layer. */
    void startAt(int vertex) {
        scouts[0].claim(vertex);
        scouts[0].flush();
        endLayer();
    }

    /** Makes all vertices above the limit the next layer. */
    void startAtOverloaded() {
        workers.forRanges(graph.vertexCount(), flow.vertexGrain(), (worker, from, to) -> {
            Scout scout = scouts[worker];
            for (long first = from; first < to; first += Long.SIZE) {
                for (long bits = flow.overloadedAmong(first); bits != 0; bits &= bits - 1) {
                    scout.claim((int) first + Long.numberOfTrailingZeros(bits));
                }
                if (scout.count >= BUFFER) {
                    scout.flush();
                }
            }
            scout.flush();
        });
        endLayer();
    }

    /** Replaces the frontier by the next layer. */
    void advance() {
        workers.forRanges(frontierSize(), GRAIN, expandFrontier);
        endLayer();
    }

    private void endLayer() {
        frontierStart = frontierEnd;
        frontierEnd = reached.get();
        depth += frontierEnd > frontierStart ? 1 : 0;
    }

    /** The frontier's layer. */
    int depth() {
        return depth;
    }

    long frontierStart() {
        return frontierStart;
    }

    long frontierSize() {
        return frontierEnd - frontierStart;
    }

    long reachedCount() {
        return frontierEnd;
    }

    /** The room below the limit that the reached vertices had when they were found. */
    long reachedRoom() {
        long room = 0;
        for (Scout scout : scouts) {
            room += scout.room;
        }
        return room;
    }

    /** The reached vertices, layer by layer. */
    int vertexAt(long index) {
        return order.get(index);
    }

    @Override
    public int layerOf(int vertex) {
        return layerOf.get(vertex);
    }

    @Override
    public boolean isPast(int vertex, int layer) {
        return Integer.compareUnsigned(layerOf.get(vertex) - 1, layer) >= 0;
    }

    /** Takes a vertex out of its layer. */
    void discard(int vertex) {
        layerOf.set(vertex, UNREACHED);
    }
}
