package dev.vane.engine.kernel;

import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.Bits;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.memory.OffHeapArray;
import java.util.Objects;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Copies some vertices of a graph with some of their slots. Both keep their order, and the copy remembers which slots it has taken. So
 * bits for the slots go back and forth without another look at the parent's lists.
 */
public final class Subgraph {
    /** The lists of so many pieces are read twice, first to choose, and stay in the page cache in between. */
    private static final int LEAST_GROUP = 64;

    private static final int GROUP_PER_THREAD = 4;
    private static final int RENAMED_AT_ONCE = 256;

    public final LongArray offsets;

    private final Workspace parent;
    private final SlotPieces pieces;
    private final BitArray members;
    private final LongArray slotsBeforePiece;
    /** Null if the vertices keep their ids. */
    private final @Nullable IntArray membersBeforeWord;
    /** Whether a slot is copied. With {@link #marksBeforePiece} only the members' slots have a bit, and each piece starts a new word. */
    private final BitArray chosen;

    private final @Nullable LongArray marksBeforePiece;
    /** The marks of earlier groups, if only those of one are kept. */
    private long droppedMarks;

    private Subgraph(Workspace parent, BitArray members, @Nullable BitArray slots, boolean renumbers, Arena arena) {
        this.parent = parent;
        this.members = members;
        pieces = parent.pieces;
        slotsBeforePiece = arena.longs(pieces.count() + 1);
        membersBeforeWord = renumbers ? arena.rawInts(members.wordCount()) : null;
        offsets = arena.rawLongs(
                1L + (membersBeforeWord != null ? members.countByWords(membersBeforeWord) : members.length()));
        marksBeforePiece = slots == null ? rankMarks(arena) : null;
        chosen = slots != null
                ? slots
                : arena.rawBits(renumbers ? memberSlots() : Math.min(memberSlots(), groupSlots(parent)));
    }

    /** These slots of the members, each of which has a list. They must not change while the copy is in use. {@link #copyPiece} copies them. */
    public static Subgraph ofSlots(Workspace parent, BitArray members, BitArray slots, Arena arena) {
        Subgraph part = new Subgraph(parent, members, slots, true, arena);
        SlotPieces.ListVisitor count = (vertex, from, to, before) -> before + slots.count(from, to);
        parent.pieces.forEach("measuring the core", (worker, piece) -> {
            part.slotsBeforePiece.set(piece + 1, parent.pieces.visitLists(piece, members, 0, count));
            return 0;
        });
        part.offsets.set(part.vertexCount(), part.slotsBeforePiece.accumulate(0, parent.pieces.count()));
        return part;
    }

    /** The edges among the members, each of which has a list. {@link #fill} finds and copies them. */
    public static Subgraph induced(Workspace parent, BitArray members, Arena arena) {
        return new Subgraph(parent, members, null, true, arena);
    }

    /** The same for any members, who keep their ids. Nothing can go back from this copy. */
    public static Subgraph inducedWithIds(Workspace parent, BitArray members, Arena arena) {
        Subgraph part = new Subgraph(parent, members, null, false, arena);
        part.offsets.fill(0, part.offsets.length(), Long.MAX_VALUE);
        return part;
    }

    /** What that takes beside its offsets and its lists. */
    public static long bytesWithIds(Workspace parent) {
        return (2 * parent.pieces.count() + 2) * Long.BYTES + BitArray.bytesFor(groupSlots(parent));
    }

    private static long groupSlots(Workspace parent) {
        return Math.min(parent.pieces.count(), Math.max(LEAST_GROUP, GROUP_PER_THREAD * parent.job.threads()))
                * parent.pieces.size();
    }

    private LongArray rankMarks(Arena arena) {
        LongArray before = arena.longs(pieces.count() + 1);
        SlotPieces.ListVisitor count = (vertex, from, to, slots) -> slots + to - from;
        parent.job
                .workers()
                .forRanges(
                        pieces.count(),
                        1,
                        (worker, piece, next) ->
                                before.set(piece + 1, (pieces.visitLists(piece, members, 0, count) + 63) & -Long.SIZE));
        before.accumulate(0, pieces.count());
        return before;
    }

    private long firstMark(long piece) {
        return marksBeforePiece == null ? 0 : marksBeforePiece.get(piece) - droppedMarks;
    }

    /** An induced copy has no more slots. */
    public long memberSlots() {
        return firstMark(pieces.count()) + droppedMarks;
    }

    public int vertexCount() {
        return (int) offsets.length() - 1;
    }

