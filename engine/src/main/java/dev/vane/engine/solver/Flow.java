package dev.vane.engine.solver;

import dev.vane.engine.error.VaneException;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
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

    /** The load above the limit in all, and the room below it. */
    record Balance(long excess, long room) {}

    final Csr graph;
    final BitArray tails;
    final IntArray loads;
    final LowerBound bound;
    private final Job job;

    Flow(Csr graph, BitArray tails, LowerBound bound, Job job, Arena arena) {
        this.graph = graph;
        this.tails = tails;
        this.bound = bound;
        this.job = job;
        loads = arena.rawInts(graph.vertexCount());
    }

    int limit() {
        return bound.value();
    }

    long vertexGrain() {
        return job.workers().grain(graph.vertexCount(), GRAIN);
    }

    /** Counts the loads from the bits, and returns the excess. Without {@code open}, every vertex is open. */
    long countLoads(@Nullable BitArray open) {
        int limit = limit();
        job.progress().phase("counting out-degrees", graph.vertexCount());
        return job.workers().sumRanges(graph.vertexCount(), vertexGrain(), (worker, from, to) -> {
            long excess = 0;
            for (long first = from; first < to; first += Long.SIZE) {
                long openBits = open == null ? -1 : open.word(first >>> 6);
                excess += countLoads((int) first, (int) Math.min(Long.SIZE, to - first), openBits, limit);
            }
            job.progress().advance(to - from);
            return excess;
        });
    }

    private long countLoads(int first, int count, long openBits, int limit) {
        long excess = 0;
        long begin = graph.begin(first);
        for (int index = 0; index < count; index++) {
            long end = graph.end(first + index);
            int load = end - begin <= BitArray.WINDOW
                    ? Long.bitCount(tails.window(begin, end))
                    : (int) tails.count(begin, end);
            int isOpen = -(int) (openBits >>> index & 1);
            loads.set(first + index, (load & isOpen) | (CLOSED & ~isOpen));
            excess += Math.max(0, load - limit);
            begin = end;
        }
        return excess;
    }

    /** Which of the up to 64 vertices from {@code first} on, and before {@code end}, are above the limit. */
    long overloadedAmong(long first, long end) {
        int limit = limit();
        int count = (int) Math.min(Long.SIZE, end - first);
        long bits = 0;
        for (int index = 0; index < count; index++) {
            bits |= (long) ((limit - loads.get(first + index)) >>> 31) << index;
        }
        return bits;
    }

    /** Turns the edge in {@code slot}, from {@code tail} to {@code head}, unless another thread was first. */
    boolean turn(int tail, long slot, int head) {
        if (!tails.unsetAtomically(slot)) {
            return false;
        }
        completeTurn(graph.slotOf(head, tail), tail);
        return true;
    }

    /** Sets the bit of an edge whose opposite bit, in the list of {@code oldTail}, this thread has cleared. */
    void completeTurn(long slot, int oldTail) {
        if (slot >= graph.slotCount() || graph.neighbour(slot) != oldTail) {
            throw malformedGraph();
        }
        tails.setAtomically(slot);
    }

    /** Books a turned path. */
    void moveLoad(int from, int to) {
        loads.getAndAdd(from, -1);
        loads.getAndAdd(to, 1);
    }

    static VaneException malformedGraph() {
        return VaneException.badInput(
                "the graph's lists are not sorted and symmetric; 'vane verify' shows where; convert the graph again");
    }
}
