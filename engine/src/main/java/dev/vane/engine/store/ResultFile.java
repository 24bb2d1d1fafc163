package dev.vane.engine.store;

import dev.vane.engine.error.VaneException;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Orientation;
import dev.vane.engine.graph.Witness;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.ByteArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.run.Job;
import dev.vane.engine.statistics.OutDegreeCounts;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;

/** A mapped result file: an orientation, its witness and the hash of their graph. Its numbers are claims. */
public final class ResultFile implements AutoCloseable {
    private static final int VERTICES_FIELD = 0;
    private static final int EDGES_FIELD = 1;
    private static final int MAX_OUT_DEGREE_FIELD = 2;
    private static final int WITNESS_VERTICES_FIELD = 3;
    private static final int WITNESS_EDGES_FIELD = 4;
    private static final int GRAPH_HASH_FIELD = 5;

    /** The number of entries in {@link #OUT_DEGREE_COUNTS}; 0 if the file does not have that section. */
    private static final int OUT_DEGREE_COUNTS_FIELD = 7;

    private static final int TAILS = 1;
    private static final int WITNESS = 2;
    private static final int ALGORITHM = 3;
    private static final int OUT_DEGREE_COUNTS = 4;
    private static final int MAX_ALGORITHM_BYTES = 256;

    private final Container container;
    private final Orientation orientation;

    private ResultFile(Container container) {
        this.container = container;
        long vertices = container.field(VERTICES_FIELD, "the vertex count", Csr.MAX_VERTICES);
        long edges = container.field(EDGES_FIELD, "the edge count", Csr.MAX_EDGES);
        Witness witness = new Witness(
                container.bits(WITNESS, vertices),
                container.field(WITNESS_VERTICES_FIELD, "the witness's vertex count", Csr.MAX_VERTICES),
                container.field(WITNESS_EDGES_FIELD, "the witness's edge count", Csr.MAX_EDGES));
        int maxOutDegree = (int) container.field(MAX_OUT_DEGREE_FIELD, "the largest out-degree", Integer.MAX_VALUE);
        orientation = new Orientation(container.bits(TAILS, 2 * edges), maxOutDegree, witness);
    }

    public static ResultFile open(Path path) {
        return Container.open(path, FileKind.RESULT, ResultFile::new);
    }

    /** Writes a result. The caller commits the file. */
    public static void write(AtomicFile file, GraphFile graph, String algorithm, Orientation orientation, Job job) {
        Witness witness = orientation.witness();
        ContainerWriter writer = new ContainerWriter(file, FileKind.RESULT);
        writer.field(VERTICES_FIELD, witness.members().length());
        writer.field(EDGES_FIELD, orientation.tails().length() / 2);
        writer.field(MAX_OUT_DEGREE_FIELD, orientation.maxOutDegree());
        writer.field(WITNESS_VERTICES_FIELD, witness.vertices());
        writer.field(WITNESS_EDGES_FIELD, witness.edges());
        writer.field(GRAPH_HASH_FIELD, graph.hash().first());
        writer.field(GRAPH_HASH_FIELD + 1, graph.hash().second());
        writer.section(TAILS, orientation.tails());
        writer.section(WITNESS, witness.members());
        byte[] name = algorithm.getBytes(StandardCharsets.UTF_8);
        writer.section(ALGORITHM, name.length).append(ByteBuffer.wrap(name));
        try (Arena arena = job.newArena()) {
            LongArray counts = OutDegreeCounts.of(graph.graph(), orientation, job, arena);
            writer.field(OUT_DEGREE_COUNTS_FIELD, counts.length());
            writer.section(OUT_DEGREE_COUNTS, counts);
        }
        writer.finish();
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

    /** Valid until this file is closed. */
    public Orientation orientation() {
        container.requireOpen();
        return orientation;
    }

    /** The number of vertices of out-degree 0, 1 and so on, if the file has them. Valid until this file is closed. */
    public Optional<LongArray> outDegreeCounts() {
        long entries = container.field(
                OUT_DEGREE_COUNTS_FIELD, "the number of out-degree counts", orientation.maxOutDegree() + 1L);
        return entries == 0
                ? Optional.empty()
                : Optional.of(container
                        .section(OUT_DEGREE_COUNTS, entries * Long.BYTES)
                        .longs(0, entries));
    }

    public String algorithm() {
        ByteArray name = container.section(ALGORITHM);
        int length = (int) Math.min(MAX_ALGORITHM_BYTES, name.length());
        return StandardCharsets.UTF_8.decode(name.buffer(0, length)).toString();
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
