package dev.vane.converter.parquet;

import dev.vane.converter.input.Input;
import dev.vane.converter.input.Place;
import dev.vane.converter.input.RandomInput;
import dev.vane.converter.table.Cell;
import dev.vane.converter.table.NamedRows;
import dev.vane.converter.table.guess.NamedColumns;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Reads named columns of a Parquet table in the order of its rows, on one thread. */
public final class ParquetColumns {
    private static final int BATCH_ROWS = 1 << 13;

    private final RandomInput file;
    private final NamedRows rows;
    private final NamedRows.Sink sink;

    /** The cells of the columns that the table has. */
    private final List<Cell> cells = new ArrayList<>();

    private final Place place;
    private long row;

    private ParquetColumns(RandomInput file, NamedRows rows, Arena arena) {
        this.file = file;
        this.rows = rows;
        sink = rows.newSink("row", arena);
        place = finding -> file.error("row " + (row + 1) + ": " + finding);
    }

    public static void read(Input input, NamedRows rows, Path scratch, Job job) {
        try (RandomInput file = RandomInput.of(input, scratch);
                Arena arena = job.newArena()) {
            new ParquetColumns(file, rows, arena).read(arena);
        }
    }

    private void read(Arena arena) {
        Footer footer = new Footer(file, (leaves, chunks, count) -> choose(leaves), arena);
        footer.read();
        long total = footer.rowsBefore(footer.groupCount());
        rows.expect(total);
        IdColumn[] columns = new IdColumn[cells.size()];
        Arrays.setAll(
                columns,
                column -> new IdColumn(
                        file, footer.columns().get(column), place, word -> false, cells.get(column), arena));
        for (long group = 0; group < footer.groupCount(); group++) {
            for (int column = 0; column < columns.length; column++) {
                columns[column].pages().begin(footer.chunk(group, column));
            }
            long end = footer.rowsBefore(group + 1);
            while (row < end) {
                long first = row;
                Damage.guard(file, "row group " + (group + 1), () -> readBatch(columns, end));
                sink.commitAndStore(first + 1);
                file.passed((long) ((double) file.size() * (double) (row - first) / (double) total));
            }
        }
    }

    private int[] choose(List<Leaf> leaves) {
        int[] places = rows.choose(
                NamedColumns.headerOf(leaves.stream().map(Leaf::name).toList()), leaves.size());
        IntStream.range(0, places.length)
                .filter(cell -> places[cell] != NamedRows.ABSENT)
                .forEach(cell -> cells.add(sink.cells()[cell]));
        return IntStream.of(places).filter(column -> column != NamedRows.ABSENT).toArray();
    }

    private void readBatch(IdColumn[] columns, long groupEnd) throws IOException {
        for (long first = row; row < Math.min(groupEnd, first + BATCH_ROWS); row++) {
            for (int column = 0; column < columns.length; column++) {
                cells.get(column).clear();
                if (columns[column].next()) {
                    columns[column].add();
                }
            }
            sink.add(row - first, place);
        }
        for (int column = 0; row == groupEnd && column < columns.length; column++) {
            columns[column].pages().requireEnd();
        }
    }
}
