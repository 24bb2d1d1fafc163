package dev.vane.engine.store;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Witness;
import dev.vane.engine.run.Job;

/** What every file that is made from a graph has: that graph's hash, and a set of its vertices. */
public abstract sealed class WitnessFile extends StoredFile permits AnswerFile, CheckpointFile {
    private static final int WITNESS_VERTICES_FIELD = 3;
    private static final int WITNESS_EDGES_FIELD = 4;

    /** The fields and the section whose place differs between the kinds. The hash takes two fields. */
    record Places(int graphHashField, int verticesField, int witnessSection) {
        ContainerWriter begin(AtomicFile file, FileKind kind, ContentHash graph, Witness witness) {
            ContainerWriter writer = new ContainerWriter(file, kind);
            writer.field(graphHashField, graph.first());
            writer.field(graphHashField + 1, graph.second());
            writer.field(verticesField, witness.members().length());
            writer.field(WITNESS_VERTICES_FIELD, witness.vertices());
            writer.field(WITNESS_EDGES_FIELD, witness.edges());
            return writer;
        }
    }

    final Witness witness;
    private final Places places;

    WitnessFile(Container container, Places places) {
        super(container);
        this.places = places;
        long vertices = container.field(places.verticesField(), "the vertex count", Csr.MAX_VERTICES);
        witness = new Witness(
                container.bits(places.witnessSection(), vertices),
                container.field(WITNESS_VERTICES_FIELD, "the witness's vertex count", Csr.MAX_VERTICES),
                container.field(WITNESS_EDGES_FIELD, "the witness's edge count", Csr.MAX_EDGES));
    }

    /** Checks the checksums. */
    public void check(Job job) {
        container.checkBlocks(job, (section, from, to) -> {});
    }

    public ContentHash graphHash() {
        return new ContentHash(container.field(places.graphHashField()), container.field(places.graphHashField() + 1));
    }

    public final long vertexCount() {
        return container.field(places.verticesField());
    }
}
