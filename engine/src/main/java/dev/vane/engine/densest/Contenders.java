package dev.vane.engine.densest;

import dev.vane.engine.graph.Density;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.kernel.SlotPieces;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import java.util.concurrent.atomic.LongAdder;

/**
 * The vertices that may still be in the densest subgraph, and the edges among them. Each failed test of a density
 * leaves fewer.
 */
final class Contenders {
    final BitArray members;

    private final Subject subject;
    private final Problem problem;
    private final BitArray dropped;
    private long vertices;
    private long edges;
    private long hidden;

    Contenders(Subject subject, Arena arena) {
        this.subject = subject;
        problem = subject.problem();
        members = arena.rawBits(problem.graph.vertexCount());
        dropped = arena.rawBits(problem.graph.vertexCount());
        admitAll();
    }

    void admitAll() {
        problem.setAll(members);
        vertices = problem.graph.vertexCount();
        edges = problem.graph.edgeCount();
        hidden = subject.hiddenIn(members);
    }

    long vertices() {
        return vertices + hidden;
    }

    long edges() {
        return edges + hidden;
    }

    /** Shrinks to a subset, and returns its density. It reads the lists of the smaller side. */
    Density keepOnly(BitArray kept) {
        long lost = problem.sumWords((worker, first, count) -> {
            dropped.setWord(first >>> 6, members.word(first >>> 6) & ~kept.word(first >>> 6));
            return Long.bitCount(dropped.word(first >>> 6));
        });
        vertices -= lost;
        edges = lost < vertices ? edges - neighboursIn(dropped, members, kept) / 2 : neighboursIn(kept, kept, kept) / 4;
        kept.copyTo(members);
        hidden = subject.hiddenIn(members);
        return Density.of(edges(), vertices());
    }

    /** The neighbours that these vertices have in one set, plus those in the other. */
    private long neighboursIn(BitArray sources, BitArray one, BitArray other) {
        LongAdder sum = new LongAdder();
        SlotPieces.ListVisitor count = (vertex, from, to, inside) -> {
            for (long slot = from; slot != to; slot++) {
                int neighbour = problem.graph.neighbour(slot);
                inside += one.bit(neighbour) + other.bit(neighbour);
            }
            // The high half counts the slots.
            return inside + ((to - from) << Integer.SIZE);
        };
        problem.pieces.forEach("counting a dense part", (worker, piece) -> {
            long counts = problem.pieces.visitLists(piece, sources, 0, count);
            sum.add(counts & 0xFFFF_FFFFL);
            return counts >>> Integer.SIZE;
        });
        return sum.sum();
    }
}
