package dev.vane.engine.solver;

import dev.vane.engine.graph.Witness;
import dev.vane.engine.memory.BitArray;
import java.util.function.Consumer;

/** The highest bound proven so far, with the vertex set that proves it. It only ever rises. */
final class LowerBound {
    private final BitArray members;
    private volatile int value;
    private long vertices;
    private long edges;

    /** Starts at a value that was proven elsewhere, and so with an empty set. */
    LowerBound(BitArray members, int value) {
        this.members = members;
        this.value = value;
        members.clear();
    }

    int value() {
        return value;
    }

    /** Takes a set with exactly these counts if it proves more; {@code mark} then sets its members' bits. */
    synchronized boolean offer(long setVertices, long setEdges, Consumer<BitArray> mark) {
        int proven = Witness.boundOf(setEdges, setVertices);
        if (proven <= value) {
            return false;
        }
        members.clear();
        mark.accept(members);
        vertices = setVertices;
        edges = setEdges;
        value = proven;
        return true;
    }

    synchronized Witness witness() {
        return new Witness(members, vertices, edges);
    }
}
