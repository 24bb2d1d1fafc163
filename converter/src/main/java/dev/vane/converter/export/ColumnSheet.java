package dev.vane.converter.export;

import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.memory.IntArray;
import java.util.List;
import java.util.Optional;

/** One column of names. */
final class ColumnSheet extends Sheet {
    private final IntArray values;

    ColumnSheet(String title, IntArray values, VertexNames names, long vertices) {
        super(names, vertices, List.of(title), Optional.empty(), values.length());
        this.values = values;
    }

    @Override
    ChunkWriter chunkWriter(int worker, Cells cells, OutputBuffer out) {
        int[] batch = new int[Cells.BATCH];
        return (from, to) -> {
            if (from == 0) {
                cells.header(places, 1);
            }
            for (long first = from; first < to; first += batch.length) {
                int count = (int) Math.min(batch.length, to - first);
                for (int row = 0; row < count; row++) {
                    batch[row] = values.get(first + row);
                }
                cells.column(batch, count);
            }
        };
    }
}
