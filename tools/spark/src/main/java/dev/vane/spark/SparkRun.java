package dev.vane.spark;

import dev.vane.converter.Trials;
import dev.vane.converter.reading.Finding;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.engine.error.JobException;
import dev.vane.engine.error.Report;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.MemoryLimit;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Progress;
import dev.vane.spark.check.ResultCheck;
import dev.vane.spark.cluster.SparkFailures;
import dev.vane.spark.input.Batch;
import dev.vane.spark.input.EdgeTable;
import dev.vane.spark.input.Tally;
import dev.vane.spark.output.ResultTables;
import dev.vane.spark.output.Staging;
import dev.vane.spark.output.TableKind;
import dev.vane.spark.rounds.Capacity;
import dev.vane.spark.rounds.LastNode;
import dev.vane.spark.rounds.Remainder;
import dev.vane.spark.rounds.Rounds;
import dev.vane.spark.rounds.Survey;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** One run on a Spark session: read, peel and finish, check, publish. */
final class SparkRun {
    static final int MAX_BLOCK_EDGES = 1 << 27;

    private static final int USUAL_BLOCK_EDGES = 2_000_000;

    /** Every block writes to every other, so beyond this many they grow instead. */
    private static final int USUAL_MOST_BLOCKS = 10_000;

    private static final int GUESSED_BYTES_PER_EDGE = 8;

    record Request(
            List<String> inputs,
            ReadOptions reading,
            String output,
            TableKind kind,
            Capacity capacity,
            @Nullable Integer blockEdges,
            Path scratch) {}

    private final Request request;
    private final SparkSession spark;
    private final Job job;
    private final Consumer<String> log;
    private long lapStart = System.nanoTime();

    SparkRun(Request request, SparkSession spark, Job job, Consumer<String> log) {
        this.request = request;
        this.spark = spark;
        this.job = job;
        this.log = log;
    }

    Report orient() {
        return Trials.ifInDoubt(this::orientTable, request.reading(), this::tryStart);
    }

    /** Only the start of the table, which the driver reads. */
    private void tryStart(ReadOptions options) {
        if (options.bipartite() || options.markedIds() || options.format() != null || options.encoding() != null) {
            throw JobException.usage(
                    "the Spark job lacks that option; read the table on one node, or give each vertex a number of its own");
        }
        new EdgeTable(request.inputs(), options, spark, request.scratch(), job).close();
    }

    /** An executor's failure arrives inside one of Spark's. */
    private Report orientTable() {
        try {
            return readAndOrient();
        } catch (Exception failure) {
            throw SparkFailures.translate(failure);
        }
    }

    private Report readAndOrient() {
        job.progress().phase("reading", Progress.UNKNOWN);
        try (Staging staging =
                        new Staging(request.output(), spark.sparkContext().hadoopConfiguration());
                EdgeTable table = new EdgeTable(request.inputs(), request.reading(), spark, request.scratch(), job)) {
            JavaRDD<Batch> input = table.batches();
            int blockEdges = blockEdgesFor(table.bytes());
            Survey survey = Survey.of(input, blockEdges);
            Tally tally = survey.tally();
            table.confirm(tally);
            Remainder graph = Remainder.of(input, survey, staging);
            double readSeconds = lap();

            ResultTables result = new ResultTables(spark, staging.result(), request.kind(), tally.isUnsigned());
            LastNode node = new LastNode(spark, staging, request.scratch(), job);
            Rounds.Outcome outcome = new Rounds(request.capacity(), node, result, job.progress(), log).run(graph);
            double solveSeconds = lap();
            if (!outcome.finished()) {
                throw JobException.unfinished(
                        JobException.Kind.OUT_OF_MEMORY, explainStall(outcome), reportOf(outcome));
            }

            ResultCheck check = check(input, result, outcome, blockEdges);
            long repeats = tally.rows() - tally.loops() - outcome.edges();
            List<Finding> warnings = table.confirmMerging(outcome.edges(), repeats);
            staging.publish();
            return reportOf(outcome)
                    .add("witness_vertices", check.witnessVertices())
                    .add("witness_edges", check.witnessEdges())
                    .add("loops_dropped", tally.loops())
                    .add("repeats_merged", repeats)
                    .add("incomplete_rows", tally.incompleteRows())
                    .addJsonOnly("columns", table.columns())
                    .addJsonOnly("warnings", Finding.reportsOf(warnings))
                    .add("peak_offheap_bytes", job.memory().peak())
                    .add("read_seconds", readSeconds)
                    .add("solve_seconds", solveSeconds)
                    .add("check_seconds", lap());
        }
    }

    private int blockEdgesFor(long inputBytes) {
        if (request.blockEdges() != null) {
            return request.blockEdges();
        }
        long share = inputBytes / GUESSED_BYTES_PER_EDGE / USUAL_MOST_BLOCKS;
        return (int) Math.min(MAX_BLOCK_EDGES, Math.max(USUAL_BLOCK_EDGES, share));
    }

    private ResultCheck check(JavaRDD<Batch> input, ResultTables result, Rounds.Outcome outcome, int blockEdges) {
        job.progress().phase("checking", Progress.UNKNOWN);
        int tasks = (int) Math.max(1, outcome.edges() / blockEdges);
        if (!spark.sparkContext().getConf().contains("spark.sql.shuffle.partitions")) {
            spark.conf().set("spark.sql.shuffle.partitions", tasks);
        }
        ResultCheck check = ResultCheck.of(input.map(Batch::ends), result.readEdges(), result.readWitness(), tasks);
        if (check.edges() != outcome.edges() || check.maxOutDegree() != outcome.lowerBound()) {
            throw new IllegalStateException("the rounds gave " + outcome + ", but the check found " + check);
        }
        return check;
    }

    private Report reportOf(Rounds.Outcome outcome) {
        return new Report()
                .add("vertices", outcome.vertices())
                .add("edges", outcome.edges())
                .add("algorithm", "auto")
                .add("threads", job.threads())
                .add("rounds", outcome.rounds())
                .add("core_vertices", outcome.core().vertices())
                .add("core_edges", outcome.core().edges())
                .add("max_out_degree", outcome.upperBound())
                .add("lower_bound", outcome.lowerBound())
                .add("optimal", outcome.finished());
    }

    private String explainStall(Rounds.Outcome outcome) {
        Capacity core = outcome.core();
        long least = core.leastMemory(job.threads());
        MemoryLimit limit = job.memory().outer();
        return "peeling has stalled at " + core.edges() + " edges and " + core.vertices()
                + " vertices, which is more than the last node takes; the optimum is from " + outcome.lowerBound()
                + " to " + outcome.upperBound() + "\n"
                + (core.vertices() > Csr.MAX_VERTICES
                        ? "No node would do, since one takes at most " + Csr.MAX_VERTICES + " vertices."
                        : "Give --node-edges " + core.edges() + " on a driver with --memory "
                                + mebibytes(least) + "m and " + mebibytes(core.disk())
                                + " MiB in --scratch"
                                + (limit.allows(least) ? "" : "; " + limit.adviceFor(least)) + ".");
    }

    private static long mebibytes(long bytes) {
        return (bytes >> 20) + 1;
    }

    /** The seconds since the last lap. */
    private double lap() {
        long before = lapStart;
        lapStart = System.nanoTime();
        return (lapStart - before) / 1e9;
    }
}
