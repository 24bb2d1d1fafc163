package dev.vane.engine.densest;

import dev.vane.engine.graph.Density;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import java.util.concurrent.atomic.LongAdder;

/**
 * The vertices that may still be in the densest subgraph, and the weight of the edges among them. Each failed test of a density
 * leaves fewer.
 */
final class Contenders {
    final BitArray members;

    private final Subject subject;
    private final Problem problem;
    private final BitArray dropped;
    private long vertices;
    private long weight;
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
        weight = problem.graph.isWeighted()
                ? weightInto(members, members, members, true) / 4
                : problem.graph.edgeCount();
        hidden = subject.hiddenIn(members);
    }

    long vertices() {
        return vertices + hidden;
    }

    long weight() {
        return weight + hidden;
    }

    long countEdges() {
        return problem.graph.isWeighted() ? weightInto(members, members, members, false) / 4 : weight();
    }

    /** Shrinks to a subset, and returns its density. It reads the lists of the smaller side. */
    Density keepOnly(BitArray kept) {
        long lost = problem.sumWords((worker, first, count) -> {
            dropped.setWord(first >>> 6, members.word(first >>> 6) & ~kept.word(first >>> 6));
            return Long.bitCount(dropped.word(first >>> 6));
        });
        vertices -= lost;
        weight = lost < vertices
                ? weight - weightInto(dropped, members, kept, true) / 2
                : weightInto(kept, kept, kept, true) / 4;
        kept.copyTo(members);
        hidden = subject.hiddenIn(members);
        return Density.of(weight(), vertices());
    }

    /** The edges that these vertices have into one set, plus those into the other. Unless it {@code weighs}, each counts 1. */
    private long weightInto(BitArray sources, BitArray one, BitArray other, boolean weighs) {
        LongAdder sum = new LongAdder();
        problem.pieces.forEach("counting a dense part", (worker, piece) -> {
            long[] slots = {0};
            sum.add(problem.pieces.visitLists(piece, sources, 0, (vertex, from, to, inside) -> {
                for (long slot = from; slot != to; slot++) {
                    int neighbour = problem.graph.neighbour(slot);
                    inside += (one.bit(neighbour) + other.bit(neighbour)) * (weighs ? problem.graph.weight(slot) : 1);
                }
                slots[0] += to - from;
                return inside;
            }));
            return slots[0];
        });
        return sum.sum();
    }
}
