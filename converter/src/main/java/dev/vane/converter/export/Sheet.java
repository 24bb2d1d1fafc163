package dev.vane.converter.export;

import dev.vane.engine.graph.CoreNumbers;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Solution;
import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.memory.BitArray;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** The content of an export, in chunks that workers can write side by side. */
public abstract sealed class Sheet permits GraphSheet, CoreSheet, TailSheet {
    static final int CHUNK_PLACES = 1 << 16;

    final VertexNames names;

    /** The columns that hold vertices; none if this is no table. */
    final List<String> nameColumns;

    /** A last column that holds a number. */
    final Optional<String> countColumn;

    /** No fewer than the rows. */
    final long places;

    Sheet(VertexNames names, List<String> nameColumns, Optional<String> countColumn, long places) {
        this.names = names;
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

    /** At least one, which has the header. */
    final long chunkCount() {
        return places / CHUNK_PLACES + 1;
    }

    /** One worker's way to write chunks, which it is given in ascending order. A table goes to the {@code cells}. */
    abstract LongConsumer chunkWriter(Cells cells, OutputBuffer out);
}
