package dev.vane.converter.export;

import dev.vane.converter.build.Spool;
import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.memory.LongArray;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongConsumer;

/** The answers of a {@link RowMatching}, in the order of the rows. */
final class TailSheet extends Sheet {
    private final Spool rows;
    private final AtomicInteger writers = new AtomicInteger();

    TailSheet(Spool rows, VertexNames names, int threads) {
        super(names, ExportKind.TAILS.nameColumns(), Optional.empty(), rows.size());
        this.rows = rows;
        // The buffers for a scratch file are taken before the exporter shares out what is left.
        for (int worker = 0; worker < threads && places > 0; worker++) {
            rows.from(worker, 0);
        }
    }

    @Override
    boolean hasNulls() {
        return true;
    }

    @Override
    LongConsumer chunkWriter(Cells cells, OutputBuffer out) {
        int worker = writers.getAndIncrement();
        return chunk -> {
            if (chunk == 0) {
                cells.header(places, 1);
            }
            long end = Math.min(places, (chunk + 1) * CHUNK_PLACES);
            for (long row = chunk * CHUNK_PLACES; row < end; ) {
                LongArray answers = rows.from(worker, row);
                for (long index = 0; index < answers.length() && row < end; index++, row++) {
                    write(RowMatching.tailOf(answers.get(index)), cells);
                }
            }
        };
    }

    private static void write(int tail, Cells cells) {
        if (tail == RowMatching.NOBODY) {
            cells.writeNull('\n');
        } else {
            cells.write(tail, '\n');
        }
    }
}
