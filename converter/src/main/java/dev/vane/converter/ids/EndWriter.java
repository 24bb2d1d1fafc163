package dev.vane.converter.ids;

import dev.vane.engine.memory.IntArray;

/** Writes one end of edge after edge, for formats that list all first ends and all second ends apart. */
public final class EndWriter {
    private final EdgeStore store;
    private final int end;
    private long next;

    /** The {@code end} is 0 or 1. Whichever is written first adds the edges, from {@code firstEdge} on. */
    public EndWriter(EdgeStore store, long firstEdge, int end) {
        this.store = store;
        this.next = firstEdge;
        this.end = end;
    }

    /** Moves the buffer's tokens to the next edges. */
    public void write(EdgeBuffer buffer) {
        IntArray tokens = buffer.tokens();
        long start = next;
        next += tokens.length();
        store.spool().growTo(next);
        store.spool().update(start, next, (first, edges) -> {
            IntArray both = EdgeStore.tokensOf(edges);
            for (int index = 0, count = (int) edges.length(); index < count; index++) {
                both.set(2L * index + end, tokens.get(first - start + index));
            }
        });
        buffer.clear();
    }
}
