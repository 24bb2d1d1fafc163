package dev.vane.engine.store;

import dev.vane.engine.error.VaneException;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Witness;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.run.Job;
import java.nio.file.Path;

/** What the files of an orientation and of a densest subgraph share: directions, a vertex set and the hash of their graph. */
public abstract sealed class AnswerFile implements AutoCloseable permits ResultFile, DensestFile {
    private static final int VERTICES_FIELD = 0;
    private static final int EDGES_FIELD = 1;
    private static final int WITNESS_VERTICES_FIELD = 3;
    private static final int WITNESS_EDGES_FIELD = 4;
    private static final int GRAPH_HASH_FIELD = 5;
    private static final int TAILS = 1;
    private static final int WITNESS = 2;

    final Container container;
    final BitArray tails;
    final Witness witness;

    AnswerFile(Container container) {
        this.container = container;
        long vertices = container.field(VERTICES_FIELD, "the vertex count", Csr.MAX_VERTICES);
        long edges = container.field(EDGES_FIELD, "the edge count", Csr.MAX_EDGES);
        witness = new Witness(
                container.bits(WITNESS, vertices),
                container.field(WITNESS_VERTICES_FIELD, "the witness's vertex count", Csr.MAX_VERTICES),
                container.field(WITNESS_EDGES_FIELD, "the witness's edge count", Csr.MAX_EDGES));
        tails = container.bits(TAILS, 2 * edges);
    }

    static ContainerWriter begin(AtomicFile file, FileKind kind, GraphFile graph, BitArray tails, Witness witness) {
        ContainerWriter writer = new ContainerWriter(file, kind);
        writer.field(VERTICES_FIELD, witness.members().length());
        writer.field(EDGES_FIELD, tails.length() / 2);
        writer.field(WITNESS_VERTICES_FIELD, witness.vertices());
        writer.field(WITNESS_EDGES_FIELD, witness.edges());
        writer.field(GRAPH_HASH_FIELD, graph.hash().first());
        writer.field(GRAPH_HASH_FIELD + 1, graph.hash().second());
        writer.section(TAILS, tails);
        writer.section(WITNESS, witness.members());
        return writer;
    }

    /** Checks the checksums. */
    public void check(Job job) {
        container.checkBlocks(job, (section, from, to) -> {});
    }

    /** Refuses a graph other than the one that this result was made for. */
    public void requireGraph(GraphFile file) {
        Csr graph = file.graph();
        if (!graphHash().equals(file.hash())
                || vertexCount() != graph.vertexCount()
                || edgeCount() != graph.edgeCount()) {
            throw VaneException.badInput(path() + ": the result belongs to graph " + graphHash() + ", but "
                    + file.path() + " is graph " + file.hash() + "; name the graph that was oriented");
        }
    }

    public ContentHash graphHash() {
        return new ContentHash(container.field(GRAPH_HASH_FIELD), container.field(GRAPH_HASH_FIELD + 1));
    }

    public long vertexCount() {
        return container.field(VERTICES_FIELD);
    }

    public long edgeCount() {
        return container.field(EDGES_FIELD);
    }

    /** Throws if the file was written to while it was open. Call it before publishing anything derived from it. */
    public void requireUnchanged() {
        container.requireUnchanged();
    }

    public Path path() {
        return container.path();
    }

    public int version() {
        return container.version();
    }

    public long fileLength() {
        return container.fileLength();
    }

    @Override
    public void close() {
        container.close();
    }
}
