package dev.vane.converter.export;

import dev.vane.engine.graph.CoreNumbers;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Solution;
import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.memory.BitArray;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The content of an export, in chunks that workers can write side by side. */
public abstract sealed class Sheet permits GraphSheet, CoreSheet, TailSheet {
    /** Writes the rows of some places. */
    interface ChunkWriter {
        void write(long from, long to);
    }

    final VertexNames names;

    /** The columns that hold vertices; none if this is no table. */
    final List<String> nameColumns;

    /** A last column that holds a number. */
    final Optional<String> countColumn;

    /** No fewer than the rows. */
    final long places;

    private final long vertices;

    Sheet(VertexNames names, long vertices, List<String> nameColumns, Optional<String> countColumn, long places) {
        this.names = names;
        this.vertices = vertices;
        this.nameColumns = nameColumns;
        this.countColumn = countColumn;
        this.places = places;
    }

    /** The graph must have been checked. Without an orientation, only the kinds that need none can be written. */
    public static Sheet of(ExportKind kind, Csr graph, VertexNames names, @Nullable Solution orientation) {
        kind.requireHolds(graph);
        BitArray tails =
                kind.needsResult() ? Objects.requireNonNull(orientation).tails() : null;
        return new GraphSheet(kind, Selection.whole(graph, tails), names, orientation);
    }

    public static Sheet of(CoreNumbers cores, VertexNames names) {
        return new CoreSheet(cores, names);
    }

    /** Whether a cell with a name may be null. */
    boolean hasNulls() {
        return false;
    }

    /** The usual length of a name as text. */
    final long usualLetters() {
        return NameBatch.usualLetters(names, vertices);
    }

    /** One worker's way to write chunks, which it is given in ascending order. The first has the header. A table goes to the {@code cells}. */
    abstract ChunkWriter chunkWriter(int worker, Cells cells, OutputBuffer out);
}
