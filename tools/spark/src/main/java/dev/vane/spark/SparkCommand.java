package dev.vane.spark;

import dev.vane.cli.Main;
import dev.vane.cli.commands.Subcommand;
import dev.vane.cli.options.Argument;
import dev.vane.cli.options.InputOptions;
import dev.vane.converter.ReadOption;
import dev.vane.engine.error.JobException;
import dev.vane.engine.error.Report;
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
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.apache.hadoop.util.ShutdownHookManager;

/** The job's entry point and options. */
public final class SparkCommand extends Subcommand {
    private final Argument<String> inputs = arguments
            .add("INPUT", Argument.TEXT, "A file, a folder or a pattern: Parquet or delimited text, with 64-bit ids.")
            .required()
            .repeated();
    private final Argument<String> output = arguments
            .add(
                    "-o --output FOLDER",
                    Argument.TEXT,
                    "A new folder that all nodes reach, for the tables edges and witness.")
            .required();
    private final Argument<TableKind> kind =
            arguments.add("--as KIND", SparkCommand::kindOf, "parquet, the default, or tsv.");
    private final Argument<String> master =
            arguments.add("--master URL", Argument.TEXT, "Spark's master. Default: a Spark in this process.");
    private final Argument<String> conf =
            arguments.add("--conf KEY=VALUE", Argument.TEXT, "A setting for Spark; may be repeated.");
    private final Argument<Long> nodeEdges = arguments.add(
            "--node-edges N",
            Argument.LONG,
            "The most edges to finish on one node. Default: what --memory and --scratch hold.");
    private final Argument<Integer> blockEdges = arguments.add(
            "--block-edges N",
            Argument.INTEGER,
            "The edges of one task. Default: two million, and more for an input above 160 GB.");
    private final InputOptions table =
            new InputOptions(arguments, List.copyOf(EnumSet.range(ReadOption.COLUMNS, ReadOption.STRICT)));

    SparkCommand() {
        super(
                "Orients an edge table that is too large for one machine: peels it on Spark, and finishes on the driver."
                        + "%n--threads, --memory and --scratch are for that last node.",
                "tools/spark/orient hdfs:///links -o hdfs:///oriented --master yarn");
    }

    public static void main(String[] args) {
        Main.runAlone(
                new SparkCommand(),
                "tools/spark/orient",
                args,
                ending -> ShutdownHookManager.get().addShutdownHook(ending, Staging.SHUTDOWN_PRIORITY - 1));
    }

    private static TableKind kindOf(String name) {
        return Arrays.stream(TableKind.values())
                .filter(known -> known.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("'" + name + "' is neither parquet nor tsv"));
    }

    private Map<String, String> settings() {
        Map<String, String> settings = new LinkedHashMap<>();
        for (String setting : conf.all()) {
            String[] parts = setting.split("=", 2);
            if (parts.length < 2) {
                throw JobException.usage("--conf takes KEY=VALUE, and not '" + setting + "'");
            }
            settings.put(parts[0], parts[1]);
        }
        return settings;
    }

    @Override
    protected MemoryLimit memoryLimit(Host host) {
        try {
            return DriverMemory.limitOf(
                    Cluster.confOf(master.get(), settings()),
                    host.memory(),
                    Runtime.getRuntime().maxMemory());
        } catch (IllegalArgumentException unreadable) {
            throw JobException.usage("a setting of the driver's memory cannot be read: " + unreadable.getMessage());
        }
    }

    @Override
    protected Report run(Job plainJob) {
        if (nodeEdges.or(0L) < 0) {
            throw JobException.usage("--node-edges must not be negative");
        } else if (blockEdges.or(1) < 1 || blockEdges.or(1) > SparkRun.MAX_BLOCK_EDGES) {
            throw JobException.usage("--block-edges must be from 1 to " + SparkRun.MAX_BLOCK_EDGES);
        }
        Path scratch = scratchFolder(null);
        Job job = plainJob.on(new Machine(plainJob.machine().memoryLimit(), scratch));
        Capacity capacity = nodeEdges.isGiven()
                ? Capacity.ofEdges(nodeEdges.value())
                : Capacity.ofNode(
                        job.memory().limit(),
                        DriverMemory.isInContainer(Cluster.confOf(master.get(), settings())),
                        scratch);
        SparkRun.Request request = new SparkRun.Request(
                inputs.all(),
                table.readOptions(),
                output.value(),
                kind.or(TableKind.PARQUET),
                capacity,
                blockEdges.get(),
                scratch);
        try {
            JvmFlags.require();
            Cluster cluster = new Cluster(master.get(), settings(), scratch);
            Report report;
            try (cluster) {
                report = new SparkRun(request, cluster.spark(), job, this::note).orient();
            }
            return stopwatch().close(report.add("shuffled_bytes", cluster.shuffledBytes()));
        } catch (Exception | LinkageError failure) {
            // After a signal Spark fails its jobs. The shutdown hooks then clean up, report and end the process.
            while (ShutdownHookManager.get().isShutdownInProgress()) {
                LockSupport.park();
            }
            throw SparkFailures.translate(failure);
        }
    }
}
