package dev.vane.converter;

import dev.vane.converter.build.BuildSummary;
import dev.vane.converter.build.CsrBuilder;
import dev.vane.converter.build.Weighing;
import dev.vane.converter.export.RowTails;
import dev.vane.converter.ids.EdgeStore;
import dev.vane.converter.ids.IdTable;
import dev.vane.converter.ids.Vertices;
import dev.vane.converter.input.Inputs;
import dev.vane.converter.input.Origin;
import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.LaterWork;
import dev.vane.converter.reading.Layout;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.converter.reading.Reading;
import dev.vane.converter.scratch.Journal;
import dev.vane.engine.error.JobException;
import dev.vane.engine.error.Report;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Progress;
import dev.vane.engine.run.Trace;
import dev.vane.engine.store.AtomicFile;
import dev.vane.engine.store.DiskSpace;
import dev.vane.engine.store.GraphFile;
import dev.vane.engine.store.GraphWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads a graph in any supported format and writes its graph file. */
public final class Converter {
    /** The input from which the number of all edges is projected, to see early whether the disks are large enough. */
    private static final long PROJECTION_BYTES = 32L << 20;

    /** For the buffers, and for the input that has been read but not parsed. */
    private static final double PROJECTION_MARGIN = 1.5;

    private final Intake intake;
    private final Inputs inputs;
    private final AtomicFile output;
    private final Journal journal;
    private final Trace trace;
    private final Job job;
    private final long totalBytes;
    private final AtomicLong bytesRead = new AtomicLong();

    private Converter(Intake intake, List<Origin> origins, AtomicFile output, Journal journal, Trace trace) {
        this.intake = intake;
        this.output = output;
        this.journal = journal;
        this.trace = trace;
        inputs = new Inputs(intake.reading().options().member(), intake, journal.scratch());
        totalBytes = Origin.sizeOf(origins);
        job = journal.job();
    }

    /** Several inputs are the shards of one edge list, and "-" is standard input. The caller commits the output. */
    public static Conversion convert(List<Path> paths, ReadOptions options, AtomicFile output, Path scratch, Job job) {
        return convert(paths, options, output, scratch, Converting.before(LaterWork.NONE, job), job);
    }

    /** The same, after which the caller also {@linkplain Converting#finish finishes} the run. */
    public static Conversion convert(
            List<Path> paths, ReadOptions options, AtomicFile output, Path scratch, Converting run, Job job) {
        List<Origin> origins = originsOf(paths, options);
        origins.stream().flatMap(Origin::files).forEach(output::requireNot);
        return Trials.ifInDoubt(
                () -> convertOrigins(origins, options, output, scratch, run, job),
                options,
                chosen -> tryStart(origins, chosen, scratch, job));
    }

    private static Conversion convertOrigins(
            List<Origin> origins, ReadOptions options, AtomicFile output, Path scratch, Converting run, Job job) {
        try (Journal journal = run.openJournal(origins, options, scratch, job)) {
            try (Intake intake = new Intake(options, areShards(origins, options), journal, run.laterWork())) {
                return new Converter(intake, origins, output, journal, run.trace()).runOrSave(origins);
            } catch (JobException failure) {
                // Bad input is read again with other options or from another file, to which the checkpoint would not
                // belong.
                if (failure.kind() == JobException.Kind.BAD_INPUT || !journal.hasSaved()) {
                    run.finish();
                }
                throw failure;
            }
        }
    }

    private Conversion runOrSave(List<Origin> origins) {
        try {
            Vertices vertices = readAll(origins);
            try (Weighing weighing = weigh(intake.reading())) {
                if (weighing != null) {
                    endStep("scale");
                }
                return write(intake.reading(), vertices, weighing);
            }
        } catch (JobException failure) {
            if (failure.kind() != JobException.Kind.STOPPED || !journal.isKept()) {
                throw failure;
            }
            job.workers().stopSignal().ignoreFromNowOn();
            job.progress().phase("saving a checkpoint", Progress.UNKNOWN);
            journal.save();
            throw JobException.unfinished(
                    JobException.Kind.STOPPED,
                    failure.getMessage() + "; run the command again to go on from " + journal.folder(),
                    new Report());
        }
    }

