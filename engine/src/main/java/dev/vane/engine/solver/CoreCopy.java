package dev.vane.engine.solver;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Witness;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.memory.MappedFile;
import dev.vane.engine.run.Job;
import dev.vane.engine.store.AtomicFile;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The open part of a peeled graph as a graph of its own, in memory or in a scratch file. Vertices and slots keep their
 * order, so the k-th undecided slot of the parent is slot k here, and directions go back without another look at the
 * parent's lists.
 */
final class CoreCopy implements AutoCloseable {
    private static final String COPYING = "copying the core";
    private static final long NO_LIST = -1;

    private final Csr parent;
    private final BitArray parentTails;
    private final LowerBound parentBound;
    private final BitArray members;
    private final SlotPieces pieces;
    private final Job job;
    private final Arena arena;
    private final IntArray membersBeforeWord;
    private final GroupSet groups;
    private final IntArray groupsBeforeWord;
    private final LongArray slotsBeforePiece;
    private final Level level;
    private @Nullable MappedFile mapping;

    CoreCopy(Csr parent, Peeler peeler, SlotPieces pieces, LowerBound parentBound, boolean inMemory, Job job) {
        this.parent = parent;
        this.parentTails = peeler.tails();
        this.parentBound = parentBound;
        this.members = peeler.open();
        this.pieces = pieces;
        this.job = job;
        arena = job.newArena();
        try {
            membersBeforeWord = ranksOf(members);
            groups = peeler.openGroups();
            groupsBeforeWord = groups.isCoarse() ? ranksOf(groups.bits()) : membersBeforeWord;
            slotsBeforePiece = arena.rawLongs(pieces.count() + 1);
            int vertices = (int) members.count(0, members.length());
            long slots = rankSlots();
            LongArray offsets = arena.rawLongs(vertices + 1L);
            offsets.fill(0, vertices, NO_LIST);
            offsets.set(vertices, slots);
            IntArray neighbours = inMemory ? copyToMemory(offsets, slots) : copyToFile(offsets, slots);
            Csr graph = new Csr(offsets, neighbours, mapping);
            placeEmptyLists(offsets);
            LowerBound bound = new LowerBound(arena.rawBits(vertices), parentBound.value());
            Level.Kind kind = inMemory ? Level.Kind.COPY_IN_MEMORY : Level.Kind.COPY_IN_FILE;
            level = new Level(graph, arena.rawBits(slots), bound, kind, job);
        } catch (RuntimeException | Error failure) {
            free();
            throw failure;
        }
    }

    /** What a copy to a file needs for its buffers. */
    static long bufferBytes(Csr parent, Job job) {
        return SlotPieces.sizeFor(parent, job) * Integer.BYTES * job.threads();
    }

    Level level() {
        return level;
    }

    private IntArray ranksOf(BitArray set) {
        IntArray ranks = arena.rawInts(set.wordCount());
        int count = 0;
        for (long word = 0; word < set.wordCount(); word++) {
            ranks.set(word, count);
            count += Long.bitCount(set.word(word));
        }
        return ranks;
    }

    private long rankSlots() {
        SlotPieces.ListVisitor count = (vertex, from, to, slots) -> slots + parentTails.count(from, to);
        pieces.sum("measuring the core", piece -> {
            slotsBeforePiece.set(piece + 1, pieces.visitLists(piece, members, 0, count));
            return 0;
        });
        slotsBeforePiece.set(0, 0);
        for (long piece = 1; piece <= pieces.count(); piece++) {
            slotsBeforePiece.set(piece, slotsBeforePiece.get(piece - 1) + slotsBeforePiece.get(piece));
        }
        return slotsBeforePiece.get(pieces.count());
    }

    private long slotsIn(long piece) {
        return slotsBeforePiece.get(piece + 1) - slotsBeforePiece.get(piece);
    }

    private IntArray copyToMemory(LongArray offsets, long slots) {
        IntArray neighbours = arena.rawInts(slots);
        pieces.sum(
                COPYING,
                piece -> copyPiece(piece, offsets, neighbours.slice(slotsBeforePiece.get(piece), slotsIn(piece))));
        return neighbours;
    }

