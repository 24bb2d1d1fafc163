package dev.vane.converter.export;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Orientation;
import dev.vane.engine.graph.VertexNames;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * An export in one sweep of a graph. Each vertex has a place for each slot and one more for itself, so neither a hub nor a
 * run of isolated vertices makes a chunk large.
 */
final class GraphSheet extends Sheet {
    private final ExportKind kind;
    private final Csr graph;
    private final @Nullable Orientation orientation;

    GraphSheet(ExportKind kind, Csr graph, VertexNames names, @Nullable Orientation orientation) {
        super(names, kind.nameColumns(), kind.countColumn(), graph.slotCount() + graph.vertexCount());
        this.kind = kind;
        this.graph = graph;
        this.orientation = orientation;
    }

    @Override
    LongConsumer chunkWriter(Cells cells, OutputBuffer out) {
        Format format = Formats.of(kind, graph, names, orientation, cells, out);
        return chunk -> format(chunk, format);
    }

    private void format(long chunk, Format format) {
        if (chunk == 0) {
            format.header();
        }
        long from = chunk * CHUNK_PLACES;
        long to = from + CHUNK_PLACES;
        int first = vertexAt(from);
        graph.approach(Math.max(0, from - first));
        for (int vertex = first; vertex < graph.vertexCount() && graph.begin(vertex) + vertex < to; vertex++) {
            long begin = graph.begin(vertex);
            long end = graph.end(vertex);
            if (begin + vertex >= from) {
                format.open(vertex);
            }
            format.slots(vertex, Math.max(begin, from - vertex), Math.min(end, to - vertex));
            if (end + vertex < to) {
                format.close(vertex);
            }
        }
    }

    /** The first vertex whose last place is not before {@code place}. */
    private int vertexAt(long place) {
        int low = 0;
        for (int high = graph.vertexCount(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (graph.end(middle) + middle < place) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
