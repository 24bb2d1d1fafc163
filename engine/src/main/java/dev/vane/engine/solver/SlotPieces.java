package dev.vane.engine.solver;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.run.Job;
import java.util.function.LongUnaryOperator;

/**
 * Cuts a graph's slots into pieces of whole bit words, the unit of parallel sweeps. No two threads then write the same
 * word, and the list of a hub is shared out like any other slots.
 */
final class SlotPieces {
    private static final int LARGEST_PIECE = 1 << 16;
    private static final int BLOCK = 2048;

    /** Visits the part of one vertex's list that lies in a piece, and hands a number on to the next visit. */
    @FunctionalInterface
    interface ListVisitor {
        long visit(int vertex, long from, long to, long carry);
    }

    /**
     * Visits up to 64 slots that make one bit word. The vertex of slot {@code slot + i} is the largest of
     * {@code vertex} and {@code starts[at]} to {@code starts[at + i]}; the last of these vertices is returned.
     */
    @FunctionalInterface
    interface WordVisitor {
        int visit(long slot, int count, int[] starts, int at, int vertex);
    }

    private final Csr graph;
    private final Job job;
    private final long size;
    private final IntArray firstVertex;

    SlotPieces(Csr graph, Job job, Arena arena) {
        this.graph = graph;
        this.job = job;
        size = job.workers().grain(graph.slotCount(), LARGEST_PIECE);
        firstVertex = arena.rawInts(count() + 1);
        for (long piece = 0; piece <= count(); piece++) {
            firstVertex.set(piece, Math.min(graph.vertexCount(), graph.firstVertexFrom(piece * size + 1)) - 1);
        }
        firstVertex.set(count(), graph.vertexCount() - 1);
    }

    long count() {
        return (graph.slotCount() + size - 1) / size;
    }

    /** Runs the task for each piece in parallel, and adds up the results. */
    long sum(String phase, LongUnaryOperator task) {
        job.progress().phase(phase, count());
        return job.workers().sumRanges(count(), 1, (worker, piece, next) -> {
            long result = task.applyAsLong(piece);
            job.progress().advance(1);
            return result;
        });
    }

    /** Visits the lists of the given vertices within one piece, in order, and returns the last carry. */
    long visitLists(long piece, BitArray vertices, long carry, ListVisitor visitor) {
        long from = piece * size;
        long to = Math.min(graph.slotCount(), from + size);
        long first = firstVertex.get(piece);
        long end = firstVertex.get(piece + 1) + 1L;
        for (long word = first >>> 6; word << 6 < end; word++) {
            long bits = vertices.word(word);
            if (bits != 0) {
                carry = visitLists(word << 6, bits & BitArray.maskOf(word, first, end), from, to, carry, visitor);
            }
        }
        return carry;
    }

    private long visitLists(long firstInWord, long bits, long from, long to, long carry, ListVisitor visitor) {
        for (; bits != 0; bits &= bits - 1) {
            int vertex = (int) firstInWord + Long.numberOfTrailingZeros(bits);
            long begin = Math.max(from, graph.begin(vertex));
            long end = Math.min(to, graph.end(vertex));
            if (begin < end) {
                carry = visitor.visit(vertex, begin, end, carry);
            }
        }
        return carry;
    }

    /**
     * Visits every word of slots. A loop over slots, unlike one over lists, has no branch that depends on the degrees,
     * so on sparse graphs nothing is mispredicted and many cache misses are under way at once.
     */
    void visitWords(String phase, WordVisitor visitor) {
        sum(phase, piece -> {
            int[] starts = new int[(int) Math.min(BLOCK, size)];
            long to = Math.min(graph.slotCount(), (piece + 1) * size);
            int vertex = firstVertex.get(piece);
            for (long slot = piece * size; slot < to; slot += BLOCK) {
                vertex = visitBlock(slot, (int) Math.min(BLOCK, to - slot), starts, vertex, visitor);
            }
            return 0;
        });
    }

    private int visitBlock(long slot, int count, int[] starts, int vertex, WordVisitor visitor) {
        // Marks left from earlier blocks are lower vertices, which the running maximum ignores.
        markStarts(slot, count, starts, vertex);
        for (int at = 0; at < count; at += Long.SIZE) {
            vertex = visitor.visit(slot + at, Math.min(Long.SIZE, count - at), starts, at, vertex);
        }
        return vertex;
    }

    private void markStarts(long slot, int count, int[] starts, int earlierVertex) {
        int vertex = earlierVertex + 1;
        for (long at = graph.begin(vertex) - slot; at < count; at = graph.begin(++vertex) - slot) {
            starts[(int) at] = vertex;
        }
    }
}
