package dev.vane.spark.cluster;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.executor.TaskMetrics;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageCompleted;
import org.apache.spark.serializer.JavaSerializer;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/** The Spark session of one run, and what it has shuffled. */
public final class Cluster implements AutoCloseable {
    /** Reads one piece of a file on an executor. */
    public interface PieceReader<P, T> extends Serializable {
        Iterator<T> read(P piece, Configuration hadoop) throws IOException;
    }

    private final SparkSession spark;
    private final AtomicLong shuffledBytes = new AtomicLong();

    public Cluster(@Nullable String master, Map<String, String> settings, Path scratch) {
        SparkConf conf = confOf(master, settings);
        SparkVersions.require(SparkVersions.running());
        conf.setIfMissing("spark.app.name", "vane orient");
        // The job ships arrays, on which Kryo gains nothing. It would need each class registered and a buffer for a
        // block.
        conf.set("spark.serializer", JavaSerializer.class.getName());
        // Parquet's columns may differ only by case.
        conf.set("spark.sql.caseSensitive", "true");
        if (conf.get("spark.master").matches("local(\\[.*)?")) {
            conf.setIfMissing("spark.local.dir", scratch.toString());
            // The executor is this JVM, which Spark would end without a word when its heap is full.
            conf.setIfMissing("spark.executor.killOnFatalError.depth", "0");
        } else if (!conf.contains("spark.submit.deployMode")) {
            conf.setJars(JavaSparkContext.jarOfClass(Cluster.class));
        }
        try {
            spark = SparkSession.builder().config(conf).getOrCreate();
        } catch (Exception failure) {
            throw SparkFailures.ofStart(failure);
        }
        spark.sparkContext().addSparkListener(new SparkListener() {
            @Override
            public void onStageCompleted(SparkListenerStageCompleted stage) {
                TaskMetrics metrics = stage.stageInfo().taskMetrics();
                shuffledBytes.addAndGet(
                        metrics == null ? 0 : metrics.shuffleWriteMetrics().bytesWritten());
            }
        });
    }

    /** What {@code spark-submit} has set holds unless the arguments say otherwise. */
    public static SparkConf confOf(@Nullable String master, Map<String, String> settings) {
        SparkConf conf = new SparkConf();
        settings.forEach(conf::set);
        return conf.setMaster(master != null ? master : conf.get("spark.master", "local[*]"));
    }

    public SparkSession spark() {
        return spark;
    }

    /** Spark reports them a little late, so they are complete only after {@link #close}. */
    public long shuffledBytes() {
        return shuffledBytes.get();
    }

    public static JavaSparkContext contextOf(SparkSession spark) {
        return JavaSparkContext.fromSparkContext(spark.sparkContext());
    }

    /** Each row is valid until the next is read. Spark's other kind of row would box every id. */
    public static JavaRDD<InternalRow> rowsOf(Dataset<Row> table) {
        return table.queryExecution().toRdd().toJavaRDD();
    }

    public static <P, T> JavaRDD<T> read(SparkSession spark, List<P> pieces, int tasks, PieceReader<P, T> reader) {
        JavaSparkContext context = contextOf(spark);
        Broadcast<SerializableConfiguration> hadoop =
                context.broadcast(new SerializableConfiguration(context.hadoopConfiguration()));
        return context.parallelize(pieces, Math.max(1, tasks))
                .flatMap(piece -> reader.read(piece, hadoop.value().value()));
    }

    @Override
    public void close() {
        spark.stop();
    }
}
