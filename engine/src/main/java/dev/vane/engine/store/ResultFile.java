package dev.vane.engine.store;

import dev.vane.engine.graph.Layers;
import dev.vane.engine.graph.Solution;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.ByteArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.run.Job;
import dev.vane.engine.statistics.OutDegreeCounts;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A mapped result file: an orientation, its witness and the hash of their graph. Its numbers are claims. */
public final class ResultFile extends AnswerFile {
    private static final int MAX_OUT_DEGREE_FIELD = 2;

    /** The number of entries in {@link #OUT_DEGREE_COUNTS}; 0 if the file does not have that section. */
    private static final int OUT_DEGREE_COUNTS_FIELD = 7;

    /** The length of {@link #LAYER_TABLE} in rows, plus 1; 0 if the orientation is not balanced. */
    private static final int LAYER_ROWS_FIELD = 8;

    private static final int ALGORITHM = 3;
    private static final int OUT_DEGREE_COUNTS = 4;
    private static final int LAYERS = 5;
    private static final int LAYER_TABLE = 6;
    private static final int MAX_ALGORITHM_BYTES = 256;

    private final Solution orientation;

    private ResultFile(Container container) {
        super(container);
        int maxOutDegree = (int) container.field(MAX_OUT_DEGREE_FIELD, "the largest out-degree", Integer.MAX_VALUE);
        orientation = new Solution(tails, maxOutDegree, witness, readLayers());
    }

    private @Nullable Layers readLayers() {
        long rows = container.field(LAYER_ROWS_FIELD, "the number of layers", vertexCount() + 1) - 1;
        long entries = rows * Layers.ROW_LENGTH;
        return rows < 0
                ? null
                : new Layers(
                        container.section(LAYERS, vertexCount() * Integer.BYTES).ints(0, vertexCount()),
                        container.section(LAYER_TABLE, entries * Long.BYTES).longs(0, entries));
    }

    public static ResultFile open(Path path) {
        return Container.open(path, FileKind.RESULT, ResultFile::new);
    }

    /** Writes a result. The caller commits the file. */
    public static void write(AtomicFile file, GraphFile graph, String algorithm, Solution orientation, Job job) {
        ContainerWriter writer = begin(file, FileKind.RESULT, graph, orientation.tails(), orientation.witness());
        writer.field(MAX_OUT_DEGREE_FIELD, orientation.maxOutDegree());
        byte[] name = algorithm.getBytes(StandardCharsets.UTF_8);
        writer.section(ALGORITHM, name.length).append(ByteBuffer.wrap(name));
        if (orientation.maxOutDegree() <= OutDegreeCounts.limitFor(graph.graph())) {
            try (Arena arena = job.newArena()) {
                LongArray counts = OutDegreeCounts.of(graph.graph(), orientation, job, arena);
                writer.field(OUT_DEGREE_COUNTS_FIELD, counts.length());
                writer.section(OUT_DEGREE_COUNTS, counts);
            }
        }
        Layers layers = orientation.layers();
        if (layers != null) {
            writer.field(LAYER_ROWS_FIELD, layers.rows() + 1L);
            writer.section(LAYERS, layers.numbers());
            writer.section(LAYER_TABLE, layers.table());
        }
        writer.finish();
    }

    /** Valid until this file is closed. */
    public Solution orientation() {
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
}
