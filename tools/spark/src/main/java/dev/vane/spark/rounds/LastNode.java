package dev.vane.spark.rounds;

import dev.vane.converter.Converter;
import dev.vane.converter.export.Compression;
import dev.vane.converter.export.Export;
import dev.vane.converter.export.ExportFormat;
import dev.vane.converter.export.ExportKind;
import dev.vane.converter.export.ExportTarget;
import dev.vane.converter.ids.EdgeBuffer;
import dev.vane.converter.ids.EdgeStore;
import dev.vane.converter.ids.IdEncoder;
import dev.vane.converter.ids.Numbering;
import dev.vane.engine.algorithms.Configuration;
import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.Solution;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Progress;
import dev.vane.engine.store.AtomicFile;
import dev.vane.engine.store.GraphFile;
import dev.vane.spark.cluster.Cluster;
import dev.vane.spark.cluster.Locations;
import dev.vane.spark.output.Staging;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;

/** The engine on the driver. Blocks reach it one at a time, and its answer returns to the cluster through a file. */
public record LastNode(SparkSession spark, Staging staging, java.nio.file.Path scratch, Job job) {
    private static final int BUFFERED_EDGES = 1 << 14;
    private static final int PIECE_BYTES = 32 << 20;

    /** An optimal orientation of some blocks. Its tables are written on demand, with two ids for each arc. */
    record Answer(int optimum, Supplier<JavaRDD<long[]>> arcs, Supplier<JavaRDD<long[]>> witness) {}

    /** As a NumPy array, which is its ids after a header. */
    private JavaRDD<long[]> export(ExportKind kind, long ids, GraphFile graph, Solution solution) {
        Path file = staging.temporary(kind + ".npy");
        String label = Locations.label(file);
        try (OutputStream stream = staging.files().create(file, true);
                ExportTarget target = ExportTarget.of(label, stream)) {
            ExportFormat array = new ExportFormat(ExportFormat.Kind.NPY, Compression.NONE);
            new Export(kind, array, solution).write(graph, List.of(graph), target, job);
            long end = target.length();
            job.progress().phase("writing the core's " + kind, Progress.UNKNOWN);
            return readIds(file.toUri(), end - ids * Long.BYTES, end, spark);
        } catch (IOException failure) {
            throw JobException.io(label, "write", failure);
        }
    }

    private static JavaRDD<long[]> readIds(URI file, long from, long end, SparkSession spark) {
        List<Long> starts = LongStream.iterate(from, start -> start < end, start -> start + PIECE_BYTES)
                .boxed()
                .toList();
        return Cluster.read(spark, starts, starts.size(), (start, hadoop) -> {
            byte[] bytes = new byte[(int) Math.min(PIECE_BYTES, end - start)];
            try (FSDataInputStream stream = new Path(file).getFileSystem(hadoop).open(new Path(file))) {
                stream.readFully(start, bytes);
            }
            long[] ids = new long[bytes.length / Long.BYTES];
            ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer().get(ids);
            return List.of(ids).iterator();
        });
    }

    /** The answer is valid while {@code use} runs. */
    void solve(Remainder core, Consumer<Answer> use) {
        try (AtomicFile file = AtomicFile.temporaryIn(scratch);
                Arena arena = job.newArena()) {
            try (EdgeStore store = new EdgeStore(scratch, job)) {
                job.progress().phase("collecting the core", core.census().edges());
                collect(core.blocks().toLocalIterator(), store);
                Converter.build(store, Numbering.of(store, true, (message, sure) -> {}), false, file, scratch, job);
            }
            try (GraphFile graph = GraphFile.open(file.temporaryPath())) {
                job.progress().phase("orienting the core", Progress.UNKNOWN);
                Solution solution = Configuration.parse("auto").solver().solve(graph.graph(), job, arena);
                use.accept(new Answer(
                        solution.lowerBound(),
                        () -> export(ExportKind.EDGES, 2 * graph.graph().edgeCount(), graph, solution),
                        () -> export(ExportKind.WITNESS, solution.witness().vertices(), graph, solution)));
            }
        }
    }

    private void collect(Iterator<Block> blocks, EdgeStore store) {
        try (Arena arena = job.newArena()) {
            EdgeBuffer buffer = new EdgeBuffer(arena);
            IdEncoder encoder = new IdEncoder(store.table(), buffer);
            blocks.forEachRemaining(block -> {
                int[] ends = block.ends();
                for (int from = 0; from < ends.length; from += 2 * BUFFERED_EDGES) {
                    for (int end = from; end < Math.min(ends.length, from + 2 * BUFFERED_EDGES); end++) {
                        encoder.number(block.ids()[ends[end]]);
                    }
                    encoder.flush();
                    store.add(buffer);
                }
                job.progress().advance(block.edgeCount());
            });
            store.span().add(encoder.takeSpan());
        }
    }
}
