package dev.vane.engine.solver.layers;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.kernel.PerWorker;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.kernel.Runs;
import dev.vane.engine.kernel.SlotPieces;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.Bits;
import dev.vane.engine.memory.IntArray;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/**
 * The open vertices of a complete orientation, in <em>parts</em> that can be balanced each on its own. An edge between two parts
 * has its final direction, and is a fixed load of its tail. The edges within a part are <em>movable</em>.
 */
final class Partition implements AutoCloseable {
    static final int CLOSED = -1;

    /** Closed too, in a part that has vertices with one more. Only such a vertex can be in a layer above its load. */
    static final int CLOSED_LIGHT = -2;

    final Problem problem;
    final BitArray movable;

    /** Fixed loads included. */
    final IntArray loads;

    /** Each vertex's part, or a negative number if it is closed. */
    final IntArray ids;

    /** More than any id. */
    int idLimit = 1;

    private final Csr graph;
    private final Arena arena;

    /** All vertices are open and all edges movable, so the flows need not look at those bits yet. The caller sets the ids and the loads. */
    Partition(Problem problem, Arena arena) {
        this.problem = problem;
        this.arena = arena;
        graph = problem.graph;
        movable = arena.rawBits(graph.slotCount());
        loads = arena.rawInts(graph.vertexCount());
        ids = arena.rawInts(graph.vertexCount());
        problem.changed();
        problem.job.workers().stopSignal().ignoreDuring(() -> {
            problem.setAll(problem.open);
            problem.setAll(movable);
        });
    }

    static long bytesFor(long vertices, long edges) {
        return BitArray.bytesFor(2 * edges) + 2 * Integer.BYTES * vertices;
    }

    /** Fixes the loops, and the edges whose ends have different ids. */
    void separateByIds() {
        problem.restrictTo(movable);
        SlotPieces.ListVisitor visitor = (vertex, from, to, read) -> {
            for (long slot = movable.nextSet(from, to); slot < to; slot = movable.nextSet(slot + 1, to)) {
                int neighbour = graph.neighbour(slot);
                if (ids.get(vertex) < 0 || neighbour == vertex || ids.get(neighbour) != ids.get(vertex)) {
                    movable.unset(slot);
                }
            }
            return read + to - from;
        };
        problem.pieces.forEach(
                "separating layers", (worker, piece) -> problem.pieces.visitLists(piece, problem.open, 0, visitor));
    }

    /** Fixes the edges that have one end in the set. That is quicker: a set stays in the cache, and the others' lists are not told apart. */
    void separate(BitArray set) {
        problem.restrictTo(movable);
        SlotPieces pieces = problem.pieces;
        PerWorker<long[]> masks = new PerWorker<>(problem.job, () -> new long[(int) (pieces.size() >>> 6)]);
        pieces.forEach("separating layers", (worker, piece) -> {
            long[] ofMembers = masks.of(worker);
            long firstWord = pieces.begin(piece) >>> 6;
            Arrays.fill(ofMembers, 0);
            pieces.visitWords(piece, set, (word, mask) -> ofMembers[(int) (word - firstWord)] |= mask);
            long read = 0;
            for (long word = firstWord; word << 6 < pieces.end(piece); word++) {
                long slots = movable.word(word);
                movable.setWord(
                        word, slots & ~(ofMembers[(int) (word - firstWord)] ^ namingMembers(set, word << 6, slots)));
                read += Long.bitCount(slots);
            }
            return read;
        });
    }

    private long namingMembers(BitArray set, long first, long slots) {
        long inside = 0;
        for (long bits = slots; bits != 0; bits = Bits.rest(bits)) {
            inside |= Bits.firstIf(-set.bit(graph.neighbour(first + Bits.first(bits))), bits);
        }
        return inside;
    }

    /** The open vertices whose parts pass the test. */
    BitArray select(IntPredicate test, Arena target) {
        BitArray selected = target.rawBits(graph.vertexCount());
        return problem.select(problem.open, vertex -> test.test(ids.get(vertex)), selected);
    }

    /** Closes the parts for which the function gives the greatest load, and not -1. It fixes their edges only if asked to. */
    void close(IntUnaryOperator greatestLoad, boolean fixesEdges) {
        if (fixesEdges) {
            problem.restrictTo(movable);
            try (Arena own = problem.job.newArena()) {
                changeMovable(select(id -> greatestLoad.applyAsInt(id) >= 0, own), movable);
            }
        }
        problem.job
                .workers()
                .stopSignal()
                .ignoreDuring(() -> problem.sumWords((worker, first, count) -> {
                    long open = problem.open.word(first >>> 6);
                    for (long bits = open; bits != 0; bits = Bits.rest(bits)) {
                        int vertex = first + Bits.first(bits);
                        int greatest = greatestLoad.applyAsInt(ids.get(vertex));
                        if (greatest >= 0) {
                            ids.set(vertex, CLOSED + loads.get(vertex) - greatest);
                            open ^= Long.lowestOneBit(bits);
                        }
                    }
                    problem.open.setWord(first >>> 6, open);
                    return 0;
                }));
    }

    /** Turns all movable edges of these vertices, which must be whole parts. It leaves the loads to the caller. */
    void reverse(BitArray vertices) {
        changeMovable(vertices, problem.tails);
        Runs.pack(problem);
    }

    private void changeMovable(BitArray vertices, BitArray target) {
        SlotPieces.WordVisitor flip =
                (word, mask) -> target.setWord(word, target.word(word) ^ (movable.word(word) & mask));
        problem.pieces.forEachWord("sorting layers", vertices, flip);
    }

    @Override
    public void close() {
        arena.close();
    }
}
