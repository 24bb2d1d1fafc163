package dev.vane.converter.webgraph;

import dev.vane.converter.ids.EdgeBuffer;
import dev.vane.converter.ids.EdgeStore;
import dev.vane.converter.input.Input;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;

/**
 * Decodes a BV graph list by list. A list is its length and up to three ascending runs: blocks that are copied from one
 * of the last lists, intervals of consecutive ids, and the residual ids as gaps.
 */
public final class BvLists {
    private static final int BUFFERED_EDGES = 1 << 12;

    private final BvSettings settings;
    private final BitReader bits;
    private final EdgeStore store;
    private final Arena arena;
    private final EdgeBuffer edges;
    private final BvSettings.Code degreeCode;
    private final BvSettings.Code referenceCode;
    private final BvSettings.Code blockCountCode;
    private final BvSettings.Code blockCode;
    private final BvSettings.Code residualCode;

    /** A ring with the number of arcs before each list of the window, and before the next. */
    private final LongArray starts;

    /** The window's lists from the arc {@link #base} on. The runs of a new list are put behind its own place. */
    private IntArray ids;

    private long base;
    private long arcs;
    private long cursor;

    private BvLists(Input input, BvSettings settings, EdgeStore store, Arena arena) {
        this.settings = settings;
        this.store = store;
        this.arena = arena;
        bits = new BitReader(input, settings.parameter());
        edges = new EdgeBuffer(arena);
        degreeCode = settings.codeOf(BvSettings.Field.OUTDEGREES);
        referenceCode = settings.codeOf(BvSettings.Field.REFERENCES);
        blockCountCode = settings.codeOf(BvSettings.Field.BLOCK_COUNT);
        blockCode = settings.codeOf(BvSettings.Field.BLOCKS);
        residualCode = settings.codeOf(BvSettings.Field.RESIDUALS);
        starts = arena.longs(2 * Long.highestOneBit(settings.window() + 1L));
        ids = arena.rawInts(0);
    }

    public static void read(Input input, BvSettings settings, EdgeStore store) {
        try (Arena arena = store.job().newArena()) {
            BvLists lists = new BvLists(input, settings, store, arena);
            for (int vertex = 0; vertex < settings.vertices(); vertex++) {
                lists.readList(vertex);
            }
            lists.finish();
        }
    }

    private void finish() {
        store.add(edges);
        bits.requireEnd();
        if (arcs != settings.arcs()) {
            throw bits.damaged("there are " + arcs + " arcs and not " + settings.arcs());
        }
    }

    private void readList(int vertex) {
        long degree = bits.read(degreeCode);
        if (degree > Math.min(settings.vertices(), settings.arcs() - arcs)) {
            throw bits.damaged("the vertex " + vertex + " has more arcs than are left");
        } else if (degree > 0) {
            makeRoom(vertex, 2 * degree);
            long runs = arcs - base + degree;
            long end = runs + degree;
            cursor = runs;
            copyBlocks(vertex, end);
            long intervals = cursor;
            readIntervals(vertex, end);
            long residuals = cursor;
            readResiduals(vertex, end);
            merge(vertex, runs, intervals, residuals, end);
        }
        arcs += degree;
        starts.set((vertex + 1L) & (starts.length() - 1), arcs);
    }

    private long startOf(long vertex) {
        return starts.get(vertex & (starts.length() - 1)) - base;
    }

    /** Leaves so much room that ids are seldom moved. */
    private void makeRoom(int vertex, long count) {
        if (arcs - base + count > ids.length()) {
            long stale = startOf(Math.max(0, vertex - settings.window()));
            ids.copyTo(stale, ids, 0, arcs - base - stale);
            base += stale;
            long wanted = (arcs - base) * 3 / 2 + count + BUFFERED_EDGES;
            if (wanted > ids.length()) {
                store.makeRoom((wanted - ids.length()) * Integer.BYTES);
                ids = arena.resize(ids, wanted * Integer.BYTES).ints(0, wanted);
            }
        }
    }

    /** Blocks are copied and skipped in turn, and the last one reaches to the end of the other list. */
    private void copyBlocks(int vertex, long end) {
        long back = settings.window() == 0 ? 0 : bits.read(referenceCode);
        if (back > Math.min(vertex, settings.window())) {
            throw bits.damaged("the vertex " + vertex + " refers to a list outside the window");
        } else if (back == 0) {
            return;
        }
        long from = startOf(vertex - back);
        long otherEnd = startOf(vertex - back + 1);
        for (long block = 0, count = bits.read(blockCountCode); block <= count; block++) {
            long length = block == count ? otherEnd - from : bits.read(blockCode) + (block == 0 ? 0 : 1);
            boolean copied = block % 2 == 0;
            if (length > otherEnd - from || (copied && length > end - cursor)) {
                throw bits.damaged("the vertex " + vertex + " copies more than there is");
            }
            for (long index = 0; copied && index < length; index++) {
                ids.set(cursor++, ids.get(from + index));
            }
            from += length;
        }
    }

    private void readIntervals(int vertex, long end) {
        long count = cursor == end || settings.shortestInterval() == 0 ? 0 : bits.gamma();
        long next = vertex;
        for (long interval = 0; interval < count; interval++) {
            next += interval == 0 ? signed(bits.gamma()) : bits.gamma() + 1;
            long length = bits.gamma() + settings.shortestInterval();
            if (length > end - cursor) {
                throw bits.damaged("the intervals of the vertex " + vertex + " are too long");
            }
            for (long last = next + length; next < last; next++) {
                ids.set(cursor++, checked(next));
            }
        }
    }

    private void readResiduals(int vertex, long end) {
        long id = vertex;
        for (long at = cursor; at < end; at++) {
            long gap = bits.read(residualCode);
            id += at == cursor ? signed(gap) : gap + 1;
            ids.set(at, checked(id));
        }
    }

    private static long signed(long folded) {
        return (folded >>> 1) ^ -(folded & 1);
    }

    private int checked(long id) {
        if (id < 0 || id >= settings.vertices()) {
            throw bits.damaged("an arc leads to " + id + ", which is no vertex");
        }
        return (int) id;
    }

    private void merge(int vertex, long runs, long intervals, long residuals, long end) {
        long copied = runs;
        long spanned = intervals;
        long single = residuals;
        int previous = -1;
        for (long at = arcs - base; at < runs; at++) {
            int first = copied < intervals ? ids.get(copied) : Integer.MAX_VALUE;
            int second = spanned < residuals ? ids.get(spanned) : Integer.MAX_VALUE;
            int id = Math.min(Math.min(first, second), single < end ? ids.get(single) : Integer.MAX_VALUE);
            if (id == first) {
                copied++;
            } else if (id == second) {
                spanned++;
            } else {
                single++;
            }
            if (id == previous) {
                throw bits.damaged("the vertex " + vertex + " lists " + id + " twice");
            }
            previous = id;
            ids.set(at, id);
            edges.add(vertex, id);
            if (edges.edgeCount() == BUFFERED_EDGES) {
                store.add(edges);
            }
        }
    }
}
