package dev.vane.engine.verify;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.run.Job;
import org.jspecify.annotations.Nullable;

/** Checks that each list of a window ascends strictly and has no loop, and counts the edges inside a vertex set. */
record ListCheck(Csr graph, Window window, @Nullable BitArray members, Findings findings) {
    private static final int GRAIN = 1 << 18;

    /** Returns the number of edges among the members whose lower end is in the window. */
    long run(Job job) {
        long firstSlot = window.begin(window.first());
        return job.workers().sumRanges(window.slotCount(), GRAIN, (worker, from, to) -> {
            long inside = checkSlots(firstSlot + from, firstSlot + to);
            job.progress().advance(to - from);
            return inside;
        });
    }

    private long checkSlots(long from, long to) {
        long inside = 0;
        for (int vertex = graph.firstVertexFrom(from + 1) - 1; window.begin(vertex) < to; vertex++) {
            long start = Math.max(from, window.begin(vertex));
            long end = Math.min(to, window.begin(vertex + 1));
            checkOrder(vertex, start, end);
            if (members != null && members.get(vertex)) {
                inside += higherMembers(vertex, start, end, members);
            }
        }
        return inside;
    }

    private void checkOrder(int vertex, long from, long to) {
        int previous = from > window.begin(vertex) ? window.neighbour(from - 1) : -1;
        for (long slot = from; slot < to; slot++) {
            int neighbour = window.neighbour(slot);
            if (neighbour == vertex) {
                throw findings.malformed("vertex " + findings.name(vertex) + " has a loop");
            }
            if (neighbour <= previous) {
                throw findings.malformed("the neighbours of vertex " + findings.name(vertex) + " do not ascend");
            }
            previous = neighbour;
        }
    }

    private long higherMembers(int vertex, long from, long to, BitArray set) {
        long count = 0;
        for (long slot = from; slot < to; slot++) {
            int neighbour = window.neighbour(slot);
            count += neighbour > vertex ? set.bit(neighbour) : 0;
        }
        return count;
    }
}
