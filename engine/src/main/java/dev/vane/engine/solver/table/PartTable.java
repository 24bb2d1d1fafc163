package dev.vane.engine.solver.table;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.kernel.LowerBound;
import dev.vane.engine.kernel.MemoryPlan;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.kernel.SlotPieces;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.solver.balance.Flow;
import dev.vane.engine.solver.balance.PushRelabel;

/**
 * Some vertices of a flow and the edges among them, as a small graph in memory. Their other out-edges are fixed loads.
 * One pass fills the table. It notes which slots it has borrowed, so the new directions go back without another.
 */
final class PartTable {
    /** The lists of so many pieces are read twice, first to count, and stay in the page cache in between. */
    private static final int PIECES_PER_GROUP = 64;

    private final Flow flow;
    private final Problem parent;
    private final Csr graph;
    private final SlotPieces pieces;
    private final Arena arena;
    private final BitArray members;
    private final IntArray membersBeforeWord;
    private final int vertices;

    /** For each slot of a member, whether it is in the table. Each piece starts a new word. */
    private final BitArray borrowed;

    private final LongArray borrowedBeforePiece;
    private final LongArray slotsBeforePiece;
    private final LongArray offsets;
    private final IntArray loads;
    private final IntArray neighbours;
    private final BitArray tails;

    /** It takes all free memory, which must be enough for these members without edges. */
    PartTable(Flow flow, BitArray members, Arena arena) {
        this.flow = flow;
        this.members = members;
        this.arena = arena;
        parent = flow.problem;
        graph = parent.graph;
        pieces = parent.pieces;
        long available = parent.job.memory().available();
        membersBeforeWord = arena.rawInts(members.wordCount());
        vertices = members.countByWords(membersBeforeWord);
        borrowedBeforePiece = arena.longs(pieces.count() + 1);
        slotsBeforePiece = arena.longs(pieces.count() + 1);
        SlotPieces.ListVisitor count = (vertex, from, to, slots) -> slots + to - from;
        parent.job.workers().forRanges(pieces.count(), 1, (worker, piece, next) -> {
            borrowedBeforePiece.set(piece + 1, (pieces.visitLists(piece, members, 0, count) + 63) & -Long.SIZE);
        });
        long memberSlots = borrowedBeforePiece.accumulate(0, pieces.count());
        long free = available - bytesFor(parent, vertices, memberSlots, 0);
        long capacity = Math.max(0, Math.min(memberSlots, free * 2 / 9));
        borrowed = arena.bits(memberSlots);
        offsets = arena.rawLongs(vertices + 1L);
        loads = arena.rawInts(vertices);
        neighbours = arena.rawInts(capacity);
        tails = arena.bits(capacity);
    }

    /** With what balancing it needs, which leaves room for the offsets in the lean layout. */
    static long bytesFor(Problem parent, long vertices, long memberSlots, long edges) {
        long ranks = parent.open.byteSize() / 2 + (parent.pieces.count() + 1) * 3 * Long.BYTES;
        return ranks + memberSlots / 8 + MemoryPlan.leanBytes(vertices, 0, parent.job.threads()) + 9 * edges;
    }

    /** Returns the number of edges. If they do not fit, it is instead what the lists read so far suggest, negated. */
    long fill() {
        parent.job.progress().phase("copying edges to a table", pieces.count());
        for (long from = 0, to; from < pieces.count(); from = to) {
            to = Math.min(pieces.count(), from + PIECES_PER_GROUP);
            pieces.forSome(from, to, (worker, piece) -> markPiece(piece));
            long slots = slotsBeforePiece.accumulate(from, to);
            if (slots > neighbours.length()) {
                return -(long) ((double) slots / (double) borrowedBeforePiece.get(to) * (double) borrowed.length() / 2);
            }
            long first = from;
            parent.job.workers().forRanges(to - from, 1, (worker, index, next) -> copyPiece(first + index));
        }
        offsets.set(vertices, slotsBeforePiece.get(pieces.count()));
        return offsets.get(vertices) / 2;
    }