    /** The file is deleted as soon as it is mapped, so that nothing is left however the run ends. */
    private IntArray copyToFile(LongArray offsets, long slots) {
        try (AtomicFile file =
                new AtomicFile(Objects.requireNonNull(job.machine().scratch()).resolve("vane-core"))) {
            pieces.sum(COPYING + " to a file", piece -> {
                IntArray buffer = arena.rawInts(slotsIn(piece));
                copyPiece(piece, offsets, buffer);
                file.write(buffer.buffer(0, (int) buffer.byteSize()), slotsBeforePiece.get(piece) * Integer.BYTES);
                arena.free(buffer);
                return 0;
            });
            file.force();
            mapping = MappedFile.open(file.temporaryPath());
            return mapping.bytes().ints(0, slots);
        }
    }

    private long copyPiece(long piece, LongArray offsets, IntArray target) {
        long before = slotsBeforePiece.get(piece);
        return pieces.visitLists(piece, members, 0, (vertex, from, to, copied) -> {
            if (from == parent.begin(vertex)) {
                offsets.set(idOf(vertex), before + copied);
            }
            for (long first = from; first < to; first += BitArray.WINDOW) {
                copied = copyWindow(first, parentTails.window(first, to), target, copied);
            }
            return copied;
        });
    }

    private long copyWindow(long firstSlot, long undecided, IntArray target, long copied) {
        for (long bits = undecided; bits != 0; bits &= bits - 1) {
            target.set(
                    Objects.checkIndex(copied++, target.length()),
                    idOf(parent.neighbour(firstSlot + Long.numberOfTrailingZeros(bits))));
        }
        return copied;
    }

    /** The copy never visits a member that has no slots in the parent. */
    private static void placeEmptyLists(LongArray offsets) {
        for (long vertex = offsets.length() - 2; vertex >= 0; vertex--) {
            if (offsets.get(vertex) == NO_LIST) {
                offsets.set(vertex, offsets.get(vertex + 1));
            }
        }
    }

    private int idOf(int parentVertex) {
        int group = parentVertex >>> groups.shift();
        long lower = groups.bits().word(group >>> 6) & ((1L << group) - 1);
        int groupsBefore = groupsBeforeWord.get(group >>> 6) + Long.bitCount(lower);
        return parentVertex + ((groupsBefore - group) << groups.shift());
    }

    /** Does one step in the copy. A better witness goes to the parent at once, also if the step is stopped. */
    void step() {
        try {
            level.step();
        } finally {
            Witness witness = level.bound.witness();
            parentBound.offer(witness.vertices(), witness.edges(), parentSet -> {
                for (long word = 0; word < members.wordCount(); word++) {
                    parentSet.setWord(word, spread(witness.members(), membersBeforeWord.get(word), members.word(word)));
                }
            });
        }
    }

    /** Decides the parent's undecided edges as they are directed here. */
    void returnDirections() {
        SlotPieces.ListVisitor decide = (vertex, from, to, coreSlot) -> {
            for (long word = from >>> 6; word << 6 < to; word++) {
                long undecided = parentTails.word(word) & BitArray.maskOf(word, from, to);
                parentTails.setWord(
                        word, parentTails.word(word) ^ undecided ^ spread(level.tails, coreSlot, undecided));
                coreSlot += Long.bitCount(undecided);
            }
            return coreSlot;
        };
        pieces.sum(
                "collecting directions",
                piece -> pieces.visitLists(piece, members, slotsBeforePiece.get(piece), decide));
    }

    /** Deals the source's bits from {@code first} on to the set bits of {@code places}. */
    private static long spread(BitArray source, long first, long places) {
        long result = 0;
        for (long bits = places; bits != 0; bits &= bits - 1) {
            result |= Long.lowestOneBit(bits) & -source.bit(first++);
        }
        return result;
    }

    private void free() {
        if (mapping != null) {
            mapping.close();
        }
        arena.close();
    }

    @Override
    public void close() {
        level.close();
        free();
    }
}
