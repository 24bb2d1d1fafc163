package dev.vane.engine.cores;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.kernel.Frontier;
import dev.vane.engine.kernel.ListBatch;
import dev.vane.engine.kernel.Workspace;
import dev.vane.engine.memory.Bits;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.OffHeapArray;
import java.util.Arrays;

/**
 * Tells the vertices of one range of ids that a round of a {@link Peeling} has fallen. Lists are sorted, so the range is
 * one stretch of each. A thread that has a range to itself needs no atomic operation and no letter, and keeps its
 * degrees in its own cache.
 */
final class RangeTeller {
    private static final int BATCH = 32;
    private static final int LONGEST_STEP = 1 << 10;
    private static final int SLOTS_PER_LINE = 16;

    /** Finding a stretch costs about as much as telling so many slots. */
    private static final int LEAST_STRETCH = 6;

    private static final int LEAST_SLOTS_PER_THREAD = 1 << 11;

    private final Workspace space;
    private final Csr graph;
    private final IntArray degrees;
    private final ListBatch batch;
    private final int[] ids = new int[BATCH];
    private final int[] fallen = new int[LONGEST_STEP];

    RangeTeller(Workspace space, IntArray degrees) {
        this.space = space;
        graph = space.graph;
        this.degrees = degrees;
        batch = new ListBatch(space, BATCH);
    }

    /**
     * The ranges for a round of this size, or 0 if it is to be told otherwise. It does not ask who stays, which is wrong
     * where a file is peeled beside finished vertices.
     */
    static int rangesFor(Workspace space, long vertices, long slots) {
        long ranges = Math.max(1, Math.min(space.job.workers().sharing(), slots / LEAST_SLOTS_PER_THREAD));
        return space.streaming || (ranges > 1 && slots < LEAST_STRETCH * ranges * vertices) ? 0 : (int) ranges;
    }

    /** Reaches the vertices that come down to the level. Returns the slots that it has read. */
    long tell(IntArray round, int range, int ranges, int level, Frontier.Lane lane) {
        int low = range == 0 ? 0 : graph.firstVertexFrom(graph.slotCount() / ranges * range);
        int high = range + 1 == ranges ? 0 : graph.firstVertexFrom(graph.slotCount() / ranges * (range + 1));
        long slots = 0;
        for (long from = 0; from < round.length(); from += BATCH) {
            space.job.workers().stopSignal().check();
            batch.count = (int) Math.min(BATCH, round.length() - from);
            slots += tellBatch(round, from, low, high, level, lane);
        }
        return slots;
    }

    private long tellBatch(IntArray round, long first, int low, int high, int level, Frontier.Lane lane) {
        long slots = 0;
        for (int index = 0; index != batch.count; index++) {
            int vertex = round.get(first + index);
            batch.begins[index] = graph.begin(vertex);
            batch.ends[index] = graph.end(vertex);
        }
        if (low > 0) {
            search(low, batch.begins);
        }
        if (high > 0) {
            search(high, batch.ends);
        }
        for (int index = 0; index != batch.count; index++) {
            slots += batch.ends[index] - batch.begins[index];
        }
        fetchStretches();
        for (int index = 0; index != batch.count; index++) {
            for (long from = batch.begins[index], to = batch.ends[index]; from < to; from += LONGEST_STEP) {
                for (int count = lower(from, Math.min(to, from + LONGEST_STEP), level); count > 0; ) {
                    lane.reach(fallen[--count]);
                }
            }
        }
        return slots;
    }

    private void search(int id, long[] target) {
        Arrays.fill(ids, id);
        batch.search(ids);
        System.arraycopy(batch.found, 0, target, 0, batch.count);
    }

    private void fetchStretches() {
        IntArray neighbours = graph.neighbours();
        long sum = 0;
        for (int index = 0; index != batch.count; index++) {
            long to = Math.min(batch.begins[index] + LONGEST_STEP, batch.ends[index]);
            for (long slot = batch.begins[index]; slot < to; slot += SLOTS_PER_LINE) {
                sum += neighbours.get(slot);
            }
        }
        OffHeapArray.use(sum);
    }

    /** Returns how many have {@link #fallen}. A load may wait for the address of each store before it, so four are made ahead. */
    private int lower(long from, long to, long level) {
        Csr lists = graph;
        int count = 0;
        long slot = from;
        for (; slot + 4 <= to; slot += 4) {
            int first = lists.neighbour(slot);
            int second = lists.neighbour(slot + 1);
            int third = lists.neighbour(slot + 2);
            int fourth = lists.neighbour(slot + 3);
            count = lowerOne(second, level, lowerOne(first, level, count));
            count = lowerOne(fourth, level, lowerOne(third, level, count));
        }
        for (; slot < to; slot++) {
            count = lowerOne(lists.neighbour(slot), level, count);
        }
        return count;
    }

    private int lowerOne(int vertex, long level, int count) {
        int degree = degrees.get(vertex);
        long below = level - degree;
        degrees.set(vertex, degree + (int) Bits.maskIfBelow(below, 0));
        if (below != -1) {
            return count;
        }
        fallen[count & (fallen.length - 1)] = vertex;
        return count + 1;
    }
}
