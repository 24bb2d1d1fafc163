package dev.vane.converter.export;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Solution;
import dev.vane.engine.graph.VertexNames;
import org.jspecify.annotations.Nullable;

/**
 * An export in one sweep of a graph. Each vertex has a place for each slot and one more for itself, so neither a hub nor a
 * run of isolated vertices makes a chunk large.
 */
final class GraphSheet extends Sheet {
    private final ExportKind kind;
    private final Selection shown;
    private final Csr graph;
    private final @Nullable Solution orientation;

    GraphSheet(ExportKind kind, Selection shown, VertexNames names, @Nullable Solution orientation) {
        super(
                names,
                shown.graph().vertexCount(),
                kind.nameColumns,
                kind.countColumn,
                shown.graph().slotCount() + shown.graph().vertexCount());
        this.kind = kind;
        this.shown = shown;
        graph = shown.graph();
        this.orientation = orientation;
    }

    @Override
    ChunkWriter chunkWriter(int worker, Cells cells, OutputBuffer out) {
        KindWriter writer = KindWriters.of(kind, shown, names, orientation, cells, out);
        return (from, to) -> {
            format(from, to, writer);
            writer.flush();
        };
    }

    private void format(long from, long to, KindWriter writer) {
        if (from == 0) {
            writer.header();
        }

        int first = vertexAt(from);
        graph.approach(Math.max(0, from - first));
        for (int vertex = first; vertex < graph.vertexCount() && graph.begin(vertex) + vertex < to; vertex++) {
            if (!shown.shows(vertex)) {
                continue;
            }
            long begin = graph.begin(vertex);
            long end = graph.end(vertex);
            if (begin + vertex >= from) {
                writer.open(vertex);
            }
            writer.slots(vertex, Math.max(begin, from - vertex), Math.min(end, to - vertex));
            if (end + vertex < to) {
                writer.close(vertex);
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
