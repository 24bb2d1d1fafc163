package dev.vane.engine.solver;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Witness;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;

/**
 * The open part of a peeled graph as a graph of its own. Vertices and slots keep their order, so the k-th undecided
 * slot of the parent is slot k here, and directions go back without another look at the parent's lists.
 */
final class CoreCopy {
    private final Csr parent;
    private final BitArray parentTails;
    private final BitArray members;
    private final SlotPieces pieces;
    private final IntArray membersBeforeWord;
    private final LongArray slotsBeforePiece;
    private final Csr graph;

    CoreCopy(Csr parent, BitArray parentTails, BitArray members, SlotPieces pieces, Arena arena) {
        this.parent = parent;
        this.parentTails = parentTails;
        this.members = members;
        this.pieces = pieces;
        membersBeforeWord = arena.rawInts(members.wordCount());
        slotsBeforePiece = arena.rawLongs(pieces.count());
        int vertices = rankMembers();
        long slots = rankSlots();
        graph = new Csr(arena.rawLongs(vertices + 1L), arena.rawInts(slots));
        graph.offsets().set(vertices, slots);
        forEachList("copying the core", this::copyList);
    }

    Csr graph() {
        return graph;
    }

    private int rankMembers() {
        int count = 0;
        for (long word = 0; word < members.wordCount(); word++) {
            membersBeforeWord.set(word, count);
            count += Long.bitCount(members.word(word));
        }
        return count;
    }

    private long rankSlots() {
        SlotPieces.ListVisitor count = (vertex, from, to, slots) -> slots + parentTails.count(from, to);
        pieces.sum("measuring the core", piece -> {
            slotsBeforePiece.set(piece, pieces.visitLists(piece, members, 0, count));
            return 0;
        });
        long slots = 0;
        for (long piece = 0; piece < pieces.count(); piece++) {
            slots += slotsBeforePiece.get(piece);
            slotsBeforePiece.set(piece, slots - slotsBeforePiece.get(piece));
        }
        return slots;
    }

    private void forEachList(String phase, SlotPieces.ListVisitor visitor) {
        pieces.sum(phase, piece -> pieces.visitLists(piece, members, slotsBeforePiece.get(piece), visitor));
    }

    private int idOf(int parentVertex) {
        long lower = members.word(parentVertex >>> 6) & ((1L << parentVertex) - 1);
        return membersBeforeWord.get(parentVertex >>> 6) + Long.bitCount(lower);
    }

    private long copyList(int vertex, long from, long to, long coreSlot) {
        if (from == parent.begin(vertex)) {
            graph.offsets().set(idOf(vertex), coreSlot);
        }
        for (long first = from; first < to; first += BitArray.WINDOW) {
            coreSlot = copyWindow(first, parentTails.window(first, to), coreSlot);
        }
        return coreSlot;
    }

    private long copyWindow(long firstSlot, long undecided, long coreSlot) {
        IntArray neighbours = graph.neighbours();
        for (long bits = undecided; bits != 0; bits &= bits - 1) {
            neighbours.set(coreSlot++, idOf(parent.neighbour(firstSlot + Long.numberOfTrailingZeros(bits))));
        }
        return coreSlot;
    }

    /** Decides the parent's undecided edges as they are directed here. */
    void returnDirections(BitArray tails) {
        forEachList("collecting directions", (vertex, from, to, coreSlot) -> {
            for (long word = from >>> 6; word << 6 < to; word++) {
                long undecided = parentTails.word(word) & BitArray.maskOf(word, from, to);
                parentTails.setWord(word, parentTails.word(word) & ~headsAmong(undecided, tails, coreSlot));
                coreSlot += Long.bitCount(undecided);
            }
            return coreSlot;
        });
    }

    private static long headsAmong(long undecided, BitArray tails, long coreSlot) {
        long heads = 0;
        for (long bits = undecided; bits != 0; bits &= bits - 1) {
            heads |= Long.lowestOneBit(bits) & (tails.bit(coreSlot++) - 1);
        }
        return heads;
    }

    /** Offers a witness of the copy to the parent. */
    void returnWitness(Witness witness, LowerBound parentBound) {
        parentBound.offer(witness.vertices(), witness.edges(), parentSet -> {
            for (long word = 0; word < members.wordCount(); word++) {
                long outside = headsAmong(members.word(word), witness.members(), membersBeforeWord.get(word));
                parentSet.setWord(word, members.word(word) & ~outside);
            }
        });
    }
}
