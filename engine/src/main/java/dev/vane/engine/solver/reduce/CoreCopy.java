package dev.vane.engine.solver.reduce;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Witness;
import dev.vane.engine.kernel.LowerBound;
import dev.vane.engine.kernel.MemoryPlan;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.kernel.SlotPieces;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.memory.MappedFile;
import dev.vane.engine.memory.OffHeapArray;
import dev.vane.engine.run.Job;
import dev.vane.engine.store.AtomicFile;
import dev.vane.engine.store.DiskSpace;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The open part of a graph as a graph of its own, in memory or in a scratch file. Vertices and slots keep their order, so
 * the k-th undecided slot of the parent is slot k here, and directions go back without another look at the parent's
 * lists.
 */
public final class CoreCopy implements AutoCloseable {
    private static final String COPYING = "copying the core";
    private static final int LARGEST_SHARE = 3;
    private static final int RENAMED_AT_ONCE = 256;

    private final Problem parent;
    private final BitArray copied;
    private final SlotPieces pieces;
    private final Arena arena;
    private final IntArray membersBeforeWord;
    private final LongArray slotsBeforePiece;
    private final LongArray offsets;
    private @Nullable MappedFile mapping;

    public final Problem problem;

    /** Only if it {@link #fits}. */
    public CoreCopy(Problem parent) {
        this(parent, parent.tails, fitsInMemory(parent));
    }

    /** Copies the open vertices with these of their slots, which must not change while the copy is in use. */
    public CoreCopy(Problem parent, BitArray copied, boolean inMemory) {
        this.parent = parent;
        this.copied = copied;
        pieces = parent.pieces;
        Job job = parent.job;

        arena = job.newArena();
        try {
            membersBeforeWord = arena.rawInts(parent.open.wordCount());
            slotsBeforePiece = arena.rawLongs(pieces.count() + 1);
            int vertices = parent.open.countByWords(membersBeforeWord);
            long slots = rankSlots();
            offsets = arena.rawLongs(vertices + 1L);
            offsets.set(vertices, slots);
            IntArray neighbours = inMemory ? copyToMemory(slots) : copyToFile(slots);
            Csr graph = new Csr(offsets, neighbours, parent.graph.kind(), mapping);
            LowerBound bound = new LowerBound(
                    arena.rawBits(vertices), parent.bound.value(), job.workers().stopSignal());
            boolean streaming = !inMemory && MemoryPlan.mustStream(graph, job);
            problem = new Problem(graph, arena.rawBits(slots), bound, streaming, job, parent.trace);
        } catch (RuntimeException | Error failure) {
            free();
            throw failure;
        }
    }

    /** Whether a part with so many edges is worth a copy. */
    public static boolean pays(Problem parent, long edges) {
        return edges < parent.graph.edgeCount() / LARGEST_SHARE;
    }

    /** The same when nothing more falls, and all peeling would be in vain. A large copy must not push the file out of memory. */
    public static boolean paysAtLast(Problem parent, long edges) {
        Csr graph = parent.graph;
        long bytes = parent.job.memory().used() + 2 * edges * Integer.BYTES;
        return pays(parent, edges)
                || (pays(parent, edges / 2)
                        && !MemoryPlan.mustStream(graph.vertexCount(), graph.edgeCount(), bytes, parent.job));
    }

    /** Whether the open part can be copied and solved. Only a graph that is read from the disk is copied to it. */
    public static boolean fits(Problem parent) {
        if (fitsInMemory(parent)) {
            return true;
        }
        Path scratch = parent.job.machine().scratch();
        // The result may have to share the disk.
        long fileBytes = 2 * parent.openEdges() * Integer.BYTES + parent.tails.byteSize();
        long buffers = parent.pieces.size() * Integer.BYTES * parent.job.threads();
        return parent.streaming && scratch != null && DiskSpace.has(scratch, fileBytes) && fitsWith(parent, buffers);
    }