    private Vertices readAll(List<Origin> origins) {
        try {
            job.progress().phase("reading", totalBytes);
            inputs.read(origins, this::advance);
            endStep("read");
            bytesRead.set(totalBytes);
            Vertices vertices = intake.reading().vertices();
            endStep("number");
            return vertices;
        } catch (JobException failure) {
            throw failure.kind() == JobException.Kind.OUT_OF_MEMORY ? projected(failure) : failure;
        }
    }

    private void endStep(String name) {
        trace.read(intake.reading().store().size());
        trace.end(name, 0, 0);
    }

    /** Where the ids have filled the budget, says what all of them will need, and not only the next. */
    private JobException projected(JobException failure) {
        IdTable table = intake.reading().store().table();
        if (table.peakBytes() < job.memory().limit() / 2) {
            return failure;
        }
        boolean isKnown = totalBytes > 0;
        double share = isKnown ? Math.min(1, (double) bytesRead.get() / (double) totalBytes) : 1;
        double growth = Math.max(intake.reading().store().unenteredGrowth(), 1 / share);
        double bytes = (double) table.peakBytes() * Math.min(growth, (double) Csr.MAX_VERTICES / (double) table.size());
        String basis = !isKnown
                ? "that is for the " + table.size() + " ids so far, and the rest of the pipe may have more"
                : growth > 1
                        ? "that is projected from the first " + table.size() + " ids"
                        : "that is for " + table.size() + " ids";
        return job.memory()
                .refusal((long) (bytes * PROJECTION_MARGIN) - job.memory().used(), " (" + basis + ")");
    }

    /** Reads the same inputs for the order of their rows, and finds the end that takes each. */
    public static RowTails tailsOfRows(
            List<Path> paths,
            ReadOptions options,
            GraphFile graph,
            BitArray tails,
            Path scratch,
            Trace trace,
            Job job) {
        List<Origin> origins = originsOf(paths, options);
        ReadOptions byRows = options.with(draft -> draft.byRows = true);
        Supplier<RowTails> reading = () -> {
            try (Intake intake = new Intake(byRows, areShards(origins, options), scratch, job)) {
                job.progress().phase("reading", Origin.sizeOf(origins));
                new Inputs(options.member(), intake, scratch).read(origins, job.progress()::advance);
                trace.read(intake.reading().store().size());
                trace.end("read", 0, 0);
                // Only to learn which rows are no edge.
                Optional.ofNullable(weigh(intake.reading())).ifPresent(Weighing::close);
                return new RowTails(intake.reading(), graph, tails, trace);
            }
        };
        return Trials.ifInDoubt(reading, byRows, chosen -> tryStart(origins, chosen, scratch, job));
    }

