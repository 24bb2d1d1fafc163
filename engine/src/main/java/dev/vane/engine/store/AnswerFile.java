package dev.vane.engine.store;

import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Witness;
import dev.vane.engine.memory.BitArray;

/** What the files of an orientation and of a densest subgraph share: a direction for every edge. */
public abstract sealed class AnswerFile extends WitnessFile permits ResultFile, DensestFile {
    private static final Places PLACES =
            new Places(/* graphHashField= */ 5, /* verticesField= */ 0, /* witnessSection= */ 2);
    private static final int EDGES_FIELD = 1;
    private static final int TAILS = 1;

    final BitArray tails;

    AnswerFile(Container container) {
        super(container, PLACES);
        tails = container.bits(TAILS, 2 * container.field(EDGES_FIELD, "the edge count", Csr.MAX_EDGES));
    }

    static ContainerWriter begin(AtomicFile file, FileKind kind, GraphFile graph, BitArray tails, Witness witness) {
        ContainerWriter writer = PLACES.begin(file, kind, graph.hash(), witness);
        writer.field(EDGES_FIELD, tails.length() / 2);
        writer.section(TAILS, tails);
        writer.section(PLACES.witnessSection(), witness.members());
        return writer;
    }

    /** Refuses a graph other than the one that this result was made for. */
    public void requireGraph(GraphFile file) {
        Csr graph = file.graph();
        if (!graphHash().equals(file.hash())
                || vertexCount() != graph.vertexCount()
                || edgeCount() != graph.edgeCount()) {
            throw JobException.badInput(path() + ": the result belongs to graph " + graphHash() + ", but " + file.path()
                    + " is graph " + file.hash() + "; name the graph that was oriented");
        }
    }

    public long edgeCount() {
        return container.field(EDGES_FIELD);
    }
}
