package dev.vane.converter.export;

import dev.vane.converter.scratch.Spool;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.store.GraphFile;
import java.util.Optional;

/** The answers of a {@link RowMatching}, in the order of the rows. */
final class TailSheet extends Sheet {
    private final Spool rows;

    TailSheet(Spool rows, GraphFile graph, int threads) {
        super(graph.names(), graph.graph().vertexCount(), ExportKind.TAILS.nameColumns, Optional.empty(), rows.size());
        this.rows = rows;
        // The spool's buffers are taken before the exporter shares out what is left.
        for (int worker = 0; worker < threads; worker++) {
            rows.from(worker, places);
        }
    }

    @Override
    boolean hasNulls() {
        return true;
    }

    @Override
    ChunkWriter chunkWriter(int worker, Cells cells, OutputBuffer out) {
        int[] tails = new int[Cells.BATCH];
        return (from, to) -> {
            if (from == 0) {
                cells.header(places, 1);
            }
            for (long row = from; row < to; ) {
                LongArray answers = rows.upTo(worker, row, to);
                for (long first = 0; first < answers.length(); first += tails.length) {
                    write(answers.slice(first, Math.min(tails.length, answers.length() - first)), tails, cells);
                }
                row += answers.length();
            }
        };
    }

    private static void write(LongArray answers, int[] tails, Cells cells) {
        for (int row = 0, count = (int) answers.length(); row < count; row++) {
            tails[row] = RowMatching.tailOf(answers.get(row));
        }
        cells.column(tails, (int) answers.length());
    }
}
