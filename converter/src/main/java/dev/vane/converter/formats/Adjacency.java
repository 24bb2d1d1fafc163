package dev.vane.converter.formats;

import dev.vane.converter.ids.EdgeBuffer;
import dev.vane.converter.ids.EdgeStore;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.LongList;

/** Turns the offsets and then the targets of an adjacency array into edges. Memory grows only as offsets arrive. */
final class Adjacency {
    private static final int BUFFERED_EDGES = 1 << 12;

    private final EdgeStore store;
    private final long arcs;
    private final LongList offsets;
    private final EdgeBuffer edges;
    private long targets;
    private int tail;

    Adjacency(EdgeStore store, long arcs, Arena arena) {
        this.store = store;
        this.arcs = arcs;
        this.offsets = new LongList(arena);
        this.edges = new EdgeBuffer(arena);
    }

    /** False unless the offsets start at 0, never fall and stay within the arcs. */
    boolean addOffset(long offset) {
        boolean fits = offsets.isEmpty() ? offset == 0 : offset >= offsets.get(offsets.size() - 1) && offset <= arcs;
        offsets.add(offset);
        return fits;
    }

    void addTarget(int head) {
        while (tail + 1L < offsets.size() && offsets.get(tail + 1L) <= targets) {
            tail++;
        }
        edges.add(tail, head);
        if (++targets == arcs || edges.edgeCount() == BUFFERED_EDGES) {
            store.add(edges);
        }
    }
}
