package dev.vane.converter.export;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Solution;
import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.graph.WeightUnit;
import java.util.Optional;
import java.util.function.IntToLongFunction;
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
    private final WeightUnit unit;
    private final IntToLongFunction blocks;

    GraphSheet(
            ExportKind kind,
            Selection shown,
            VertexNames names,
            @Nullable Solution orientation,
            WeightUnit unit,
            IntToLongFunction blocks) {
        super(
                names,
                shown.graph().vertexCount(),
                kind.nameColumns,
                shown.graph().isWeighted() ? Optional.of("weight") : kind.countColumn,
                shown.graph().slotCount() + shown.graph().vertexCount());
        this.kind = kind;
        this.shown = shown;
        graph = shown.graph();
        this.orientation = orientation;
        this.unit = unit;
        this.blocks = blocks;
    }

    @Override
    boolean hasWeights() {
        return graph.isWeighted();
    }

    @Override
    WeightUnit unit() {
        return unit;
    }

    @Override
    ChunkWriter chunkWriter(int worker, Cells cells, OutputBuffer out) {
        KindWriter writer = kind == ExportKind.BLOCKS
                ? KindWriters.counts(shown, blocks, cells)
                : KindWriters.of(kind, shown, names, orientation, unit, cells, out);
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
