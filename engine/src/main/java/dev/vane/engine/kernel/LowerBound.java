package dev.vane.engine.kernel;

import dev.vane.engine.graph.Witness;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.parallel.StopSignal;
import java.util.function.Consumer;

/** The highest bound proven so far, with the vertex set that proves it. It only ever rises, between parallel calls. */
public final class LowerBound {
    private final BitArray members;
    private final StopSignal stop;
    private int value;
    private long vertices;
    private long edges;

    /** Starts at a value that was proven elsewhere, and so with an empty set. */
    public LowerBound(BitArray members, int value, StopSignal stop) {
        this.stop = stop;
        this.members = members;
        this.value = value;
        members.clear();
    }

    public int value() {
        return value;
    }

    /** Takes a set with exactly these counts if it proves more; {@code mark} then writes all its bits. */
    public boolean offer(long setVertices, long setEdges, Consumer<BitArray> mark) {
        int proven = Witness.boundOf(setEdges, setVertices);
        if (proven <= value) {
            return false;
        }
        stop.ignoreDuring(() -> mark.accept(members));
        vertices = setVertices;
        edges = setEdges;
        value = proven;
        return true;
    }

    public Witness witness() {
        return new Witness(members, vertices, edges);
    }
}
