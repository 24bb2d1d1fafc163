package dev.vane.converter.build;

import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.ByteArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.memory.MemoryBudget;
import java.util.ArrayList;
import java.util.List;

/**
 * One worker's share of dealing arcs out to their buckets. It gathers a batch that fits the cache, and counts and orders it there. So
 * the edges are read only once. When memory runs short, its oldest slabs go to the disk.
 */
final class Dealer implements EdgeSource.Sink {
    private static final int EDGES_PER_CALL = 1 << 11;

    /** The share of its slabs that goes to the disk at once. Less would make small pieces, and more would leave memory unused. */
    private static final int SPILLED_SHARE = 4;

    final List<Slab> slabs = new ArrayList<>();
    final long[] totals;
    long loops;

    private final SortPlan plan;
    private final int idBits;
    private final boolean keepsLoops;
    private final Spills spills;
    private final MemoryBudget memory;
    private final Arena arena;
    private final int[] cursors;
    private final LongArray batch;
    private int size;

    Dealer(SortPlan plan, int idBits, boolean keepsLoops, Spills spills, MemoryBudget memory, Arena arena) {
        this.idBits = idBits;
        this.keepsLoops = keepsLoops;
        this.plan = plan;
        this.spills = spills;
        this.memory = memory;
        this.arena = arena;
        totals = new long[plan.buckets().count()];
        cursors = new int[totals.length];
        batch = arena.rawLongs(plan.batchKeys());
    }

    @Override
    public void edge(int first, int second) {
        makeRoomForAnEdge();
        size = add(first, second, size);
    }

    @Override
    public void edges(LongArray edges, int firstId) {
        for (int from = 0, count; from < edges.length(); from += count) {
            makeRoomForAnEdge();
            count = (int) Math.min(edges.length() - from, Math.min(EDGES_PER_CALL, (plan.batchKeys() - size) / 2));
            addAll(edges, from, from + count, firstId);
        }
    }

    private void makeRoomForAnEdge() {
        if (size + 2 > plan.batchKeys()) {
            flush();
        }
    }

    private void addAll(LongArray edges, int from, int to, int firstId) {
        int end = size;
        for (int index = from; index < to; index++) {
            long edge = edges.get(index);
            if (edge != EdgeSource.NO_EDGE) {
                end = add((int) edge - firstId, (int) (edge >>> Integer.SIZE) - firstId, end);
            }
        }
        size = end;
    }

    private int add(long first, long second, int end) {
        batch.set(end, first << idBits | second);
        batch.set(end + 1L, second << idBits | first);
        if (first != second) {
            return end + 2;
        }
        loops++;
        return keepsLoops ? end + 2 : end;
    }

    /** Takes the stored keys of one of the {@code wider} buckets, which is this one's whole range. */
    void addStored(Buckets wider, ByteArray stored, long at, int count) {
        for (int done = 0, step; done < count; done += step) {
            makeRoomForAnEdge();
            step = Math.min(count - done, plan.batchKeys() - size);
            wider.unpack(stored, at + (long) done * wider.width(), step, batch, size);
            size += step;
        }
    }

    void flush() {
        if (size == 0) {
            return;
        } else if (slabs.isEmpty() || slabs.get(slabs.size() - 1).isFull()) {
            if (memory.available() < plan.reserve() + plan.slabBytes()) {
                spill((slabs.size() + SPILLED_SHARE - 1) / SPILLED_SHARE);
            }
            slabs.add(new Slab(plan.buckets(), plan.batchKeys(), plan.slabBytes(), arena));
        }
        slabs.get(slabs.size() - 1).add(batch, size, cursors, totals);
        size = 0;
    }

    /** After the last arc. */
    void finish() {
        flush();
        arena.free(batch);
    }

    /** Moves so many slabs to the disk. */
    void spill(int count) {
        if (count > 0) {
            List<Slab> oldest = slabs.subList(0, count);
            ByteArray buffer = arena.rawBytes(plan.bufferBytes());
            spills.add(oldest, buffer);
            arena.free(buffer);
            oldest.forEach(slab -> arena.free(slab.bytes));
            oldest.clear();
        }
    }
}
