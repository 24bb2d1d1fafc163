package dev.vane.converter.export;

import dev.vane.converter.parquet.GroupWriter;
import dev.vane.converter.parquet.PageWriter;
import dev.vane.converter.parquet.TableWriter;
import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.ByteArray;
import dev.vane.engine.parallel.Turns;
import dev.vane.engine.run.Job;
import dev.vane.engine.store.ByteSink;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;

/** Streams an export. Workers format chunks side by side, take turns for their places, and write them side by side if the target allows. */
final class Exporter {
    /** Enough for the buffers of one writer, unless names are very long. */
    static final int LEAST_BYTES = 1 << 16;

    private static final int LARGEST_BUFFER = 1 << 20;
    private static final int SMALLEST_BUFFER = 1 << 10;
    private static final int LARGEST_PAGE = 1 << 18;
    private static final int LARGEST_COLUMN_CHUNK = 16 << 20;

    private final Sheet sheet;
    private final VertexNames names;
    private final Compression compression;
    private final ByteSink target;
    private final Job job;
    private final int columns;

    Exporter(Sheet sheet, Compression compression, ByteSink target, Job job) {
        this.sheet = sheet;
        this.names = sheet.names;
        this.compression = compression;
        this.target = target;
        this.job = job;
        columns = sheet.nameColumns.isEmpty() ? 2 : sheet.nameColumns.size() + (sheet.countColumn.isPresent() ? 1 : 0);
    }

    /** Only a table can be other than text. */
    void write(ExportFormat.Kind kind) {
        switch (kind) {
            case PARQUET -> writeParquet();
            case NPY -> writeArray(names, NpyCells.lettersFor(sheet));
            case PLACES -> writeArray(new VertexNames.Range(0), 0);
            case CSV -> writeCsv();
            default -> writeCells(lettersOfACell(), out -> NameWriter.escaping(names, out));
        }
    }

    /** With some room for names that are longer than usual. */
    private long lettersOfACell() {
        return Math.max(Long.BYTES, sheet.nameColumns.isEmpty() ? 0 : sheet.usualLetters()) * 5 / 4 + 2;
    }

    private void writeCsv() {
        LongAdder formulas = new LongAdder();
        writeCells(lettersOfACell(), out -> new CsvCells(sheet, out, formulas));
        Csv.warnOfFormulas(formulas.sum(), job.progress());
    }

    private void writeArray(VertexNames shown, int letters) {
        writeCells(Math.max(Long.BYTES, (long) letters * Integer.BYTES) + 1, out -> new NpyCells(shown, letters, out));
    }

    private void writeCells(long cellBytes, Function<OutputBuffer, Cells> cells) {
        long room = job.memory().available();
        int bufferBytes = (int) Math.max(SMALLEST_BUFFER, Math.min(LARGEST_BUFFER, room / 3));
        long writers = Math.min(compression.maxThreads(), room / (bufferBytes + compression.roomFor(bufferBytes)));
        run(writers, bufferBytes / (columns * cellBytes), (turn, arena) -> {
            ByteArray packed = arena.rawBytes(compression.roomFor(bufferBytes));
            OutputBuffer out = new OutputBuffer(arena.rawBytes(bufferBytes), block -> {
                // Even an empty export must be a valid compressed file.
                boolean needed = block.hasRemaining() || turn.chunk == 0;
                ByteBuffer piece = needed ? compression.pack(block, packed.buffer(0, (int) packed.length())) : block;
                turn.handOver(() -> target.claim(piece));
            });
            return new Outlet(cells.apply(out), out, out::flush);
        });
    }

    /** A chunk is a row group. */
    private void writeParquet() {
        List<TableWriter.Column> kinds = ParquetCells.columnsOf(sheet);
        int longestCell = ParquetCells.longestCell(sheet);
        long usualCell = names instanceof VertexNames.Text ? lettersOfACell() + Integer.BYTES : Long.BYTES + 2;
        long room = job.memory().available();
        int pageBytes = longestCell + PageWriter.SPARE_BYTES + (int) Math.min(LARGEST_PAGE, room / 16 / columns);
        long chunkBytes =
                Math.min(Math.min(LARGEST_COLUMN_CHUNK, room / 3 / columns / job.threads()), sheet.places * usualCell)
                        + PageWriter.packedBytes(pageBytes);
        long writers = room / 4 * 3 / (columns * (chunkBytes + 3L * pageBytes) + SMALLEST_BUFFER);
        try (Arena footer = job.newArena()) {
            TableWriter table = new TableWriter(kinds, target, footer);
            run(writers, Math.max(pageBytes, chunkBytes - 2L * pageBytes) / usualCell, (turn, arena) -> {
                GroupWriter group = new GroupWriter(
                        kinds, pageBytes, (int) chunkBytes, arena, full -> turn.handOver(() -> table.add(full)));
                Cells cells = new ParquetCells(names, kinds.get(0).content(), longestCell, group);
                return new Outlet(
                        cells, new OutputBuffer(arena.rawBytes(SMALLEST_BUFFER), nothing -> {}), group::endGroup);
            });
            table.finish();
        }
    }

    /** Where one worker writes. {@code ending} must hand something over, once. */
    private record Outlet(Cells cells, OutputBuffer out, Runnable ending) {}

    /** One worker's place among the chunks. If its buffers fill before its chunk ends, it waits for its turn and keeps that. */
    private static final class Turn {
        final Turns turns;
        long chunk;
        boolean isEnding;

        Turn(Turns turns) {
            this.turns = turns;
        }

        void handOver(Supplier<Runnable> claim) {
            if (isEnding) {
                turns.take(chunk, claim, Runnable::run);
            } else {
                turns.hold(chunk, () -> claim.get().run());
            }
        }
    }

    private void run(long writers, long wantedPlaces, BiFunction<Turn, Arena, Outlet> outlets) {
        long chunkPlaces = Math.max(Cells.BATCH, wantedPlaces);
        long chunks = Math.max(1, (sheet.places + chunkPlaces - 1) / chunkPlaces);
        job.progress().phase("exporting", chunks);
        Turns turns = new Turns();
        AtomicLong next = new AtomicLong();
        try (Arena arena = job.newArena()) {
            job.workers()
                    .onFirst(
                            Math.min(Math.min(writers, job.workers().sharing()), chunks),
                            worker -> turns.guard(() -> {
                                Turn turn = new Turn(turns);
                                Outlet outlet = outlets.apply(turn, arena);
                                Sheet.ChunkWriter rows = sheet.chunkWriter(worker, outlet.cells, outlet.out);
                                while (!job.workers().failed() && (turn.chunk = next.getAndIncrement()) < chunks) {
                                    turn.isEnding = false;
                                    rows.write(
                                            turn.chunk * chunkPlaces,
                                            Math.min(sheet.places, (turn.chunk + 1) * chunkPlaces));
                                    outlet.cells.flush();
                                    turn.isEnding = true;
                                    outlet.ending.run();
                                    job.progress().advance(1);
                                }
                            }));
        }
        job.workers().countAsSerial(turns.takeNanos());
    }
}
