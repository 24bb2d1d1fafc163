package dev.vane.engine.solver;

import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.run.Job;

/**
 * Shares the free memory out as the rows of an {@link ArcTable}. Each open vertex gets a narrow row. The row is wide if
 * the vertex has more excess than a narrow one could pass on, or is in the crowd that an earlier round left. Where room
 * is scarce, it is also wide if the vertex has more of it than any narrow row could offer.
 */
final class TableRows {
    private static final int LEAST_WIDTH = 2;
    private static final int MAX_WIDTH = 32;
    private static final int MAX_WIDE_WIDTH = 1024;
    private static final int GROUP = Integer.SIZE;

    /** At least one in so many places is kept for wide rows. */
    private static final int WIDE_SHARE = 16;

    private final Flow flow;

    /** Two entries for each group of vertices, for all rows and for wide ones: their number so far, above a bit each. */
    private final LongArray ranks;

    private final int width;
    private final int extraWidth;
    private final long placeCount;

    TableRows(Flow flow, BitArray crowd, boolean widenCrowd, Job job, Arena arena) {
        this.flow = flow;
        long affordable = affordablePlaces(flow, job);
        width = widthFor(flow, affordable);
        int leastForNarrow = flow.isTight(flow.excess()) ? flow.limit() - MAX_WIDTH : 0;
        int vertices = flow.graph.vertexCount();
        ranks = arena.rawLongs(2 * ((vertices + GROUP - 1L) / GROUP));
        job.workers().forRanges(vertices, flow.vertexGrain(), (worker, from, to) -> {
            for (long first = from; first < to; first += GROUP) {
                int crowded = widenCrowd ? (int) (crowd.word(first >>> 6) >>> first) : 0;
                mark(first, (int) Math.min(GROUP, to - first), crowded, leastForNarrow);
            }
        });
        long narrowPlaces = accumulate(0) * width;
        long wideRows = accumulate(1);
        long widest = Math.min(MAX_WIDE_WIDTH, 4L * flow.limit() + GROUP);
        extraWidth = (int) Math.min(widest - width, (affordable - narrowPlaces) / Math.max(1, wideRows));
        placeCount = narrowPlaces + wideRows * extraWidth;
    }

    /** False if the rows would be too narrow to form paths. */
    static boolean fit(Flow flow, Job job) {
        return widthFor(flow, affordablePlaces(flow, job)) >= LEAST_WIDTH;
    }

    static boolean holdAllEdges(Flow flow, Job job) {
        return widthFor(flow, affordablePlaces(flow, job)) > flow.limit();
    }

    /** Beside its places, a table has these ranks, a byte and a bit for each vertex, and a byte for each row. */
    private static long affordablePlaces(Flow flow, Job job) {
        long tables = flow.graph.vertexCount() * 13L / 8 + flow.openVertices() + 8 * Long.BYTES;
        return (job.memory().available() - tables) / Integer.BYTES;
    }

    private static int widthFor(Flow flow, long places) {
        long affordable = (places - places / WIDE_SHARE) / flow.openVertices();
        return (int) Math.min(affordable, Math.min(MAX_WIDTH, flow.limit() + 1L));
    }

    private void mark(long first, int count, int crowded, int leastForNarrow) {
        long mostForNarrow = Math.max(width, flow.limit() + width / 4L);
        long open = 0;
        long wide = 0;
        for (int index = 0; index < count; index++) {
            int load = flow.loads.get(first + index);
            open |= (long) (~load >>> 31) << index;
            long most = (crowded >>> index & 1) == 0 ? mostForNarrow : width;
            long outsideNarrow = ((most - load) | (load - leastForNarrow)) >>> 63;
            wide |= outsideNarrow << index;
        }
        ranks.set(first / GROUP * 2, open);
        ranks.set(first / GROUP * 2 + 1, wide & open);
    }

    private long accumulate(int firstEntry) {
        long rows = 0;
        for (long index = firstEntry; index < ranks.length(); index += 2) {
            long bits = ranks.get(index);
            ranks.set(index, rows << GROUP | bits);
            rows += Long.bitCount(bits);
        }
        return rows;
    }

    long placeCount() {
        return placeCount;
    }

    /** The number of an open vertex's row. */
    long numberOf(int vertex) {
        return rank(ranks.get((vertex >>> 5) * 2L), vertex);
    }

    long begin(int vertex) {
        return numberOf(vertex) * width + rank(ranks.get((vertex >>> 5) * 2L + 1), vertex) * extraWidth;
    }

    int widthOf(int vertex) {
        return width + (extraWidth & -((int) ranks.get((vertex >>> 5) * 2L + 1) >>> vertex & 1));
    }

    private static long rank(long entry, int vertex) {
        return (entry >>> GROUP) + Integer.bitCount((int) entry & ((1 << vertex) - 1));
    }
}
