package dev.vane.engine.densest;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.DensestSubgraph;
import dev.vane.engine.graph.Density;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.memory.OffHeapArray;
import dev.vane.engine.solver.problem.ListBatch;
import dev.vane.engine.solver.problem.Problem;
import dev.vane.engine.solver.problem.SlotPieces;
import java.util.function.IntToLongFunction;

/**
 * An orientation in fractions. Each edge has {@link #units} to share between its ends, and a vertex's <em>surplus</em> is
 * what it gets beyond the density that is being tested. It is <em>excess</em> above 0 and <em>room</em> below.
 */
final class Shares {
    final Problem problem;
    final LongArray surplus;

    /** What each slot's vertex gets. The two slots of an edge add up to the units. */
    final IntArray held;

    private final Csr graph;
    private Density density = new Density(0, 1);
    private int units;

    /** Starts from the problem's directions. */
    Shares(Problem problem, Density first, Arena arena) {
        this.problem = problem;
        graph = problem.graph;
        surplus = arena.rawLongs(graph.vertexCount());
        held = arena.rawInts(graph.slotCount());
        recount(first, this::takeDirections);
    }

    Density density() {
        return density;
    }

    /** As many as fit an int and make the density a whole number of them. */
    int units() {
        return units;
    }

    /** Brings the shares of short lists into the cache. */
    void fetch(ListBatch batch) {
        long lines = 0;
        for (int index = 0; index != batch.count; index++) {
            lines += held.get(Math.min(batch.begins[index], graph.slotCount() - 1))
                    + held.get(Math.max(0, batch.ends[index] - 1));
        }
        OffHeapArray.use(lines);
    }

    /** Keeps the shares as well as the new units allow. */
    void test(Density next) {
        int before = units;
        recount(next, vertex -> rescale(vertex, before));
    }

    private void recount(Density next, IntToLongFunction load) {
        long scale = Integer.MAX_VALUE / next.denominator();
        long capacity = next.numerator() * scale;
        density = next;
        units = (int) (next.denominator() * scale);
        problem.sweep("sharing edges", (worker, first, count) -> {
            for (int vertex = first; vertex != first + count; vertex++) {
                surplus.set(vertex, load.applyAsLong(vertex) - capacity);
            }
            return 0;
        });
        problem.trace.read(graph.slotCount());
    }

    private long takeDirections(int vertex) {
        long begin = graph.begin(vertex);
        long end = graph.end(vertex);
        for (long slot = begin; slot != end; slot++) {
            held.set(slot, units & -(int) problem.tails.bit(slot));
        }
        return problem.tails.count(begin, end) * units;
    }

    /** Both ends round the lower end's share down. */
    private long rescale(int vertex, int before) {
        long load = 0;
        for (long slot = graph.begin(vertex), end = graph.end(vertex); slot != end; slot++) {
            long old = held.get(slot);
            long share = units & -old >> 63;
            if (old * (before - old) != 0) {
                share = vertex < graph.neighbour(slot) ? old * units / before : units - (before - old) * units / before;
            }
            held.set(slot, (int) share);
            load += share;
        }
        return load;
    }

    /** Gives each edge to the end that has more of it, and lists what the other ends have. */
    IntArray direct(Arena result) {
        problem.changed();
        try (Arena arena = problem.job.newArena()) {
            LongArray before = arena.longs(problem.pieces.count() + 1);
            problem.pieces.forEach("directing edges", (worker, piece) -> {
                before.set(piece + 1, problem.pieces.visitLists(piece, problem.open, 0, this::directSlots));
                return 0;
            });
            for (long piece = 1; piece < before.length(); piece++) {
                before.set(piece, before.get(piece - 1) + before.get(piece));
            }
            IntArray splits = result.rawInts(before.get(before.length() - 1) * DensestSubgraph.INTS_PER_SPLIT);
            SlotPieces.ListVisitor list = (vertex, from, to, index) -> listSplits(vertex, from, to, splits, index);
            problem.pieces.forEach("listing split edges", (worker, piece) -> {
                problem.pieces.visitLists(
                        piece, problem.open, before.get(piece) * DensestSubgraph.INTS_PER_SPLIT, list);
                return 0;
            });
            return splits;
        }
    }

    private long directSlots(int vertex, long from, long to, long splits) {
        BitArray tails = problem.tails;
        for (long first = from; first < to; first = (first | 63) + 1) {
            long bits = 0;
            for (long slot = first, end = Math.min(to, (first | 63) + 1); slot != end; slot++) {
                long share = held.get(slot);
                long lead = 2 * share - units;
                long isTail = (lead != 0 ? -lead : vertex - graph.neighbour(slot)) >>> 63;
                bits |= isTail << slot;
                splits += isTail & (share - units) >>> 63;
            }
            tails.setWord(first >>> 6, (tails.word(first >>> 6) & ~BitArray.maskOf(first >>> 6, first, to)) | bits);
        }
        return splits;
    }

    private long listSplits(int vertex, long from, long to, IntArray splits, long index) {
        for (long slot = from; slot != to; slot++) {
            int share = held.get(slot);
            if ((long) share * (units - share) != 0 && problem.tails.get(slot)) {
                splits.set(index++, vertex);
                splits.set(index++, graph.neighbour(slot));
                splits.set(index++, units - share);
            }
        }
        return index;
    }
}
