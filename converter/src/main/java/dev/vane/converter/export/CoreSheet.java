package dev.vane.converter.export;

import dev.vane.engine.graph.CoreNumbers;
import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.graph.WeightUnit;
import java.util.List;
import java.util.Optional;

/** Each vertex with its core number, in a degeneracy order. */
final class CoreSheet extends Sheet {
    static final String VERTEX = "vertex";
    static final String CORE = "core";

    private final CoreNumbers cores;
    private final WeightUnit unit;

    CoreSheet(CoreNumbers cores, WeightUnit unit, VertexNames names) {
        super(
                names,
                cores.order().length(),
                List.of(VERTEX),
                Optional.of(CORE),
                cores.order().length());
        this.cores = cores;
        this.unit = unit;
    }

    @Override
    boolean hasWeights() {
        return cores.levels() != null;
    }

    @Override
    WeightUnit unit() {
        return unit;
    }

    @Override
    ChunkWriter chunkWriter(int worker, Cells cells, OutputBuffer out) {
        int[] vertices = new int[Cells.BATCH];
        return (from, to) -> {
            if (from == 0) {
                cells.header(places, 2);
            }
            for (long first = from; first < to; first += vertices.length) {
                int count = (int) Math.min(vertices.length, to - first);
                for (int row = 0; row < count; row++) {
                    vertices[row] = cores.order().get(first + row);
                }
                cells.fetch(vertices, count);
                cores.numbers().fetch(vertices, count);
                for (int row = 0; row < count; row++) {
                    cells.write(vertices[row], '\t');
                    cells.weight(cores.valueOf(cores.numbers().get(vertices[row])), unit, '\n');
                }
            }
        };
    }
}