    public static boolean fitsInMemory(Problem parent) {
        return fitsWith(parent, 2 * parent.openEdges() * Integer.BYTES);
    }

    private static boolean fitsWith(Problem parent, long bytesForLists) {
        return bytesBesideLists(parent, parent.census().sizeFrom(1), parent.openEdges()) + bytesForLists
                <= parent.job.memory().available();
    }

    /** What a copy of this size and its solver need, apart from its neighbours. */
    public static long bytesBesideLists(Problem parent, long vertices, long edges) {
        long ranks = parent.open.byteSize() / 2 + (parent.pieces.count() + 1) * Long.BYTES;
        return ranks + MemoryPlan.csrBytes(vertices, 0) + MemoryPlan.leanBytes(vertices, edges, parent.job.threads());
    }

    private long rankSlots() {
        SlotPieces.ListVisitor count = (vertex, from, to, slots) -> slots + copied.count(from, to);
        pieces.forEach("measuring the core", (worker, piece) -> {
            slotsBeforePiece.set(piece + 1, pieces.visitLists(piece, parent.open, 0, count));
            return 0;
        });
        slotsBeforePiece.set(0, 0);
        return slotsBeforePiece.accumulate(0, pieces.count());
    }

    private long slotsIn(long piece) {
        return slotsBeforePiece.get(piece + 1) - slotsBeforePiece.get(piece);
    }

    private IntArray copyToMemory(long slots) {
        IntArray neighbours = arena.rawInts(slots);
        pieces.forEach(
                COPYING,
                (worker, piece) -> copyPiece(piece, neighbours.slice(slotsBeforePiece.get(piece), slotsIn(piece))));
        return neighbours;
    }

    /** The file is deleted as soon as it is mapped, so that nothing is left however the run ends. */
    private IntArray copyToFile(long slots) {
        Path scratch = Objects.requireNonNull(parent.job.machine().scratch());
        try (AtomicFile file = new AtomicFile(scratch.resolve("vane-core"))) {
            pieces.forEach(COPYING + " to a file", (worker, piece) -> {
                IntArray buffer = arena.rawInts(slotsIn(piece));
                long count = copyPiece(piece, buffer);
                file.write(buffer.buffer(0, (int) buffer.byteSize()), slotsBeforePiece.get(piece) * Integer.BYTES);
                arena.free(buffer);
                return count;
            });
            file.force();
            mapping = MappedFile.open(file.temporaryPath());
            return mapping.bytes().ints(0, slots);
        }
    }

    private long copyPiece(long piece, IntArray target) {
        long before = slotsBeforePiece.get(piece);
        long count = pieces.visitLists(piece, parent.open, 0, (vertex, from, to, done) -> {
            if (from == parent.graph.begin(vertex)) {
                offsets.set(idOf(vertex), before + done);
            }
            for (long first = from; first < to; first += BitArray.WINDOW) {
                long bits = copied.window(first, to);
                Problem.below(done + Long.bitCount(bits), target.length() + 1);
                done = copySlots(first, bits, target, done);
            }
            return done;
        });
        for (long from = 0; from < count; from += RENAMED_AT_ONCE) {
            rename(target, from, (int) Math.min(RENAMED_AT_ONCE, count - from));
        }
        return count;
    }

    /** An id of a damaged file is only clamped, as in a {@link PeelSweep}. */
    private long copySlots(long first, long bits, IntArray target, long place) {
        IntArray neighbours = parent.graph.neighbours();
        int last = parent.graph.vertexCount() - 1;
        for (int left = Long.bitCount(bits); left > 0; left--, bits &= bits - 1) {
            int neighbour = neighbours.get(first + Long.numberOfTrailingZeros(bits));
            target.set(place++, Math.min(neighbour & Integer.MAX_VALUE, last));
        }
        return place;
    }

