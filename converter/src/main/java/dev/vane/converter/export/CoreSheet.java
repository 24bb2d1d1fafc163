package dev.vane.converter.export;

import dev.vane.engine.graph.CoreNumbers;
import dev.vane.engine.graph.VertexNames;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;

/** Each vertex with its core number, in a degeneracy order. */
final class CoreSheet extends Sheet {
    static final String VERTEX = "vertex";
    static final String CORE = "core";

    private final CoreNumbers cores;

    CoreSheet(CoreNumbers cores, VertexNames names) {
        super(names, List.of(VERTEX), Optional.of(CORE), cores.order().length());
        this.cores = cores;
    }

    @Override
    LongConsumer chunkWriter(Cells cells, OutputBuffer out) {
        return chunk -> {
            if (chunk == 0) {
                cells.header(places, 2);
            }
            for (long place = chunk * CHUNK_PLACES; place < Math.min(places, (chunk + 1) * CHUNK_PLACES); place++) {
                int vertex = cores.order().get(place);
                cells.write(vertex, '\t');
                cells.count(cores.numbers().get(vertex), '\n');
            }
        };
    }
}
