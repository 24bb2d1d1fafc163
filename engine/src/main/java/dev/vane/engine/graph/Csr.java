package dev.vane.engine.graph;

import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.memory.MappedFile;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A simple undirected graph in compressed sparse row form. Each edge has two <em>slots</em>, one in the list of each of
 * its ends, and every list ascends strictly.
 *
 * <p>The accessors test what they have read, which costs one predictable branch. If a mapped file is cut short, the JVM
 * skips the failing loads and reports them late, and the leftovers in their place must not be used as indices.
 */
public final class Csr {
    public static final long MAX_VERTICES = Integer.MAX_VALUE;
    public static final long MAX_EDGES = 1L << 40;

    private final LongArray offsets;
    private final IntArray neighbours;
    private final @Nullable MappedFile file;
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
        this(offsets, neighbours, null);
    }

    /** For neighbours that lie in a mapped file. */
    public Csr(LongArray offsets, IntArray neighbours, @Nullable MappedFile file) {
        this.file = file;
        this.offsets = offsets;
        this.neighbours = neighbours;
        vertexCount = (int) (offsets.length() - 1);
        offsetLimit = neighbours.length() + 1;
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

    public int degree(int vertex) {
        return (int) (end(vertex) - begin(vertex));
    }

    public int neighbour(long slot) {
        return Objects.checkIndex(neighbours.get(slot), vertexCount);
    }

    /** The slot of {@code neighbour} in the list of {@code vertex}. The edge must exist. */
    public long slotOf(int vertex, int neighbour) {
        long slot = begin(vertex);
        for (long width = end(vertex) - slot; width > 1; ) {
            long half = width >>> 1;
            // Arithmetic instead of a branch, which would be mispredicted half of the time.
            slot += half & ~((long) (neighbour - neighbours.get(slot + half)) >> 63);
            width -= half;
        }
        return slot;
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
