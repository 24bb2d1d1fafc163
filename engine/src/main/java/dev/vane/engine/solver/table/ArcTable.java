package dev.vane.engine.solver.table;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.ByteArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.solver.balance.Flow;
import dev.vane.engine.solver.problem.Problem;
import java.util.function.IntConsumer;

/**
 * Some out-edges of every vertex, as a row of heads in memory, so that paths can be found and turned without the
 * graph. One sweep fills the table and one hands its changes back; until then the flow's bits stay as they were.
 *
 * <p>A turned path replaces one head in each of its rows, and ends in a {@link #HOLE}. A vertex lends a run of its
 * out-edges that starts at a hashed slot and wraps around, so the table need not remember which slots these were.
 */
final class ArcTable {
    /** A place for an edge that the vertex has room for. */
    static final int HOLE = -1;

    /** A place that holds no edge and takes none. */
    static final int VACANT = -2;

    private static final int UNCHANGED = -3;
    private static final int MAX_SKIPPED = 255;

    final TableRows rows;
    final IntArray heads;

    /** An estimate from below of each vertex's distance to a hole. */
    final ByteArray heights;

    private final Flow flow;
    private final Csr graph;
    private final BitArray tails;
    private final Problem problem;
    private final int bound;
    private final long seed;

    /** How many out-edges after the hashed slot each row's run starts. */
    private final ByteArray skipped;

    /** The vertices whose rows may have changed. */
    private final BitArray touched;

    ArcTable(Flow flow, TableRows rows, long seed, Arena arena) {
        this.flow = flow;
        this.rows = rows;
        this.seed = seed;
        problem = flow.problem;
        graph = problem.graph;
        tails = problem.tails;
        bound = flow.bound();
        heads = arena.rawInts(rows.placeCount());
        skipped = arena.rawBytes(graph.vertexCount());
        heights = arena.bytes(graph.vertexCount());
        touched = arena.bits(graph.vertexCount());
    }

    /** A vertex of the crowd starts its run with an edge that leaves the crowd, if it has one. */
    void fill(BitArray crowd) {
        problem.sweep("lending edges to a table", (worker, first, count) -> {
            for (int vertex = first; vertex != first + count; vertex++) {
                fillRow(vertex, crowd);
            }
            return 0;
        });
        problem.trace.read(Math.min(graph.edgeCount(), heads.length()));
    }

    private void fillRow(int vertex, BitArray crowd) {
        int load = flow.loads.get(vertex);
        int width = rows.widthOf(vertex);
        int lent = lentOf(load, width);
        int holes = Math.min(width - lent, Math.max(0, bound - load));
        skipped.set(vertex, (byte) (lent < load && crowd.get(vertex) ? edgesBeforeExit(vertex, crowd) : 0));
        long row = rows.begin(vertex);
        long slot = lent == 0 ? 0 : firstLent(vertex);
        for (int place = 0; place < lent; place++, slot = outSlotFrom(vertex, slot + 1)) {
            heads.set(row + place, graph.neighbour(slot));
        }
        heads.fill(row + lent, row + lent + holes, HOLE);
        heads.fill(row + lent + holes, row + width, VACANT);
        heights.set(vertex, (byte) (holes > 0 ? 0 : 1));
    }

    /** Up to half of a row is kept for holes. */
    private int lentOf(int load, int width) {
        return Math.min(load, width - Math.min(width / 2, Math.max(0, bound - load)));
    }

    private int edgesBeforeExit(int vertex, BitArray crowd) {
        long slot = hashedSlot(vertex);
        for (int count = 0; count < Math.min(flow.loads.get(vertex), MAX_SKIPPED + 1); count++) {
            if (!crowd.get(graph.neighbour(slot))) {
                return count;
            }
            slot = outSlotFrom(vertex, slot + 1);
        }
        return 0;
    }

    private long hashedSlot(int vertex) {
        long hash = ((vertex ^ seed) * Problem.MIX) >>> Integer.SIZE;
        return outSlotFrom(vertex, graph.begin(vertex) + ((hash * graph.degree(vertex)) >>> Integer.SIZE));
    }

    private long firstLent(int vertex) {
        long slot = hashedSlot(vertex);
        for (int count = skipped.getUnsigned(vertex); count > 0; count--) {
            slot = outSlotFrom(vertex, slot + 1);
        }
        return slot;
    }

    private long outSlotFrom(int vertex, long from) {
        long end = graph.end(vertex);
        long slot = tails.nextSet(from, end);
        return slot < end ? slot : tails.nextSet(graph.begin(vertex), end);
    }

    void touch(int vertex) {
        if (!touched.get(vertex)) {
            touched.setAtomically(vertex);
        }
    }

    /** The sweep may be stopped and changes no bit; the bits then change all at once, without reading a list. */
    void handBack() {
        problem.sweep("taking edges back", (worker, first, count) -> forTouched(first, this::locateChanges));
        problem.job
                .workers()
                .stopSignal()
                .ignoreDuring(() -> problem.sumWords((worker, first, count) -> forTouched(first, this::applyChanges)));
    }

    private long forTouched(int first, IntConsumer action) {
        for (long bits = touched.word(first >>> 6); bits != 0; bits &= bits - 1) {
            action.accept(first + Long.numberOfTrailingZeros(bits));
        }
        return 0;
    }

    private int lentBy(int vertex) {
        return lentOf((int) tails.count(graph.begin(vertex), graph.end(vertex)), rows.widthOf(vertex));
    }

    /** Replaces each new head by its place in the vertex's list. */
    private void locateChanges(int vertex) {
        long row = rows.begin(vertex);
        int lent = lentBy(vertex);
        long slot = lent == 0 ? 0 : firstLent(vertex);
        for (int place = 0, width = rows.widthOf(vertex); place < width; place++) {
            int head = heads.get(row + place);
            if (place < lent && head == graph.neighbour(slot)) {
                heads.set(row + place, UNCHANGED);
            } else if (head >= 0) {
                heads.set(row + place, (int) (flow.slotOfEdge(vertex, head) - graph.begin(vertex)));
            }
            slot = place + 1 < lent ? outSlotFrom(vertex, slot + 1) : slot;
        }
    }

    private void applyChanges(int vertex) {
        long row = rows.begin(vertex);
        int lent = lentBy(vertex);
        long slot = lent == 0 ? 0 : firstLent(vertex);
        for (int place = 0; place < lent; place++, slot = outSlotFrom(vertex, slot + 1)) {
            if (heads.get(row + place) != UNCHANGED) {
                tails.unsetAtomically(slot);
            }
        }
        for (int place = 0, width = rows.widthOf(vertex); place < width; place++) {
            if (heads.get(row + place) >= 0) {
                tails.setAtomically(graph.begin(vertex) + heads.get(row + place));
            }
        }
    }
}
