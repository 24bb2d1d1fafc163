package dev.vane.converter.export;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.run.Job;
import org.jspecify.annotations.Nullable;

/**
 * What an export shows of a graph.
 *
 * @param members absent for all vertices
 * @param slots those of the out-edges that are shown, or for a kind that needs no result, both slots of each edge that is shown.
 *     Absent for all slots.
 */
record Selection(
        Csr graph, @Nullable BitArray members, @Nullable BitArray slots, long vertices, long edges) {
    private static final int GRAIN = 1 << 17;

    static Selection whole(Csr graph, @Nullable BitArray tails) {
        return new Selection(graph, null, tails, graph.vertexCount(), graph.edgeCount());
    }

    /** The members and the edges among them, in one sweep of their lists. */
    static Selection induced(Csr graph, BitArray members, @Nullable BitArray tails, Job job, Arena arena) {
        BitArray slots = arena.bits(graph.slotCount());
        job.progress().phase("selecting edges", graph.slotCount());
        long count = job.workers().sumRanges(graph.slotCount(), GRAIN, (worker, from, to) -> {
            graph.approach(from);
            markInside(graph, members, from, to, slots);
            for (long word = from >>> 6; tails != null && word << 6 < to; word++) {
                slots.setWord(word, slots.word(word) & tails.word(word));
            }
            job.progress().advance(to - from);
            return slots.count(from, to);
        });
        return new Selection(
                graph, members, slots, members.count(0, graph.vertexCount()), tails == null ? count / 2 : count);
    }

    private static void markInside(Csr graph, BitArray members, long from, long to, BitArray slots) {
        long end = graph.firstVertexFrom(to);
        for (long vertex = members.nextSet(graph.firstVertexFrom(from + 1) - 1, end);
                vertex < end;
                vertex = members.nextSet(vertex + 1, end)) {
            for (long slot = Math.max(from, graph.begin((int) vertex)), stop = Math.min(to, graph.end((int) vertex));
                    slot < stop;
                    slot++) {
                slots.setWord(slot >>> 6, slots.word(slot >>> 6) | members.bit(graph.neighbour(slot)) << slot);
            }
        }
    }

    boolean shows(int vertex) {
        return members == null || members.get(vertex);
    }

    /** The first slot in {@code [from, to)} that is shown, or {@code to}. */
    long nextSlot(long from, long to) {
        return slots == null ? from : slots.nextSet(from, to);
    }

    long slotsIn(long from, long to) {
        return slots == null ? to - from : slots.count(from, to);
    }

    long slotsOf(int vertex) {
        return slotsIn(graph.begin(vertex), graph.end(vertex));
    }
}
