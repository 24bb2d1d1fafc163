package dev.vane.engine.store;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.graph.WeightUnit;
import dev.vane.engine.memory.ByteArray;
import dev.vane.engine.memory.MappedFile;
import dev.vane.engine.memory.OffHeapArray;
import dev.vane.engine.parallel.Workers;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * Streams a graph file. The names come first; then the caller writes the offsets and the neighbours of a {@link Csr}
 * in pieces of any size, and need not know the number of edges before the end.
 */
public final class GraphWriter {
    private final ContainerWriter container;
    private final AtomicFile file;
    private final int vertices;
    private final SectionWriter offsets;
    private final SectionWriter neighbours;

    /** Has written the names when it returns, so their memory may be freed. */
    public GraphWriter(AtomicFile file, int vertices, VertexNames names, Workers workers) {
        this.container = new ContainerWriter(file, FileKind.GRAPH);
        this.file = file;
        this.vertices = vertices;
        writeNames(
                names,
                (id, content) -> container.section(id, content.byteSize()).append(content, workers));
        offsets = container.section(GraphLayout.OFFSETS, (vertices + 1L) * Long.BYTES);
        neighbours = container.lastSection(GraphLayout.NEIGHBOURS);
    }

    /** Writes a graph that is whole in memory. The caller commits the file. */
    public static ContentHash write(AtomicFile file, Csr graph, VertexNames names, Workers workers) {
        return write(file, graph, WeightUnit.ONE, names, workers);
    }

    /** The same for one that may have weights. */
    public static ContentHash write(AtomicFile file, Csr graph, WeightUnit unit, VertexNames names, Workers workers) {
        GraphWriter writer = new GraphWriter(file, graph.vertexCount(), names, workers);
        writer.offsets().append(graph.offsets(), workers);
        writer.neighbours().append(graph.neighbours(), workers);
        Optional.ofNullable(graph.weights())
                .ifPresent(weights -> writer.beginWeights(unit).append(weights, workers));
        return writer.finish(graph.kind());
    }

    private void writeNames(VertexNames names, BiConsumer<Integer, OffHeapArray> section) {
        if (names instanceof VertexNames.Range range) {
            container.field(GraphLayout.NAME_KIND_FIELD, GraphLayout.RANGE_NAMES);
            container.field(GraphLayout.FIRST_NAME_FIELD, range.first());
        } else if (names instanceof VertexNames.Numbers numbers) {
            container.field(GraphLayout.NAME_KIND_FIELD, GraphLayout.NUMBER_NAMES);
            section.accept(GraphLayout.NAME_NUMBERS, numbers.ids());
        } else if (names instanceof VertexNames.Text text) {
            container.field(GraphLayout.NAME_KIND_FIELD, GraphLayout.TEXT_NAMES);
            section.accept(GraphLayout.NAME_OFFSETS, text.offsets());
            section.accept(GraphLayout.NAME_TEXT, text.utf8());
        }
    }

    /** Takes one 64-bit offset per vertex, and then the number of slots. */
    public SectionWriter offsets() {
        return offsets;
    }

    /** Takes one 32-bit id per slot. */
    public SectionWriter neighbours() {
        return neighbours;
    }

    /** Once the lists are whole. The section takes one 64-bit weight per slot. */
    public SectionWriter beginWeights(WeightUnit unit) {
        container.version(GraphLayout.WEIGHTED_VERSION);
        container.field(GraphLayout.WEIGHT_EXPONENT_FIELD, unit.exponent());
        container.endLastSection(neighbours.length());
        return container.lastSection(GraphLayout.WEIGHTS);
    }

    /** Shows the lists, once they are whole. */
    public void readLists(Consumer<Csr> reader) {
        try (MappedFile mapped = MappedFile.open(file.temporaryPath())) {
            ByteArray bytes = mapped.bytes();
            reader.accept(new Csr(
                    bytes.slice(offsets.offset(), offsets.length()).longs(0, vertices + 1L),
                    neighbours.length() == 0
                            ? bytes.ints(0, 0)
                            : bytes.slice(neighbours.offset(), neighbours.length())
                                    .ints(0, neighbours.length() / Integer.BYTES)));
        }
    }

    /** Completes the file. The caller commits it. */
    public ContentHash finish(Csr.Kind kind) {
        if (offsets.length() != (vertices + 1L) * Long.BYTES || neighbours.length() % (2 * Integer.BYTES) != 0) {
            throw new IllegalStateException("the offsets or the neighbours are incomplete");
        }
        container.field(GraphLayout.VERTICES_FIELD, vertices);
        container.field(GraphLayout.EDGES_FIELD, neighbours.length() / (2 * Integer.BYTES));
        container.field(GraphLayout.ID_BYTES_FIELD, Integer.BYTES);
        if (kind != Csr.Kind.SIMPLE) {
            container.version(GraphLayout.MULTIGRAPH_VERSION);
            container.field(GraphLayout.HAS_LOOPS_FIELD, kind == Csr.Kind.LOOPS ? 1 : 0);
        }
        return container.finish();
    }
}
