package dev.vane.spark;

import dev.vane.cli.Main;
import dev.vane.cli.commands.Subcommand;
import dev.vane.cli.console.Report;
import dev.vane.cli.options.TableOptions;
import dev.vane.engine.error.JobException;
import dev.vane.engine.memory.JvmFlags;
import dev.vane.engine.memory.MemoryLimit;
import dev.vane.engine.run.Host;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Machine;
import dev.vane.spark.cluster.Cluster;
import dev.vane.spark.cluster.DriverMemory;
import dev.vane.spark.cluster.SparkFailures;
import dev.vane.spark.output.Staging;
import dev.vane.spark.output.TableKind;
import dev.vane.spark.rounds.Capacity;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.apache.hadoop.util.ShutdownHookManager;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The job's entry point and options. */
@Command(
        name = "tools/spark/orient",
        description = {
            "Orients an edge table that is too large for one machine: peels it on Spark, and finishes on the driver.",
            "--threads, --memory and --scratch are for that last node."
        },
        footer = "  tools/spark/orient hdfs:///links -o hdfs:///oriented --master yarn")
@SuppressWarnings("NullAway.Init")
public final class SparkCommand extends Subcommand {
    @Parameters(
            paramLabel = "INPUT",
            arity = "1..*",
            description = "A file, a folder or a pattern: Parquet or delimited text, with 64-bit ids.")
    private List<String> inputs;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FOLDER",
            required = true,
            description = "A new folder that all nodes reach, for the tables edges and witness.")
    private String output;

    @Option(names = "--as", paramLabel = "KIND", description = "parquet, the default, or tsv.")
    private TableKind kind = TableKind.PARQUET;

    @Option(names = "--master", paramLabel = "URL", description = "Spark's master. Default: a Spark in this process.")
    private @Nullable String master;

    @Option(names = "--conf", paramLabel = "KEY=VALUE", description = "A setting for Spark; may be repeated.")
    private Map<String, String> settings = new LinkedHashMap<>();

    @Option(
            names = "--node-edges",
            paramLabel = "N",
            description = "The most edges to finish on one node. Default: what --memory and --scratch hold.")
    private @Nullable Long nodeEdges;

    @Option(
            names = "--block-edges",
            paramLabel = "N",
            description = "The edges of one task. Default: two million, and more for an input above 160 GB.")
    private @Nullable Integer blockEdges;

    @Mixin
    private TableOptions table;

    public static void main(String[] args) {
        Main.runAlone(
                new SparkCommand(),
                args,
                ending -> ShutdownHookManager.get().addShutdownHook(ending, Staging.SHUTDOWN_PRIORITY - 1));
    }

    @Override
    protected MemoryLimit memoryLimit(Host host) {
        try {
            return DriverMemory.limitOf(
                    Cluster.confOf(master, settings),
                    host.memory(),
                    Runtime.getRuntime().maxMemory());
        } catch (IllegalArgumentException unreadable) {
            throw JobException.usage("a setting of the driver's memory cannot be read: " + unreadable.getMessage());
        }
    }

    @Override
    protected Report run(Job plainJob) {
        if (nodeEdges != null && nodeEdges < 0) {
            throw JobException.usage("--node-edges must not be negative");
        } else if (blockEdges != null && (blockEdges < 1 || blockEdges > SparkRun.MAX_BLOCK_EDGES)) {
            throw JobException.usage("--block-edges must be from 1 to " + SparkRun.MAX_BLOCK_EDGES);
        }
        Path scratch = scratchFolder(null);
        Job job = plainJob.on(new Machine(plainJob.machine().memoryLimit(), scratch));
        Capacity capacity = nodeEdges != null
                ? Capacity.ofEdges(nodeEdges)
                : Capacity.ofNode(
                        job.memory().limit(), DriverMemory.isInContainer(Cluster.confOf(master, settings)), scratch);
        SparkRun.Request request =
                new SparkRun.Request(inputs, table.readOptions(), output, kind, capacity, blockEdges, scratch);
        try {
            JvmFlags.require();
            Cluster cluster = new Cluster(master, settings, scratch);
            Report report;
            try (cluster) {
                report = new SparkRun(request, cluster.spark(), job, this::note).orient();
            }
            return report.add("shuffled_bytes", cluster.shuffledBytes()).add("total_seconds", totalSeconds());
        } catch (Exception | LinkageError failure) {
            // After a signal Spark fails its jobs. The shutdown hooks then clean up, report and end the process.
            while (ShutdownHookManager.get().isShutdownInProgress()) {
                LockSupport.park();
            }
            throw SparkFailures.translate(failure);
        }
    }
}