    /** The first loop only lets the cache misses overlap. */
    private void rename(IntArray ids, long from, int count) {
        BitArray open = parent.open;
        IntArray before = membersBeforeWord;
        if (Problem.outgrowsCache(open.asBytes())) {
            long sum = 0;
            for (int index = 0; index < count; index++) {
                int word = ids.get(from + index) >>> 6;
                sum += open.word(word) + before.get(word);
            }
            OffHeapArray.use(sum);
        }
        for (int index = 0; index < count; index++) {
            ids.set(from + index, open.rank(ids.get(from + index), before));
        }
    }

    private int idOf(int parentVertex) {
        return parent.open.rank(parentVertex, membersBeforeWord);
    }

    /** Is shown a vertex of the copy, and its id in the parent. */
    @FunctionalInterface
    public interface VertexVisitor {
        void visit(int vertex, int original);
    }

    /** On all threads. */
    public void forEachVertex(VertexVisitor visitor) {
        parent.sumWords((worker, first, count) -> {
            int id = membersBeforeWord.get(first >>> 6);
            for (long bits = parent.open.word(first >>> 6); bits != 0; bits &= bits - 1) {
                visitor.visit(id++, first + Long.numberOfTrailingZeros(bits));
            }
            return 0;
        });
    }

    /** The parent's id of each vertex here. */
    public IntArray parentIds(Arena target) {
        IntArray ids = target.rawInts(problem.graph.vertexCount());
        forEachVertex(ids::set);
        return ids;
    }

    /** For a copy that has been copied in turn. Giving directions back needs no lists. */
    public void dropLists() {
        if (mapping == null) {
            arena.free(problem.graph.neighbours());
        }
    }

    /** Makes {@code members} the parent's vertices that are in this set of the copy. */
    public void returnSet(BitArray set, BitArray members) {
        parent.sumWords((worker, first, count) -> {
            int word = first >>> 6;
            members.setWord(word, spread(set, membersBeforeWord.get(word), parent.open.word(word)));
            return 0;
        });
    }

    /** Gives the parent this copy's witness, if it proves more. */
    public void returnWitness() {
        Witness witness = problem.bound.witness();
        parent.bound.offer(witness.vertices(), witness.edges(), members -> returnSet(witness.members(), members));
    }

    /** Directs the edges as they are in the parent. */
    public void takeDirections() {
        BitArray tails = arena.zeroed(problem.tails);
        pieces.forEach(COPYING, (worker, piece) -> {
            long place = slotsBeforePiece.get(piece);
            long pending = 0;
            for (long word = pieces.begin(piece) >>> 6; word << 6 < pieces.end(piece); word++) {
                long directions = parent.tails.word(word);
                for (long bits = copied.word(word); bits != 0; bits &= bits - 1) {
                    pending |= ((directions >>> Long.numberOfTrailingZeros(bits)) & 1) << place;
                    if ((++place & 63) == 0) {
                        tails.orWordAtomically((place - 1) >>> 6, pending);
                        pending = 0;
                    }
                }
            }
            if (pending != 0) {
                tails.orWordAtomically(place >>> 6, pending);
            }
            return 0;
        });
    }

    /** Directs the parent's copied edges as they are here. */
    public void returnDirections() {
        parent.changed();
        parent.setExcess(0);
        BitArray tails = parent.tails;
        SlotPieces.ListVisitor decide = (vertex, from, to, coreSlot) -> {
            for (long word = from >>> 6; word << 6 < to; word++) {
                long undecided = copied.word(word) & BitArray.maskOf(word, from, to);
                tails.setWord(word, (tails.word(word) & ~undecided) | spread(problem.tails, coreSlot, undecided));
                coreSlot += Long.bitCount(undecided);
            }
            return coreSlot;
        };
        pieces.forEach("collecting directions", (worker, piece) -> {
            pieces.visitLists(piece, parent.open, slotsBeforePiece.get(piece), decide);
            return 0;
        });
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
        problem.close();
        free();
    }
}
