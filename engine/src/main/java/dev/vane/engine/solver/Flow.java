package dev.vane.engine.solver;

import dev.vane.engine.error.VaneException;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.parallel.Workers;
import dev.vane.engine.run.Job;
import org.jspecify.annotations.Nullable;

/**
 * A complete orientation with the <em>load</em> (out-degree) of each vertex, which many threads change at once.
 *
 * <p>A thread turns an edge by clearing its bit atomically and then setting the opposite one; of two that try, one
 * fails. Whatever a thread has turned when it finishes or fails is a path, and it moves one unit of load between that
 * path's ends. So searches may read stale bits and loads: a race can waste a move but cannot break the orientation.
 */
final class Flow {
    /** The load of a peeled vertex. No edge leads from an open vertex to one. */
    static final int CLOSED = Integer.MIN_VALUE / 2;

    private static final int GRAIN = 1 << 14;
    private static final int SLOT_GRAIN = 1 << 18;
    private static final int TIGHT_SHARE = 16;

    final Csr graph;
    final BitArray tails;
    final IntArray loads;
    final LowerBound bound;
    private final Job job;

    /** Every overloaded vertex and some that no longer are, so that finding them needs no pass over the loads. */
    private final BitArray suspects;

    private long openVertices;
    private long openEdges;

    Flow(Csr graph, BitArray tails, LowerBound bound, Job job, Arena arena) {
        this.graph = graph;
        this.tails = tails;
        this.bound = bound;
        this.job = job;
        loads = arena.rawInts(graph.vertexCount());
        suspects = arena.rawBits(graph.vertexCount());
        openVertices = graph.vertexCount();
        openEdges = graph.edgeCount();
    }

    int limit() {
        return bound.value();
    }

    long vertexGrain() {
        return job.workers().grain(graph.vertexCount(), GRAIN);
    }

    /** A phase that reads lists in file order. What the threads read side by side stays small at any degree. */
    void sweep(String phase, Workers.RangeTask task) {
        long grain = Math.min(vertexGrain(), (SLOT_GRAIN * (long) graph.vertexCount() / graph.slotCount() | 63) + 1);
        job.progress().phase(phase, graph.vertexCount());
        job.workers().sumRanges(task.getClass(), graph.vertexCount(), grain, (worker, from, to) -> {
            graph.approach(graph.begin((int) from));
            task.run(worker, from, to);
            job.progress().advance(to - from);
            return 0;
        });
    }

    long openVertices() {
        return openVertices;
    }

    /** Counts the loads from the bits. Without {@code open}, every vertex is open. */
    void countLoads(@Nullable BitArray open) {
        job.progress().phase("counting out-degrees", graph.vertexCount());
        openVertices = open == null ? graph.vertexCount() : open.count(0, open.length());
        openEdges = job.workers().sumRanges(graph.vertexCount(), vertexGrain(), (worker, from, to) -> {
            long edges = 0;
            for (long first = from; first < to; first += Long.SIZE) {
                edges += countLoads(
                        (int) first, (int) Math.min(Long.SIZE, to - first), open == null ? -1 : open.word(first >>> 6));
            }
            job.progress().advance(to - from);
            return edges;
        });
    }

    private long countLoads(int first, int count, long openBits) {
        loads.fill(first, (long) first + count, CLOSED);
        long edges = 0;
        for (long bits = openBits & -1L >>> -count; bits != 0; bits &= bits - 1) {
            int vertex = first + Long.numberOfTrailingZeros(bits);
            loads.set(vertex, (int) tails.count(graph.begin(vertex), graph.end(vertex)));
            edges += loads.get(vertex);
        }
        return edges;
    }

    /** The sum of all load above the limit. No thread may be changing the flow. */
    long excess() {
        return job.workers().sumRanges(graph.vertexCount(), 16 * vertexGrain(), (worker, from, to) -> {
            long excess = 0;
            for (long first = from; first < to; first += Long.SIZE) {
                excess += suspects.word(first >>> 6) == 0 ? 0 : excessAmong(first);
            }
            return excess;
        });
    }

    private long excessAmong(long first) {
        long overloaded = overloadedAmong(first);
        suspects.setWord(first >>> 6, overloaded);
        long excess = 0;
        for (long bits = overloaded; bits != 0; bits &= bits - 1) {
            excess += loads.get(first + Long.numberOfTrailingZeros(bits)) - limit();
        }
        return excess;
    }

    /** The room that will be left when all excess is gone. */
    long spareRoom() {
        return openVertices * limit() - openEdges;
    }

    /** True if there is hardly more room than this excess, so that the last units would have far to go. */
    boolean isTight(long excess) {
        return spareRoom() < 2 * excess && spareRoom() < graph.vertexCount() / TIGHT_SHARE;
    }

    /** Must be called once the loads are counted. */
    void findOverloaded() {
        selectAbove(limit(), suspects);
    }

    /** Makes {@code set} the vertices without room. */
    void selectFull(BitArray set) {
        selectAbove(limit() - 1, set);
    }

    private void selectAbove(int load, BitArray set) {
        job.workers().forRanges(graph.vertexCount(), vertexGrain(), (worker, from, to) -> {
            for (long first = from; first < to; first += Long.SIZE) {
                set.setWord(first >>> 6, scanLoads(first, (int) Math.min(Long.SIZE, to - first), load));
            }
        });
    }

    private long scanLoads(long first, int count, int limit) {
        long bits = 0;
        for (int index = count - 1; index >= 0; index--) {
            bits += bits + ((limit - loads.get(first + index)) >>> 31);
        }
        return bits;
    }

    /** Which of the 64 vertices from {@code first} on, a multiple of 64, are above the limit. */
    long overloadedAmong(long first) {
        int limit = limit();
        long overloaded = 0;
        for (long bits = suspects.word(first >>> 6); bits != 0; bits &= bits - 1) {
            long margin = (long) limit - loads.get(first + Long.numberOfTrailingZeros(bits));
            overloaded |= Long.lowestOneBit(bits) & (margin >> 63);
        }
        return overloaded;
    }

    /** Turns the edge in {@code slot}, from {@code tail} to {@code head}, unless another thread was first. */
    boolean turn(int tail, long slot, int head) {
        if (!tails.unsetAtomically(slot)) {
            return false;
        }
        tails.setAtomically(slotOfEdge(head, tail));
        return true;
    }

    /** The slot of an edge that is known from the neighbour's list. */
    long slotOfEdge(int vertex, int neighbour) {
        long slot = graph.slotOf(vertex, neighbour);
        if (slot >= graph.end(vertex) || graph.neighbour(slot) != neighbour) {
            throw malformedGraph();
        }
        return slot;
    }

    /** Turns the edge over which one unit of excess ({@code sign} 1) or of room (-1) goes to a neighbour. */
    boolean turnAlong(int from, int to, int sign) {
        return sign > 0 ? turn(from, graph.slotOf(from, to), to) : turn(to, graph.slotOf(to, from), from);
    }

    /** Books a turned path, along which one unit of excess or of room has gone. */
    void moveLoad(int from, int to, int sign) {
        removeLoad(sign > 0 ? from : to);
        addLoad(sign > 0 ? to : from);
    }

    void addLoad(int vertex) {
        if (loads.getAndAdd(vertex, 1) >= limit()) {
            suspects.setAtomically(vertex);
        }
    }

    void removeLoad(int vertex) {
        loads.getAndAdd(vertex, -1);
    }

    static VaneException malformedGraph() {
        return VaneException.badInput(
                "the graph's lists are not sorted and symmetric; 'vane verify' shows where; convert the graph again");
    }
}
