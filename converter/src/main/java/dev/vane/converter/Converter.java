package dev.vane.converter;

import dev.vane.converter.build.BuildSummary;
import dev.vane.converter.build.CsrBuilder;
import dev.vane.converter.export.RowTails;
import dev.vane.converter.ids.EdgeStore;
import dev.vane.converter.ids.Vertices;
import dev.vane.converter.input.Input;
import dev.vane.converter.input.Inputs;
import dev.vane.converter.input.Origin;
import dev.vane.converter.input.Replay;
import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.Layout;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.converter.reading.Reading;
import dev.vane.engine.error.JobException;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Progress;
import dev.vane.engine.store.AtomicFile;
import dev.vane.engine.store.DiskSpace;
import dev.vane.engine.store.GraphFile;
import dev.vane.engine.store.GraphWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import java.util.function.Supplier;

/** Reads a graph in any supported format and writes its graph file. */
public final class Converter {
    /** The input from which the number of all edges is projected, to see early whether the disks are large enough. */
    private static final long PROJECTION_BYTES = 32L << 20;

    private static final long TRIED_BYTES = 16L << 20;

    private final Intake intake;
    private final Inputs inputs;
    private final AtomicFile output;
    private final Path scratch;
    private final Job job;
    private final long totalBytes;
    private long bytesRead;

    private Converter(Intake intake, Inputs inputs, long totalBytes, AtomicFile output, Path scratch, Job job) {
        this.intake = intake;
        this.inputs = inputs;
        this.totalBytes = totalBytes;
        this.output = output;
        this.scratch = scratch;
        this.job = job;
    }

    /** Several inputs are the shards of one edge list, and "-" is standard input. The caller commits the output. */
    public static Conversion convert(List<Path> paths, ReadOptions options, AtomicFile output, Path scratch, Job job) {
        List<Origin> origins = originsOf(paths, options);
        origins.stream().flatMap(Origin::files).forEach(output::requireNot);
        return Trials.ifInDoubt(
                () -> convertOrigins(origins, options, output, scratch, job),
                options,
                chosen -> tryStart(origins, chosen, scratch, job));
    }

    private static Conversion convertOrigins(
            List<Origin> origins, ReadOptions options, AtomicFile output, Path scratch, Job job) {
        try (Intake intake = new Intake(options, areShards(origins, options), scratch, job)) {
            Inputs inputs = new Inputs(options.member(), intake, scratch);
            Converter converter = new Converter(intake, inputs, sizeOf(origins), output, scratch, job);
            job.progress().phase("reading", converter.totalBytes);
            for (Origin origin : origins) {
                inputs.read(origin, converter::advance);
            }
            return converter.write(intake.reading());
        }
    }

    /** Reads the same inputs for the order of their rows, and finds the end that takes each. */
    public static RowTails tailsOfRows(
            List<Path> paths, ReadOptions options, GraphFile graph, BitArray tails, Path scratch, Job job) {
        List<Origin> origins = originsOf(paths, options);
        ReadOptions byRows = options.with(draft -> draft.byRows = true);
        Supplier<RowTails> reading = () -> {
            try (Intake intake = new Intake(byRows, areShards(origins, options), scratch, job)) {
                Inputs inputs = new Inputs(options.member(), intake, scratch);
                job.progress().phase("reading", sizeOf(origins));
                origins.forEach(origin -> inputs.read(origin, job.progress()::advance));
                return new RowTails(intake.reading(), graph, tails);
            }
        };
        return Trials.ifInDoubt(reading, byRows, chosen -> tryStart(origins, chosen, scratch, job));
    }

