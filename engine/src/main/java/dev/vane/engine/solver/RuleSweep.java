package dev.vane.engine.solver;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import org.jspecify.annotations.Nullable;

/** Applies a {@link Rule} in one parallel pass over the slots, in file order and without atomic operations. */
final class RuleSweep {
    /** Small enough that the JIT compiles the block method within the first milliseconds. */
    private static final int BLOCK = 512;

    private final Csr graph;
    private final BitArray tails;
    private final SlotPieces pieces;
    private final Rule rule;

    RuleSweep(Csr graph, BitArray tails, SlotPieces pieces, Rule rule) {
        this.graph = graph;
        this.tails = tails;
        this.pieces = pieces;
        this.rule = rule;
    }

    /** Writes every bit, and if {@code loads} is given, each vertex's number of set bits. */
    void writeAll(String phase, @Nullable IntArray loads) {
        pieces.sum(phase, piece -> {
            int vertex = pieces.firstVertex(piece);
            if (loads != null) {
                loads.set(vertex, 0);
            }
            for (long slot = pieces.begin(piece); slot < pieces.end(piece); slot += BLOCK) {
                vertex = writeBlock(vertex, slot, Math.min(pieces.end(piece), slot + BLOCK), loads);
            }
            if (loads != null) {
                loads.fill(vertex + 1L, pieces.firstVertex(piece + 1) + 1L, 0);
            }
            return 0;
        });
        // A list that lies in several pieces was counted in parts.
        for (long piece = 1; loads != null && piece < pieces.count(); piece++) {
            int vertex = pieces.firstVertex(piece);
            if (piece == 1 || vertex != pieces.firstVertex(piece - 1)) {
                loads.set(vertex, (int) tails.count(graph.begin(vertex), graph.end(vertex)));
            }
        }
    }

    /** Returns the vertex of the block's last slot. */
    private int writeBlock(int vertex, long slot, long blockEnd, @Nullable IntArray loads) {
        long word = 0;
        long load = loads == null ? 0 : loads.get(vertex);
        for (; ; vertex++) {
            long end = graph.end(vertex);
            long prepared = rule.prepare(vertex);
            // Not a counted loop, whose set-up would cost more than most lists do.
            while (slot != end) {
                long claimed = rule.margin(vertex, prepared, graph.neighbour(slot)) >>> 63;
                word += word + claimed;
                load += claimed;
                if ((++slot & 63) == 0 || slot == blockEnd) {
                    tails.setWord((slot - 1) >>> 6, Long.reverse(word << -slot));
                    end = slot == blockEnd ? slot : end;
                }
            }
            if (loads != null) {
                loads.set(vertex, (int) load);
            }
            if (slot == blockEnd) {
                return vertex;
            }
            load = 0;
        }
    }

    /** Clears those set bits of the given vertices that the rule does not claim. */
    void narrow(String phase, BitArray vertices) {
        narrow(phase, vertices, 0);
    }

    /** Writes the bits of the given vertices. */
    void write(String phase, BitArray vertices) {
        narrow(phase, vertices, -1L);
    }

    private void narrow(String phase, BitArray vertices, long assumedBits) {
        SlotPieces.ListVisitor narrowList = this::narrowList;
        pieces.sum(phase, piece -> pieces.visitLists(piece, vertices, assumedBits, narrowList));
    }

    private long narrowList(int vertex, long from, long to, long assumedBits) {
        long prepared = rule.prepare(vertex);
        for (long word = from >>> 6; word << 6 < to; word++) {
            long mask = BitArray.maskOf(word, from, to);
            long old = tails.word(word);
            long kept = old & ~mask;
            for (long bits = (old | assumedBits) & mask; bits != 0; bits &= bits - 1) {
                int neighbour = graph.neighbour((word << 6) + Long.numberOfTrailingZeros(bits));
                kept |= Long.lowestOneBit(bits) & rule.margin(vertex, prepared, neighbour) >> 63;
            }
            tails.setWord(word, kept);
        }
        return assumedBits;
    }
}
