package dev.vane.engine.verify;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.ByteArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.run.Job;
import org.jspecify.annotations.Nullable;

/**
 * The lists of a range of vertices, for random access. Vertices and slots keep their numbers in the graph.
 *
 * <p>A part of a graph is copied to memory, since the sweep through the rest could push its pages out of the cache.
 */
final class Window {
    /** A budget that would need more sweeps than this is too small to help, and the page cache has to do. */
    private static final int MAX_SWEEPS = 32;

    private static final long COPY_GRAIN = 4L << 20;
    private static final int ROUNDING_BYTES = 64;

    private final int first;
    private final int end;
    private final long firstSlot;
    private final long firstBit;
    private final LongArray offsets;
    private final IntArray neighbours;
    private final @Nullable BitArray tails;

    private Window(int first, int end, Csr graph, @Nullable BitArray allTails, Source source) {
        this.first = first;
        this.end = end;
        firstSlot = graph.begin(first);
        firstBit = firstSlot & -Long.SIZE;
        long slots = graph.begin(end) - firstSlot;
        long bits = graph.begin(end) - firstBit;
        long entries = end - first + 1L;
        offsets = source.of(graph.offsets().slice(first, entries).asBytes()).longs(0, entries);
        neighbours =
                source.of(graph.neighbours().slice(firstSlot, slots).asBytes()).ints(0, slots);
        tails = allTails == null
                ? null
                : source.of(allTails.asBytes().slice(firstBit / Byte.SIZE, BitArray.bytesFor(bits)))
                        .bits(0, bits);
    }

    /** Gives either the mapped bytes themselves or a copy. */
    private interface Source {
        ByteArray of(ByteArray mapped);
    }

    /** The longest window from {@code first} on that fits the budget; at least one vertex. */
    static Window startingAt(int first, Csr graph, @Nullable BitArray tails, Job job, Arena arena) {
        long room = job.memory().available();
        int end = endWithin(Math.max(room, bytesOf(graph, 0, graph.vertexCount()) / MAX_SWEEPS), graph, first);
        boolean copied = end - first < graph.vertexCount() && bytesOf(graph, first, end) <= room;
        return new Window(first, end, graph, tails, mapped -> copied ? copy(mapped, job, arena) : mapped);
    }

    private static int endWithin(long bytes, Csr graph, int first) {
        int fits = first + 1;
        for (int step = 1 << 30; step > 0; step >>= 1) {
            if (step <= graph.vertexCount() - fits && bytesOf(graph, first, fits + step) <= bytes) {
                fits += step;
            }
        }
        return fits;
    }

    private static long bytesOf(Csr graph, int first, int end) {
        long slots = graph.begin(end) - graph.begin(first);
        return (long) Long.BYTES * (end - first) + Integer.BYTES * slots + slots / Byte.SIZE + ROUNDING_BYTES;
    }

    private static ByteArray copy(ByteArray mapped, Job job, Arena arena) {
        ByteArray copy = arena.rawBytes(mapped.length());
        job.progress().phase("loading lists", mapped.length());
        job.workers().forRanges(mapped.length(), COPY_GRAIN, (worker, from, to) -> {
            mapped.copyTo(from, copy, from, to - from);
            job.progress().advance(to - from);
        });
        return copy;
    }

    int first() {
        return first;
    }

    /** One past the last vertex. */
    int end() {
        return end;
    }

    long slotCount() {
        return neighbours.length();
    }

    /** The vertex's first slot; also defined for {@link #end()}. */
    long begin(int vertex) {
        return offsets.get(vertex - first);
    }

    int neighbour(long slot) {
        return neighbours.get(slot - firstSlot);
    }

    /** 1 if the slot's vertex is the edge's tail, else 0. */
    long tailBit(long slot) {
        return tails == null ? 0 : tails.bit(slot - firstBit);
    }
}
