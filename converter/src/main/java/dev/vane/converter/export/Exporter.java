package dev.vane.converter.export;

import dev.vane.converter.build.Turns;
import dev.vane.converter.ids.IdEncoder;
import dev.vane.converter.parquet.PageWriter;
import dev.vane.converter.parquet.TableWriter;
import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.ByteArray;
import dev.vane.engine.run.Job;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongConsumer;

/** Streams an export. Workers format chunks side by side and hand them over in order. */
public final class Exporter {
    /** Enough for the buffers of one writer, unless names are very long. */
    static final int LEAST_BYTES = 1 << 16;

    private static final int LARGEST_BUFFER = 1 << 20;
    private static final int SMALLEST_BUFFER = 1 << 10;

    private final Sheet sheet;
    private final VertexNames names;
    private final Job job;

    public Exporter(Sheet sheet, Job job) {
        this.sheet = sheet;
        this.names = sheet.names;
        this.job = job;
    }

    /** Gives the bytes to {@code target} in order, from any thread but one at a time. Returns their number. */
    public long write(Compression compression, Consumer<ByteBuffer> target) {
        return write(compression, writer -> NameWriter.escaping(names, writer.buffer), target);
    }

    /** As {@link #write}, for a table, as CSV. */
    long writeCsv(Compression compression, Consumer<ByteBuffer> target) {
        LongAdder formulas = new LongAdder();
        long bytes = write(compression, writer -> new CsvCells(sheet, writer.buffer, formulas), target);
        Csv.warnOfFormulas(formulas.sum(), job.progress());
        return bytes;
    }

    /** As {@link #write}, for a table, as a NumPy array. */
    long writeArray(Compression compression, Consumer<ByteBuffer> target) {
        int letters = NpyCells.lettersFor(sheet);
        return write(compression, writer -> new NpyCells(names, letters, writer.buffer), target);
    }

    /** As {@link #write}, for a table, as a Parquet file. */
    long writeParquet(Consumer<ByteBuffer> target) {
        List<TableWriter.Column> columns = ParquetCells.columnsOf(sheet);
        int longestCell = ParquetCells.longestCell(names);
        long room = job.memory().available();
        int pageBytes =
                longestCell + PageWriter.SPARE_BYTES + (int) Math.min(LARGEST_BUFFER / 2, room / 16 / columns.size());
        // Only so many pages are worth a row group's buffer.
        long chunkBytes = Math.min(room / 3, (sheet.places + pageBytes) * 2 * columns.size() * longestCell);
        try (Arena arena = job.newArena()) {
            TableWriter table = new TableWriter(columns, pageBytes, chunkBytes, target, arena);
            long writers =
                    Math.min(IdEncoder.MAX_THREADS, room / 2 / (3L * pageBytes * columns.size() + SMALLEST_BUFFER));
            run(new Stream(Compression.NONE, bytes -> {}), writers, SMALLEST_BUFFER, writer -> {
                List<PageWriter> pages = columns.stream()
                        .map(column -> new PageWriter(pageBytes, column.optional(), arena))
                        .toList();
                return new ParquetCells(
                        names,
                        columns.get(0).content(),
                        longestCell,
                        pages,
                        packed -> writer.inTurn(() -> table.add(packed)));
            });
            return table.finish();
        }
    }

    private long write(Compression compression, Function<Writer, Cells> cells, Consumer<ByteBuffer> target) {
        long room = job.memory().available();
        int bufferBytes = (int) Math.max(SMALLEST_BUFFER, Math.min(LARGEST_BUFFER, room / 3));
        long writers = Math.min(compression.maxThreads(), room / (bufferBytes + compression.roomFor(bufferBytes)));
        Stream stream = new Stream(compression, target);
        run(stream, writers, bufferBytes, cells);
        return stream.bytes.get();
    }

    private void run(Stream stream, long writers, int bufferBytes, Function<Writer, Cells> cells) {
        job.progress().phase("exporting", sheet.chunkCount());
        try (Arena arena = job.newArena()) {
            job.workers().onFirst(Math.min(writers, sheet.chunkCount()), worker -> {
                new Writer(stream, arena, bufferBytes).writeChunks(cells);
            });
        }
    }

    /** What the writers of one export share. */
    private record Stream(
            Compression compression, Consumer<ByteBuffer> target, Turns turns, AtomicLong nextChunk, AtomicLong bytes) {
        Stream(Compression compression, Consumer<ByteBuffer> target) {
            this(compression, target, new Turns(), new AtomicLong(), new AtomicLong());
        }
    }

    /** One worker's buffers. If they fill before the chunk ends, the worker waits for its turn and then goes on. */
    private final class Writer {
        private final Stream stream;
        private final OutputBuffer buffer;
        private final ByteArray packed;
        private long chunk;

        Writer(Stream stream, Arena arena, int bufferBytes) {
            this.stream = stream;
            this.packed = arena.rawBytes(stream.compression.roomFor(bufferBytes));
            this.buffer = new OutputBuffer(arena.rawBytes(bufferBytes), this::handOver);
        }

        void writeChunks(Function<Writer, Cells> makeCells) {
            Cells cells = makeCells.apply(this);
            LongConsumer chunks = sheet.chunkWriter(cells, buffer);
            try {
                while (!job.workers().failed() && (chunk = stream.nextChunk.getAndIncrement()) < sheet.chunkCount()) {
                    chunks.accept(chunk);
                    cells.flush();
                    buffer.flush();
                    stream.turns.finish(chunk);
                    job.progress().advance(1);
                }
            } catch (RuntimeException | Error failure) {
                stream.turns.abandon();
                throw failure;
            }
        }

        private void handOver(ByteBuffer block) {
            // Even an empty export must be a valid compressed file.
            boolean needed = block.hasRemaining() || chunk == 0;
            ByteBuffer bytes = needed ? stream.compression.pack(block, packed.buffer(0, (int) packed.length())) : block;
            inTurn(() -> {
                stream.bytes.addAndGet(bytes.remaining());
                stream.target.accept(bytes);
            });
        }

        private void inTurn(Runnable step) {
            if (stream.turns.await(chunk)) {
                step.run();
            }
        }
    }
}
