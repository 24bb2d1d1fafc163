package dev.vane.engine.solver;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Applies a {@link Rule} in one parallel pass over the slots, in file order and without atomic operations. */
final class RuleSweep {
    /** Below this share of set bits, picking them out is faster than applying the rule to all. */
    private static final int SPARSE_SHARE = 3;

    /** A piece's loop would run in the interpreter for long; a block's is compiled at once. */
    private static final int BLOCK = 1024;

    /** The vertex of the last slot written, its load so far, and the largest load in the piece. */
    private static final class Cursor {
        int vertex;
        int load;
        int largestLoad;
    }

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

    /**
     * Writes every bit, and if {@code loads} is given, each vertex's number of set bits. Returns the largest of these
     * numbers.
     */
    int writeAll(String phase, @Nullable IntArray loads) {
        AtomicInteger largest = new AtomicInteger();
        pieces.sum(phase, piece -> {
            int inPiece = writePiece(piece, loads);
            for (int seen = largest.get(); seen < inPiece && !largest.compareAndSet(seen, inPiece); ) {
                seen = largest.get();
            }
            return 0;
        });
        // A list that lies in several pieces was counted in parts.
        for (long piece = 1; piece < pieces.count(); piece++) {
            int vertex = pieces.firstVertex(piece);
            if (piece == 1 || vertex != pieces.firstVertex(piece - 1)) {
                int load = (int) tails.count(graph.begin(vertex), graph.end(vertex));
                largest.set(Math.max(largest.get(), load));
                if (loads != null) {
                    loads.set(vertex, load);
                }
            }
        }
        return largest.get();
    }

    private int writePiece(long piece, @Nullable IntArray loads) {
        Cursor cursor = new Cursor();
        cursor.vertex = pieces.firstVertex(piece);
        long to = pieces.end(piece);
        for (long slot = pieces.begin(piece); slot < to; slot += BLOCK) {
            writeBlock(cursor, slot, Math.min(to, slot + BLOCK), loads);
        }
        if (loads != null) {
            loads.fill(cursor.vertex + 1L, pieces.firstVertex(piece + 1) + 1L, 0);
        }
        return cursor.largestLoad;
    }

    private void writeBlock(Cursor cursor, long from, long to, @Nullable IntArray loads) {
        for (long slot = from; slot < to; slot += Long.SIZE) {
            writeWord(cursor, slot, Math.min(to, slot + Long.SIZE), loads);
        }
    }

    private void writeWord(Cursor cursor, long from, long to, @Nullable IntArray loads) {
        int vertex = cursor.vertex;
        int load = cursor.load;
        int largest = cursor.largestLoad;
        long word = 0;
        for (long slot = from; ; vertex++, load = 0) {
            long end = Math.min(to, graph.end(Objects.checkIndex(vertex, graph.vertexCount())));
            if (slot < end) {
                long claims = rule.claims(vertex, graph, slot, end);
                word |= claims << slot;
                load += Long.bitCount(claims);
                largest = Math.max(largest, load);
                slot = end;
            }
            if (loads != null) {
                loads.set(vertex, load);
            }
            if (slot == to) {
                break;
            }
        }
        tails.setWord(from >>> 6, word);
        cursor.vertex = vertex;
        cursor.load = load;
        cursor.largestLoad = largest;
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
