package dev.vane.engine.kernel;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.Bits;
import dev.vane.engine.memory.ByteArray;
import dev.vane.engine.memory.IntArray;
import java.util.concurrent.atomic.LongAdder;

/**
 * Narrows a set of vertices down, round by round, by their degrees within it. It counts these in a sweep that only reads, in
 * file order. So all threads share it without a letter, and a slot costs a tenth of what telling a neighbour does.
 */
public final class Sieve {
    private static final int MEMBER = 0x80;

    private final Problem problem;
    private final Csr graph;
    private final ByteArray listBytes;
    private final BitArray members;
    private final IntArray membersBeforeWord;

    /** Those of the members, in their order. */
    private final IntArray degrees;

    /** The round in which each vertex was dropped, or {@link #MEMBER}. A byte is looked up twice as fast as a bit. */
    private final ByteArray rounds;

    private int round;
    private int size;
    private long edges;
    private long cost;

    /** It changes the set. The vertices outside count as dropped in a first round. */
    public Sieve(Problem problem, BitArray members, Arena arena) {
        this.problem = problem;
        this.members = members;
        graph = problem.graph;
        membersBeforeWord = arena.rawInts(members.wordCount());
        listBytes = graph.neighbours().asBytes();
        rounds = arena.rawBytes(Long.highestOneBit(2L * graph.vertexCount() - 1));
        arena.zeroed(rounds.slice(0, graph.vertexCount()));
        degrees = arena.rawInts(
                problem.sumWords((worker, first, count) -> mark(first, members.word(first >>> 6), MEMBER)));
    }

    /** Returns the number of these vertices. */
    private long mark(int first, long vertices, int mark) {
        for (long bits = vertices; bits != 0; bits = Bits.rest(bits)) {
            rounds.set(first + Bits.first(bits), (byte) mark);
        }
        return Long.bitCount(vertices);
    }

    /** As last counted. */
    public double density() {
        return (double) edges / Math.max(1, size);
    }

    /** The slots that the last count has read. */
    public long cost() {
        return cost;
    }

    /** Counts the members' degrees, and offers them as the witness. */
    public void count() {
        size = members.countByWords(membersBeforeWord);
        degrees.slice(0, size).clear();
        LongAdder inside = new LongAdder();
        long before = problem.trace.slotsRead();
        SlotPieces.ListVisitor visitor = this::countList;
        problem.pieces.forEach("counting a dense part", (worker, piece) -> {
            long counts = problem.pieces.visitLists(piece, members, 0, visitor);
            inside.add(counts & 0xFFFF_FFFFL);
            return counts >>> Integer.SIZE;
        });
        cost = problem.trace.slotsRead() - before;
        edges = inside.sum() / 2;
        problem.bound.offer(size, edges, members::copyTo);
    }

    /** The high half of the counts is the slots, and the low half those that name a member. */
    private long countList(int vertex, long from, long to, long counts) {
        int inside = membersAmong(from * Integer.BYTES, to * Integer.BYTES);
        if (to - from == graph.degree(vertex)) {
            degrees.set(members.rank(vertex, membersBeforeWord), inside);
        } else {
            degrees.getAndAdd(members.rank(vertex, membersBeforeWord), inside);
        }
        return counts + ((to - from) << Integer.SIZE) + inside;
    }

    /** Those in these bytes of the lists, four at a time. The mask keeps an id of a damaged file inside the table. */
    private int membersAmong(long from, long to) {
        ByteArray lists = listBytes;
        ByteArray marks = rounds;
        long mask = marks.length() - 1;
        long sum = 0;
        long at = from;
        for (; at + 2 * Long.BYTES <= to; at += 2 * Long.BYTES) {
            long first = lists.getLong(at);
            long second = lists.getLong(at + Long.BYTES);
            sum += (marks.get(first & mask) & MEMBER) + (marks.get(first >>> Integer.SIZE & mask) & MEMBER);
            sum += (marks.get(second & mask) & MEMBER) + (marks.get(second >>> Integer.SIZE & mask) & MEMBER);
        }
        for (; at < to; at += Integer.BYTES) {
            sum += marks.get(graph.neighbours().get(at >>> 2) & mask) & MEMBER;
        }
        return (int) (sum / MEMBER);
    }

    /** Once after each count, drops the members of at most this degree. Returns their slots, or 0 if no round is left. */
    public long drop(int degree) {
        return ++round >= MEMBER ? 0 : problem.sumWords((worker, first, count) -> drop(first, degree));
    }

    private long drop(int first, int most) {
        long word = members.word(first >>> 6);
        long place = membersBeforeWord.get(first >>> 6);
        long falling = 0;
        long slots = 0;
        for (long bits = word; bits != 0; bits = Bits.rest(bits)) {
            long degree = degrees.get(place++);
            long falls = Bits.maskIfBelow(degree - 1, most);
            falling |= Long.lowestOneBit(bits) & falls;
            slots += degree & falls;
        }
        mark(first, falling, round);
        members.setWord(first >>> 6, word ^ falling);
        return slots;
    }

    /** Each dropped vertex takes its edges to those of later rounds, and in its own round to higher ids. */
    public void closeDropped() {
        problem.changed();
        SlotPieces.ListVisitor visitor = this::directList;
        problem.pieces.forEach(
                "peeling", (worker, piece) -> problem.pieces.visitLists(piece, problem.open, 0, visitor));
        members.copyTo(problem.open);
    }

    private long directList(int vertex, long from, long to, long read) {
        long own = Math.min((long) MEMBER << Integer.SIZE, (long) rounds.getUnsigned(vertex) << Integer.SIZE | vertex);
        for (long slot = from, stop; slot < to; slot = stop) {
            stop = Math.min(to, (slot | 63) + 1);
            long lost = droppedBefore(own, slot, (int) (stop - slot)) << slot;
            problem.tails.setWord(slot >>> 6, problem.tails.word(slot >>> 6) & ~lost);
        }
        return read + to - from;
    }

    /** Of 1 to 64 slots, those whose neighbour's round and id come before these. */
    private long droppedBefore(long own, long from, int count) {
        Csr lists = graph;
        ByteArray marks = rounds;
        long bits = 0;
        for (int index = 0; index < count; index++) {
            int neighbour = lists.neighbour(from + index);
            bits += bits + Bits.oneIfBelow(((long) marks.getUnsigned(neighbour) << Integer.SIZE) + neighbour, own);
        }
        return Long.reverse(bits) >>> -count;
    }
}
