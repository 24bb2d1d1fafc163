package dev.vane.engine.paper;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Witness;
import dev.vane.engine.memory.BitArray;
import java.util.function.IntUnaryOperator;

/** The best lower bound proven so far, with the vertex set that proves it. */
final class BestWitness {
    private final BitArray members;
    private Witness witness;

    /** Starts with the whole graph as the witness, unless it has no edges. */
    BestWitness(Csr graph, BitArray members) {
        this.members = members;
        if (graph.edgeCount() == 0) {
            members.clear();
            witness = new Witness(members, 0, 0);
        } else {
            witness = new Witness(setAll(members), graph.vertexCount(), graph.edgeCount());
        }
    }

    /** Sets every bit, and none past the end. */
    static BitArray setAll(BitArray bits) {
        bits.asBytes().fill(0, bits.byteSize(), (byte) -1);
        if (bits.length() % Long.SIZE != 0) {
            bits.setWord(bits.wordCount() - 1, (1L << bits.length()) - 1);
        }
        return bits;
    }

    int value() {
        return witness.bound();
    }

    Witness witness() {
        return witness;
    }

    /** Takes the given vertices, with {@code edges} edges among them, if they prove more. */
    void offer(int vertices, long edges, IntUnaryOperator vertexAt) {
        if (Witness.boundOf(edges, vertices) > value()) {
            members.clear();
            for (int index = 0; index < vertices; index++) {
                members.set(vertexAt.applyAsInt(index));
            }
            witness = new Witness(members, vertices, edges);
        }
    }

    /** Widens the set to all that it reaches, and offers that: the edges inside are then its vertices' out-edges. */
    void offerClosure(Digraph graph, VertexSet set) {
        graph.close(set);
        long edges = 0;
        for (int index = 0; index < set.size(); index++) {
            edges += graph.outDegree(set.get(index));
        }
        offer(set.size(), edges, set::get);
    }
}