    /** Reads the inputs again, or the start of large ones, only to see whether that fails. */
    private static void tryStart(List<Origin> origins, ReadOptions options, Path scratch, Job job) {
        job.progress().phase("trying other readings", Progress.UNKNOWN);
        try (Intake intake = new Intake(options, areShards(origins, options), scratch, job)) {
            if (new Inputs(options.member(), intake, scratch).readStart(origins)) {
                intake.reading().vertices();
                intake.reading().requireNoWarnings();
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

    /** Any thread may call this. */
    private void advance(long bytes) {
        job.workers().stopSignal().check();
        job.progress().advance(bytes);
        long read = bytesRead.addAndGet(bytes);
        if (read >= PROJECTION_BYTES
                && read - bytes < PROJECTION_BYTES
                && totalBytes > 4 * PROJECTION_BYTES
                && !journal.isResumed()) {
            checkDisks();
        }
    }

    private void checkDisks() {
        long announced = intake.reading().announcedEdges();
        // Sorted files start with their shortest lines, so the projection is taken down by a quarter.
        long likely = announced > 0
                ? announced
                : (long) ((double) intake.reading().store().size() * totalBytes / bytesRead.get());
        long least = announced > 0 ? announced : inputs.isInArchive() ? 0 : likely / 4 * 3;
        DiskSpace.check(
                journal.folder(), "scratch files (see --scratch)", spilled(least), spilled(likely), job.progress());
        DiskSpace.check(output.folder(), "the graph file", least * Integer.BYTES, likely * Long.BYTES, Progress.NONE);
    }

    private long spilled(long edges) {
        return Math.max(0, edges * Long.BYTES - (journal.isKept() ? 0 : EdgeStore.memoryFor(job)));
    }

    /** Sorts the store's edges into a graph file, which the caller commits. */
    public static BuildSummary build(
            EdgeStore store, Vertices vertices, boolean multigraph, AtomicFile output, Path scratch, Job job) {
        return build(
                store, vertices, null, multigraph, output, Journal.none(scratch, job), Trace.silent(job.workers()));
    }

    private static BuildSummary build(
            EdgeStore store,
            Vertices vertices,
            @Nullable Weighing weighing,
            boolean multigraph,
            AtomicFile output,
            Journal journal,
            Trace trace) {
        GraphWriter writer = CsrBuilder.begin(output, vertices.count(), store.size(), vertices.names(), journal);
        trace.end("names", 0, 0);
        return CsrBuilder.write(
                store.finish(vertices, multigraph),
                weighing,
                writer,
                store.spool().bytesOnDisk(),
                journal,
                trace);
    }

    /** Null without weights. */
    private static @Nullable Weighing weigh(Reading reading) {
        if (reading.options().weight() == null) {
            return null;
        }
        Weighing weighing =
                new Weighing(reading.store(), reading.vertices().firstToken(), reading.isMatrix(), reading.scratch());
        reading.countZeros(weighing.zeros());
        return weighing;
    }

    private Conversion write(Reading reading, Vertices vertices, @Nullable Weighing weighing) {
        reading.laterWork().requireMemory(vertices.count(), reading.store().size());
        reading.announceWarnings();
        Layout layout = reading.layout();
        boolean multigraph = reading.options().multigraph();
        if (multigraph) {
            reading.named().eraseLoneVertices();
        }
        BuildSummary built = build(reading.store(), vertices, weighing, multigraph, output, journal, trace);
        long loops = built.loops() - reading.named().loneVertices();
        if (weighing != null) {
            reviewWeights(weighing, built, reading);
        }
        long repeats = reading.isMirrored() ? Math.max(0, built.repeats() - built.edges()) / 2 : built.repeats();
        if (reading.hasEdgeRows() && weighing == null) {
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
                weighing == null ? List.of() : List.of((long) weighing.unit().exponent(), weighing.rounded()),
                reading.announceWarnings(),
                journal.isResumed());
    }

    private static void reviewWeights(Weighing weighing, BuildSummary built, Reading reading) {
        if (weighing.vanished() > 0) {
            reading.note(Cause.ZEROS
                    .warning(weighing.vanished()
                            + " weights are too small beside the others, and were rounded to 0 in the unit "
                            + weighing.unit().times(1))
                    .times(weighing.vanished()));
        }
        if (reading.isMatrix() && weighing.isMirrored()) {
            reading.markMirrored();
        } else if (weighing.isMirrored()) {
            reading.warn(
                    Cause.REPEATS, "each edge is listed in both directions with the same weight, and the two add up");
        } else if (built.repeats() > 0 && reading.isMatrix() && !reading.hasEdgeRows()) {
            throw reading.error(
                    "the two ends of some edges give them different weights; correct the file, or leave --weight out");
        } else if (built.repeats() > 0 && reading.isMatrix()) {
            reading.warn(Cause.ASYMMETRY, "it is not symmetric, so the values of an edge's two directions add up");
        }
    }
}
