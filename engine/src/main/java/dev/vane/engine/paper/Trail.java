package dev.vane.engine.paper;

import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.LongList;

/** The stack of a depth-first search: a path along out-edges, kept as their slots. */
final class Trail {
    private final Digraph graph;
    private final LongList slots;
    private int start;

    Trail(Digraph graph, Arena arena) {
        this.graph = graph;
        this.slots = new LongList(arena);
    }

    void startAt(int vertex) {
        start = vertex;
        slots.clear();
    }

    void advance(long slot) {
        slots.add(slot);
    }

    /** Takes the last edge off, and returns its slot. */
    long retreat() {
        return slots.removeLast();
    }

    boolean hasEdges() {
        return !slots.isEmpty();
    }

    int tip() {
        return slots.isEmpty() ? start : graph.neighbour(slots.get(slots.size() - 1));
    }

    /** Moves one unit of out-degree from the start to the tip. */
    void flip() {
        int tail = start;
        for (long index = 0; index < slots.size(); index++) {
            long slot = slots.get(index);
            graph.flip(tail, slot);
            tail = graph.neighbour(slot);
        }
    }
}