    /** The copy's slots that come from earlier pieces of the parent. */
    public long slotsBefore(long piece) {
        return slotsBeforePiece.get(piece);
    }

    public long slotsIn(long piece) {
        return slotsBefore(piece + 1) - slotsBefore(piece);
    }

    public long slotCount() {
        return offsets.get(vertexCount());
    }

    /**
     * Makes an induced copy in one pass, and shows each member's list to the {@code onlooker}, who hands its carry on. Returns the number of
     * slots. If they do not fit, it is instead what the lists read so far suggest, negated.
     */
    public long fill(String phase, IntArray lists, SlotPieces.ListVisitor onlooker) {
        parent.job.progress().phase(phase, pieces.count());
        for (long from = 0, to; from < pieces.count(); from = to) {
            to = Math.min(pieces.count(), from + groupSlots(parent) / pieces.size());
            droppedMarks += membersBeforeWord == null ? firstMark(from) : 0;
            pieces.forSome(from, to, (worker, piece) -> choose(piece, onlooker));
            long slots = slotsBeforePiece.accumulate(from, to);
            if (slots > lists.length()) {
                return -(long) ((double) slots / (double) (firstMark(to) + droppedMarks) * (double) memberSlots());
            }
            long first = from;
            parent.job
                    .workers()
                    .forRanges(
                            to - from,
                            1,
                            (worker, index, next) -> copyPiece(
                                    first + index, lists.slice(slotsBefore(first + index), slotsIn(first + index))));
        }
        offsets.set(vertexCount(), slotsBefore(pieces.count()));
        for (long vertex = membersBeforeWord == null ? vertexCount() : 0; vertex > 0; vertex--) {
            offsets.set(vertex - 1, Math.min(offsets.get(vertex - 1), offsets.get(vertex)));
        }
        return slotCount();
    }

    private long choose(long piece, SlotPieces.ListVisitor onlooker) {
        long first = firstMark(piece);
        chosen.asBytes().fill(first / Byte.SIZE, firstMark(piece + 1) / Byte.SIZE, (byte) 0);
        long end = pieces.visitLists(piece, members, first, (vertex, from, to, mark) -> {
            onlooker.visit(vertex, from, to, 0);
            for (long slot = from; slot != to; slot++, mark++) {
                chosen.setWord(mark >>> 6, chosen.word(mark >>> 6) | members.bit(parent.graph.neighbour(slot)) << mark);
            }
            return mark;
        });
        slotsBeforePiece.set(piece + 1, chosen.count(first, end));
        return end - first;
    }

    /** Is shown which of a window of the parent's slots are chosen, and where the first of those is in the copy. */
    private interface WindowTask {
        void run(long first, long bits, long place);
    }

    /** Also sets the offsets. */
    private void forWindows(long piece, WindowTask task) {
        long[] nextMark = {firstMark(piece)};
        pieces.visitLists(piece, members, slotsBefore(piece), (vertex, from, to, place) -> {
            if (from == parent.graph.begin(vertex)) {
                offsets.set(membersBeforeWord == null ? vertex : members.rank(vertex, membersBeforeWord), place);
            }
            long toMarks = marksBeforePiece == null ? 0 : nextMark[0] - from;
            nextMark[0] += to - from;
            for (long first = from; first < to; first += BitArray.WINDOW) {
                long bits = chosen.window(first + toMarks, to + toMarks);
                task.run(first, bits, place);
                place += Long.bitCount(bits);
            }
            return place;
        });
    }

    /** The target takes the neighbours from one piece of the parent. Returns their number. */
    public long copyPiece(long piece, IntArray target) {
        long before = slotsBefore(piece);
        forWindows(piece, (first, bits, place) -> copySlots(first, bits, target, place - before));
        for (long from = 0; membersBeforeWord != null && from < target.length(); from += RENAMED_AT_ONCE) {
            rename(target, from, (int) Math.min(RENAMED_AT_ONCE, target.length() - from), membersBeforeWord);
        }
        return target.length();
    }

    /** The target takes the weights from one piece of the parent, at their places in the copy. Returns their number. */
    public long copyWeights(long piece, LongArray target) {
        forWindows(piece, (first, bits, place) -> {
            for (; bits != 0; bits = Bits.rest(bits)) {
                target.set(place++, parent.graph.weight(first + Bits.first(bits)));
            }
        });
        return slotsIn(piece);
    }

