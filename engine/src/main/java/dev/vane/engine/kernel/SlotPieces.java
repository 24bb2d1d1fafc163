package dev.vane.engine.kernel;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Trace;

/**
 * Cuts a graph's slots into pieces of whole bit words, the unit of parallel sweeps. No two threads then write the same
 * word, and the list of a hub is shared out like any other slots.
 */
public final class SlotPieces {
    private static final int LARGEST_PIECE = 1 << 17;

    /** Visits the part of one vertex's list that lies in a piece, and hands a number on to the next visit. */
    @FunctionalInterface
    public interface ListVisitor {
        long visit(int vertex, long from, long to, long carry);
    }

    private final Csr graph;
    private final Job job;
    private final Trace trace;
    private final long size;
    private final IntArray firstVertex;

    SlotPieces(Csr graph, Job job, Trace trace, Arena arena) {
        this.graph = graph;
        this.job = job;
        this.trace = trace;
        size = job.workers().grain(graph.slotCount(), LARGEST_PIECE);
        firstVertex = arena.rawInts(count() + 1);
        firstVertex.set(0, 0);
        for (long piece = 1; piece < count(); piece++) {
            firstVertex.set(piece, graph.firstVertexFrom(piece * size + 1) - 1);
        }
        firstVertex.set(count(), graph.vertexCount() - 1);
    }

    public long size() {
        return size;
    }

    public long count() {
        return (graph.slotCount() + size - 1) / size;
    }

    public long begin(long piece) {
        return piece * size;
    }

    public long end(long piece) {
        return Math.min(graph.slotCount(), (piece + 1) * size);
    }

    /** The vertex of the piece's first slot; but vertex 0 for the first piece, and the last one for {@link #count}. */
    int firstVertex(long piece) {
        return firstVertex.get(piece);
    }

    /** The vertex that a slot belongs to. */
    public int vertexAt(long slot) {
        return graph.firstVertexFrom(slot + 1, firstVertex(slot / size), firstVertex(slot / size + 1) + 1) - 1;
    }

    /** Work on one piece, which returns the number of slots that it has read. */
    @FunctionalInterface
    public interface PieceTask {
        long run(int worker, long piece);
    }

    /** Runs the task for each piece in parallel. */
    public void forEach(String phase, PieceTask task) {
        job.progress().phase(phase, count());
        forSome(0, count(), task);
    }

    /** The same for the pieces in {@code [from, to)}, within a phase that the caller has begun. */
    public void forSome(long from, long to, PieceTask task) {
        job.workers().forRanges(task.getClass(), to - from, 1, (worker, index, next) -> {
            graph.approach(begin(from + index));
            trace.read(task.run(worker, from + index));
            job.progress().advance(1);
        });
    }

    /** Is shown one word of the slots' bits. */
    @FunctionalInterface
    public interface WordVisitor {
        void visit(long word, long mask);
    }

    /** {@link #visitWords} for all pieces, in parallel. */
    public void forEachWord(String phase, BitArray vertices, WordVisitor visitor) {
        forEach(phase, (worker, piece) -> {
            visitWords(piece, vertices, visitor);
            return 0;
        });
    }

    /** Shows the slots that the given vertices have in one piece. Neighbouring lists come together, and a word may come twice. */
    public void visitWords(long piece, BitArray vertices, WordVisitor visitor) {
        long end = firstVertex(piece + 1) + 1L;
        for (long first = firstVertex(piece), last; (first = vertices.nextSet(first, end)) < end; first = last) {
            last = Math.min(end, first + Long.numberOfTrailingZeros(~(vertices.word(first >>> 6) >>> first)));
            long from = Math.max(begin(piece), graph.begin((int) first));
            long to = Math.min(end(piece), graph.begin((int) last));
            for (long word = from >>> 6; from < to && word << 6 < to; word++) {
                visitor.visit(word, BitArray.maskOf(word, from, to));
            }
        }
    }

    /** Visits the lists of the given vertices within one piece, in order, and returns the last carry. */
    public long visitLists(long piece, BitArray vertices, long carry, ListVisitor visitor) {
        long from = begin(piece);
        long to = end(piece);
        long end = firstVertex(piece + 1) + 1L;
        for (long next = vertices.nextSet(firstVertex(piece), end);
                next < end;
                next = vertices.nextSet(next + 1, end)) {
            long listFrom = Math.max(from, graph.begin((int) next));
            long listTo = Math.min(to, graph.end((int) next));
            if (listFrom < listTo) {
                carry = visitor.visit((int) next, listFrom, listTo, carry);
            }
        }
        return carry;
    }
}