    private long markPiece(long piece) {
        long first = borrowedBeforePiece.get(piece);
        long end = pieces.visitLists(piece, members, first, (vertex, from, to, mark) -> {
            for (long slot = from; slot != to; slot++, mark++) {
                borrowed.setWord(mark >>> 6, borrowed.word(mark >>> 6) | members.bit(graph.neighbour(slot)) << mark);
            }
            return mark;
        });
        slotsBeforePiece.set(piece + 1, borrowed.count(first, end));
        return end - first;
    }

    /** Work on a borrowed slot of the graph, and on its place in the table. */
    private interface SlotTask {
        void run(long slot, long place);
    }

    private void copyPiece(long piece) {
        forBorrowed(piece, (slot, place) -> {
            neighbours.set(place, members.rank(graph.neighbour(slot), membersBeforeWord));
            if (parent.tails.get(slot)) {
                setDirection(piece, place);
            }
        });
    }

    /** Only the first and the last word of a piece are shared with others. */
    private void setDirection(long piece, long place) {
        if (place - slotsBeforePiece.get(piece) < Long.SIZE || slotsBeforePiece.get(piece + 1) - place <= Long.SIZE) {
            tails.setAtomically(place);
        } else {
            tails.set(place);
        }
    }

    /** Also sets the offsets. */
    private void forBorrowed(long piece, SlotTask task) {
        long[] next = {slotsBeforePiece.get(piece)};
        pieces.visitLists(piece, members, borrowedBeforePiece.get(piece), (vertex, from, to, mark) -> {
            if (from == graph.begin(vertex)) {
                offsets.set(members.rank(vertex, membersBeforeWord), next[0]);
            }
            long end = mark + to - from;
            for (long first = mark; first < end; first += BitArray.WINDOW) {
                for (long bits = borrowed.window(first, end); bits != 0; bits &= bits - 1) {
                    task.run(from + first - mark + Long.numberOfTrailingZeros(bits), next[0]++);
                }
            }
            return end;
        });
    }

    /** Moves what excess it can, and then changes the flow all at once. Returns the excess that the members had. */
    long balance() {
        long slots = offsets.get(vertices);
        Csr copy = new Csr(offsets, neighbours.slice(0, slots), graph.kind(), null);
        LowerBound bound = new LowerBound(
                arena.rawBits(vertices), flow.bound(), parent.job.workers().stopSignal());
        exchangeLoads(false);
        try (Problem problem = new Problem(copy, tails, bound, false, parent.job, parent.trace)) {
            Flow inner = new Flow(problem, loads, arena);
            long excess = inner.excess();
            parent.trace.asOneStep(new PushRelabel(inner)::saturate);
            parent.job.workers().stopSignal().ignoreDuring(this::handBack);
            return excess;
        }
    }

    private void handBack() {
        BitArray directions = parent.tails;
        SlotTask restore = (slot, place) -> directions.setWord(
                slot >>> 6, directions.word(slot >>> 6) ^ (directions.bit(slot) ^ tails.bit(place)) << slot);
        parent.job.workers().forRanges(pieces.count(), 1, (worker, piece, next) -> forBorrowed(piece, restore));
        exchangeLoads(true);
        flow.recount();
    }

    private void exchangeLoads(boolean back) {
        parent.sumWords((worker, first, count) -> {
            int id = membersBeforeWord.get(first >>> 6);
            for (long bits = members.word(first >>> 6); bits != 0; bits &= bits - 1, id++) {
                int vertex = first + Long.numberOfTrailingZeros(bits);
                if (back) {
                    flow.loads.set(vertex, loads.get(id));
                } else {
                    loads.set(id, flow.loads.get(vertex));
                }
            }
            return 0;
        });
    }
}