    /** An id of a damaged file is only clamped, which is faster than a check. */
    private void copySlots(long first, long bits, IntArray target, long place) {
        IntArray neighbours = parent.graph.neighbours();
        int last = parent.graph.vertexCount() - 1;
        Problem.below(place + Long.bitCount(bits), target.length() + 1);
        for (int left = Long.bitCount(bits); left > 0; left--, bits = Bits.rest(bits)) {
            int neighbour = neighbours.get(first + Bits.first(bits));
            target.set(place++, Math.min(neighbour & Integer.MAX_VALUE, last));
        }
    }

    /** The first loop only lets the cache misses overlap. */
    private void rename(IntArray ids, long from, int count, IntArray before) {
        if (Workspace.outgrowsCache(members.asBytes())) {
            long sum = 0;
            for (int index = 0; index < count; index++) {
                int word = ids.get(from + index) >>> 6;
                sum += members.word(word) + before.get(word);
            }
            OffHeapArray.use(sum);
        }
        for (int index = 0; index < count; index++) {
            ids.set(from + index, members.rank(ids.get(from + index), before));
        }
    }

    /** Is shown a vertex of the copy, and its id in the parent. */
    @FunctionalInterface
    public interface VertexVisitor {
        void visit(int vertex, int original);
    }

    /** On all threads. */
    public void forEachVertex(VertexVisitor visitor) {
        parent.sumWords((worker, first, count) -> {
            int id = firstId(first);
            for (long bits = members.word(first >>> 6); bits != 0; bits = Bits.rest(bits)) {
                visitor.visit(id++, first + Bits.first(bits));
            }
            return 0;
        });
    }

    private int firstId(int firstOfWord) {
        return Objects.requireNonNull(membersBeforeWord).get(firstOfWord >>> 6);
    }

    /** Makes {@code originals} the parent's vertices that are in this set of the copy. */
    public void returnSet(BitArray set, BitArray originals) {
        parent.sumWords((worker, first, count) -> {
            originals.setWord(first >>> 6, spread(set, firstId(first), members.word(first >>> 6)));
            return 0;
        });
    }

    /** Sets each of the copy's bits, which must be clear, that is set for the same slot of the parent. */
    public void takeBits(BitArray originals, BitArray own) {
        forPieces(piece -> forWindows(piece, (first, bits, place) -> {
            long packed = pack(originals.window(first, first + BitArray.WINDOW), bits);
            setBits(own, place >>> 6, packed << place, piece);
            setBits(own, (place >>> 6) + 1, overhang(packed, place), piece);
        }));
    }

    /** Only the first and the last word of a piece are shared with others. */
    private void setBits(BitArray own, long word, long bits, long piece) {
        if (bits != 0 && (word == slotsBefore(piece) >>> 6 || word == slotsBefore(piece + 1) >>> 6)) {
            own.orWordAtomically(word, bits);
        } else if (bits != 0) {
            own.setWord(word, own.word(word) | bits);
        }
    }

    /** Gives each copied slot of the parent the bit that it has here. */
    public void returnBits(BitArray own, BitArray originals) {
        forPieces(piece -> forWindows(piece, (first, bits, place) -> {
            long values = spread(own, place, bits);
            long word = first >>> 6;
            originals.setWord(word, (originals.word(word) & ~(bits << first)) | values << first);
            if (overhang(bits, first) != 0) {
                originals.setWord(
                        word + 1, (originals.word(word + 1) & ~overhang(bits, first)) | overhang(values, first));
            }
        }));
    }

    /** For work that needs no lists, which therefore are not read ahead. */
    private void forPieces(LongConsumer task) {
        parent.job.workers().forRanges(task.getClass(), pieces.count(), 1, (worker, piece, next) -> task.accept(piece));
    }

    /** Of bits that start at this index, those in the next word. */
    private static long overhang(long bits, long index) {
        return bits >>> 1 >>> ~index;
    }

    /** Deals the source's bits from {@code first} on to the set bits of {@code places}. */
    private static long spread(BitArray source, long first, long places) {
        long result = 0;
        for (long bits = places; bits != 0; bits = Bits.rest(bits)) {
            result |= Bits.firstIf(-source.bit(first++), bits);
        }
        return result;
    }

    /** The reverse of {@link #spread}. */
    private static long pack(long source, long places) {
        long result = 0;
        int count = 0;
        for (long bits = places; bits != 0; bits = Bits.rest(bits)) {
            result |= ((source >>> Bits.first(bits)) & 1) << count++;
        }
        return result;
    }
}