    /** Reads the inputs again, or the start of large ones, only to see whether that fails. */
    private static void tryStart(List<Origin> origins, ReadOptions options, Path scratch, Job job) {
        job.progress().phase("trying other readings", Progress.UNKNOWN);
        AtomicLong bytesRead = new AtomicLong();
        LongConsumer limit = bytes -> {
            if (bytesRead.addAndGet(bytes) > TRIED_BYTES) {
                throw Replay.enough();
            }
        };
        try (Intake intake = new Intake(options, areShards(origins, options), scratch, job)) {
            Inputs inputs = new Inputs(options.member(), intake, scratch);
            origins.forEach(origin -> inputs.read(origin.again(options.member()), limit));
            intake.reading().vertices();
            intake.reading().requireNoWarnings();
        } catch (JobException failure) {
            if (!Replay.isEnough(failure)) {
                throw failure;
            }
        }
    }

    private static List<Origin> originsOf(List<Path> paths, ReadOptions options) {
        return paths.stream().map(path -> Origin.of(path, options.member())).toList();
    }

    private static boolean areShards(List<Origin> origins, ReadOptions options) {
        return origins.size() > 1
                || (options.member() != null && options.member().contains("*"));
    }

    private static long sizeOf(List<Origin> origins) {
        long total = 0;
        boolean known = true;
        for (Origin origin : origins) {
            long size = origin.size();
            known &= size != Input.UNKNOWN_SIZE;
            total += size;
        }
        return known ? total : Progress.UNKNOWN;
    }

    private void advance(long bytes) {
        job.progress().advance(bytes);
        bytesRead += bytes;
        if (bytesRead >= PROJECTION_BYTES
                && bytesRead - bytes < PROJECTION_BYTES
                && totalBytes > 4 * PROJECTION_BYTES) {
            checkDisks();
        }
    }

    private void checkDisks() {
        long announced = intake.reading().announcedEdges();
        // Sorted files start with their shortest lines, so the projection is taken down by a quarter.
        long likely = announced > 0
                ? announced
                : (long) ((double) intake.reading().store().size() * totalBytes / bytesRead);
        long least = announced > 0 ? announced : inputs.isInArchive() ? 0 : likely / 4 * 3;
        DiskSpace.check(scratch, "scratch files (see --scratch)", spilled(least), spilled(likely), job.progress());
        DiskSpace.check(output.folder(), "the graph file", least * Integer.BYTES, likely * Long.BYTES, Progress.NONE);
    }

    private long spilled(long edges) {
        return edges * Long.BYTES > EdgeStore.memoryFor(job) ? edges * Long.BYTES : 0;
    }

    /** Sorts the store's edges into a graph file, which the caller commits. */
    public static BuildSummary build(
            EdgeStore store, Vertices vertices, boolean multigraph, AtomicFile output, Path scratch, Job job) {
        CsrBuilder.requireSpace(output, vertices.count(), store.size(), job);
        GraphWriter writer = new GraphWriter(output, vertices.count(), vertices.names());
        return CsrBuilder.write(store.finish(vertices, multigraph), writer, scratch, job);
    }

    private Conversion write(Reading reading) {
        Vertices vertices = reading.vertices();
        reading.announceWarnings();
        Layout layout = reading.layout();
        boolean multigraph = reading.options().multigraph();
        if (multigraph) {
            reading.named().eraseLoneVertices();
        }
        BuildSummary built = build(reading.store(), vertices, multigraph, output, scratch, job);
        long loops = built.loops() - reading.named().loneVertices();
        long repeats = reading.isMirrored() ? Math.max(0, built.repeats() - built.edges()) / 2 : built.repeats();
        if (reading.hasEdgeRows()) {
            Conversion.doubtAboutMerging(built.edges(), repeats)
                    .ifPresent(doubt -> reading.note(Cause.REPEATS
                            .warning(doubt + "; if each row counts, as a job does, give --multigraph")
                            .times(repeats)));
        }
        return new Conversion(
                layout,
                new BuildSummary(built.vertices(), built.edges(), loops, repeats, built.hash()),
                reading.zeros(),
                reading.named().incompleteRows(),
                reading.announceWarnings());
    }
}
