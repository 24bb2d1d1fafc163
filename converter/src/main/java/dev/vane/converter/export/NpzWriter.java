package dev.vane.converter.export;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.WeightUnit;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.run.Job;
import dev.vane.engine.store.StoredFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.time.LocalDateTime;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes out-lists as the archive of NumPy arrays that {@code scipy.sparse.load_npz} reads as a CSR matrix. */
final class NpzWriter {
    private static final int BUFFER_BYTES = 1 << 15;
    private static final int VERTICES_PER_REPORT = 1 << 12;

    private final Selection shown;
    private final Csr graph;
    private final Job job;
    private final ZipOutputStream archive;
    private final OutputBuffer out;
    private final byte[] block = new byte[BUFFER_BYTES];

    /** SciPy wants both arrays of indices of one type. */
    private final int width;

    private NpzWriter(Selection shown, ExportTarget target, Job job, Arena arena) {
        this.shown = shown;
        this.job = job;
        graph = shown.graph();
        width = shown.edges() > Integer.MAX_VALUE ? Long.BYTES : Integer.BYTES;
        out = new OutputBuffer(arena.rawBytes(BUFFER_BYTES), this::pack);
        archive = new ZipOutputStream(target.stream(8 * BUFFER_BYTES));
    }

    /** As {@link ExportFormat#write}. */
    static long write(Selection shown, WeightUnit unit, List<StoredFile> sources, ExportTarget target, Job job) {
        try (Arena arena = job.newArena()) {
            new NpzWriter(shown, target, job, arena).writeArrays(unit, arena);
            return target.commit(sources);
        } catch (IOException impossible) {
            throw new UncheckedIOException("the target throws only unchecked exceptions", impossible);
        }
    }

    private void writeArrays(WeightUnit unit, Arena arena) throws IOException {
        BitArray members = shown.members();
        IntArray before = arena.rawInts(members == null ? 0 : members.wordCount());
        if (members != null) {
            members.countByWords(before);
        }
        IntUnaryOperator position = vertex -> members == null ? vertex : members.rank(vertex, before);
        job.progress().phase("exporting", 3L * graph.vertexCount());
        begin("format", "|S3", "", Deflater.NO_COMPRESSION);
        out.ascii("csr");
        begin("shape", "<i8", "2,", Deflater.NO_COMPRESSION);
        out.littleEndian(shown.vertices(), Long.BYTES);
        out.littleEndian(shown.vertices(), Long.BYTES);
        begin("indptr", "<i" + width, (shown.vertices() + 1) + ",", Deflater.NO_COMPRESSION);
        out.littleEndian(0, width);
        long[] edges = {0};
        forEachRow(vertex -> out.littleEndian(edges[0] += shown.slotsOf(vertex), width));
        begin("indices", "<i" + width, shown.edges() + ",", Deflater.NO_COMPRESSION);
        forEachSlot(slot -> out.littleEndian(position.applyAsInt(graph.neighbour(slot)), width));
        // A narrower type would overflow unseen in a product of such matrices. Only this array shrinks enough to be
        // packed.
        begin(
                "data",
                !graph.isWeighted() ? "<i4" : unit.isOne() ? "<i8" : "<f8",
                shown.edges() + ",",
                Deflater.BEST_SPEED);
        forEachSlot(slot -> out.littleEndian(
                unit.isOne()
                        ? graph.weight(slot)
                        : Double.doubleToRawLongBits(
                                unit.times(graph.weight(slot)).doubleValue()),
                graph.isWeighted() ? Long.BYTES : Integer.BYTES));
        out.flush();
        archive.close();
    }

    private void begin(String name, String type, String shape, int level) throws IOException {
        out.flush();
        archive.closeEntry();
        archive.setLevel(level);
        ZipEntry entry = new ZipEntry(name + ".npy");
        // So that the same result gives the same bytes.
        entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
        archive.putNextEntry(entry);
        NpyCells.writeHeader(type, shape, out);
    }

    private void forEachSlot(LongConsumer action) {
        forEachRow(vertex -> {
            long end = graph.end(vertex);
            for (long slot = shown.nextSlot(graph.begin(vertex), end);
                    slot < end;
                    slot = shown.nextSlot(slot + 1, end)) {
                action.accept(slot);
            }
        });
    }

    private void forEachRow(IntConsumer action) {
        for (long first = 0; first < graph.vertexCount(); first += VERTICES_PER_REPORT) {
            int end = (int) Math.min(graph.vertexCount(), first + VERTICES_PER_REPORT);
            job.workers().stopSignal().check();
            graph.approach(graph.begin((int) first));
            IntStream.range((int) first, end).filter(shown::shows).forEach(action);
            job.progress().advance(end - first);
        }
    }

    private void pack(ByteBuffer bytes) {
        int count = bytes.remaining();
        bytes.get(block, 0, count);
        try {
            if (count > 0) {
                archive.write(block, 0, count);
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }
}
