package dev.vane.engine.solver;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Applies a {@link Rule} in one parallel pass over the slots, in file order and without atomic operations. */
final class RuleSweep {
    /** Below this share of set bits, picking them out is faster than applying the rule to all. */
    private static final int SPARSE_SHARE = 3;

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
            long to = pieces.end(piece);
            for (long slot = pieces.begin(piece); slot < to; slot += Long.SIZE) {
                vertex = writeWord(vertex, slot, Math.min(to, slot + Long.SIZE), loads);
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

    /** Returns the vertex of the word's last slot. */
    private int writeWord(int vertex, long from, long to, @Nullable IntArray loads) {
        long word = 0;
        int load = loads == null ? 0 : loads.get(vertex);
        for (long slot = from; ; vertex++, load = 0) {
            long end = Math.min(to, graph.end(Objects.checkIndex(vertex, graph.vertexCount())));
            if (slot < end) {
                long claims = rule.claims(vertex, graph, slot, end);
                word |= claims << slot;
                load += Long.bitCount(claims);
                slot = end;
            }
            if (loads != null) {
                loads.set(vertex, load);
            }
            if (slot == to) {
                tails.setWord(from >>> 6, word);
                return vertex;
            }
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
        for (long slot = from; slot < to; slot = (slot | 63) + 1) {
            long end = Math.min(to, (slot | 63) + 1);
            long mask = -1L >>> (slot - end) << slot;
            long old = tails.word(slot >>> 6);
            tails.setWord(slot >>> 6, (old & ~mask) | claimsAmong((old | assumedBits) & mask, vertex, slot, end));
        }
        return assumedBits;
    }

    private long claimsAmong(long candidates, int vertex, long from, long to) {
        if (Long.bitCount(candidates) * (long) SPARSE_SHARE >= to - from) {
            return candidates & rule.claims(vertex, graph, from, to) << from;
        }
        long claims = 0;
        for (long bits = candidates; bits != 0; bits &= bits - 1) {
            long slot = (from & ~63L) + Long.numberOfTrailingZeros(bits);
            claims |= rule.claims(vertex, graph, slot, slot + 1) << slot;
        }
        return claims;
    }
}
