package dev.vane.engine.paper;

import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.IntList;

/** Visited marks that remember their order, so that they are a queue too, and are cleared in the time of a search. */
final class VertexSet {
    private final BitArray marks;
    private final IntArray order;
    private int size;

    VertexSet(int vertices, Arena arena) {
        marks = arena.bits(vertices);
        order = arena.rawInts(vertices);
    }

    /** Returns whether the vertex is new. */
    boolean add(int vertex) {
        if (marks.get(vertex)) {
            return false;
        }
        marks.set(vertex);
        order.set(size++, vertex);
        return true;
    }

    /** Makes these the only vertices. */
    void resetTo(IntList vertices) {
        clear();
        for (long index = 0; index < vertices.size(); index++) {
            add(vertices.get(index));
        }
    }

    boolean contains(int vertex) {
        return marks.get(vertex);
    }

    /** In the order of adding. */
    int get(int index) {
        return order.get(index);
    }

    int size() {
        return size;
    }

    void clear() {
        if (size > marks.wordCount()) {
            marks.clear();
        } else {
            for (int index = 0; index < size; index++) {
                marks.unset(order.get(index));
            }
        }
        size = 0;
    }
}
