package dev.vane.engine.graph;

import dev.vane.engine.memory.Bits;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.memory.MappedFile;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An undirected graph in compressed sparse row form. Each edge has two <em>slots</em>, one in the list of each of its ends,
 * and every list is sorted. In a multigraph, the slots of one list that name the same neighbour are a <em>run</em>, and a
 * loop has both its slots in its vertex's list.
 *
 * <p>The accessors test what they have read, which costs one predictable branch. If a mapped file is cut short, the JVM
 * skips the failing loads and reports them late, and the leftovers in their place must not be used as indices.
 */
public final class Csr {
    public static final long MAX_VERTICES = Integer.MAX_VALUE;
    public static final long MAX_EDGES = 1L << 40;

    /** The most slots in one list of a multigraph, so that twice their number fits an int. */
    public static final int MAX_MULTIGRAPH_LIST = (1 << 30) - 1;

    /** What the lists may hold. Each kind allows what the one before it does. */
    public enum Kind {
        SIMPLE,
        REPEATS,
        LOOPS
    }

    private final LongArray offsets;
    private final IntArray neighbours;
    private final @Nullable LongArray weights;
    private final @Nullable MappedFile file;
    private final Kind kind;
    private final int vertexCount;
    private final long offsetLimit;
    private @Nullable SlotCheck check;

    /** A test of the slots in {@code [from, to)}, which throws if they are damaged. */
    @FunctionalInterface
    public interface SlotCheck {
        void run(long from, long to);
    }

    /** Vertex {@code v} owns the slots from {@code offsets[v]} up to but excluding {@code offsets[v + 1]}. */
    public Csr(LongArray offsets, IntArray neighbours) {
        this(offsets, neighbours, Kind.SIMPLE, null);
    }

    /** The {@code file} is the one in which the neighbours lie, if they are mapped. */
    public Csr(LongArray offsets, IntArray neighbours, Kind kind, @Nullable MappedFile file) {
        this(offsets, neighbours, null, kind, file);
    }

    private Csr(
            LongArray offsets, IntArray neighbours, @Nullable LongArray weights, Kind kind, @Nullable MappedFile file) {
        this.weights = weights;
        this.kind = neighbours.length() == 0 ? Kind.SIMPLE : kind;
        this.file = file;
        this.offsets = offsets;
        this.neighbours = neighbours;
        vertexCount = (int) (offsets.length() - 1);
        offsetLimit = neighbours.length() + 1;
    }

    /** The same simple graph with a weight for each slot. They lie where the neighbours do. */
    public Csr weighted(LongArray bySlot) {
        return new Csr(offsets, neighbours, bySlot, kind, file);
    }

    public boolean isWeighted() {
        return weights != null;
    }

    /** In {@linkplain WeightUnit units}, and 1 in a graph without weights. */
    public long weight(long slot) {
        return weights == null ? 1 : weights.get(slot);
    }

    public @Nullable LongArray weights() {
        return weights;
    }

    public Kind kind() {
        return kind;
    }

    public boolean isMultigraph() {
        return kind != Kind.SIMPLE;
    }

    public boolean hasLoops() {
        return kind == Kind.LOOPS;
    }

    public int vertexCount() {
        return vertexCount;
    }

    public long edgeCount() {
        return neighbours.length() / 2;
    }

    public long slotCount() {
        return neighbours.length();
    }

    /** The vertex's first slot; for {@code vertexCount()}, the number of slots. */
    public long begin(int vertex) {
        return Objects.checkIndex(offsets.get(vertex), offsetLimit);
    }

    /** One past the vertex's last slot. */
    public long end(int vertex) {
        return Objects.checkIndex(offsets.get(vertex + 1L), offsetLimit);
    }

    /** The length of its list, in which a loop counts twice. */
    public int degree(int vertex) {
        return (int) (end(vertex) - begin(vertex));
    }

    public int neighbour(long slot) {
        return Objects.checkIndex(neighbours.get(slot), vertexCount);
    }

    /** The first slot of {@code neighbour} in the list of {@code vertex}. The edge must exist. */
    public long slotOf(int vertex, int neighbour) {
        long slot = begin(vertex);
        for (long width = end(vertex) - slot; width > 1; ) {
            long half = width >>> 1;
            // Arithmetic instead of a branch, which would be mispredicted half of the time.
            slot += half & Bits.maskIfBelow(neighbours.get(slot + half - 1), neighbour);
            width -= half;
        }
        return slot;
    }

    /** The vertex's first slot that names this neighbour or a higher one, or else the end of its list. */
    public long slotFrom(int vertex, int neighbour) {
        long slot = slotOf(vertex, neighbour);
        return slot < end(vertex) && neighbours.get(slot) < neighbour ? slot + 1 : slot;
    }

    public int loopsAt(int vertex) {
        if (!hasLoops()) {
            return 0;
        }
        long first = slotFrom(vertex, vertex);
        return first == end(vertex) || neighbours.get(first) != vertex
                ? 0
                : (int) (slotFrom(vertex, vertex + 1) - first) / 2;
    }

    /** The first vertex whose list begins at or after {@code slot}, or {@code vertexCount()}. */
    public int firstVertexFrom(long slot) {
        return firstVertexFrom(slot, 0, vertexCount);
    }

    /** The same, if it is known to be from {@code low} to {@code high}. */
    public int firstVertexFrom(long slot, int low, int high) {
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (begin(middle) < slot) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** A sweep calls this as it comes to each range of slots, so that a file can be read ahead of it. */
    public void approach(long slot) {
        if (file != null) {
            file.approach(neighbours, slot * Integer.BYTES);
            if (weights != null) {
                file.approachToo(weights, slot * Long.BYTES);
            }
        }
    }

    /** A sweep that reads all of these slots calls this too, so that they can be checked while they are in memory. */
    public void readWhole(long from, long to) {
        if (check != null) {
            check.run(from, to);
        }
    }

    /** Sets what {@link #readWhole} does. Only while no thread is reading. */
    public void beforeReading(@Nullable SlotCheck slotCheck) {
        check = slotCheck;
    }

    public LongArray offsets() {
        return offsets;
    }

    public IntArray neighbours() {
        return neighbours;
    }
}
