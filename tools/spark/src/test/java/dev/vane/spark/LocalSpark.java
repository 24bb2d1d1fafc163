package dev.vane.spark;

import dev.vane.spark.cluster.Cluster;
import java.nio.file.Path;
import java.util.Map;
import org.apache.spark.sql.SparkSession;

/** One session for all tests, since starting it takes seconds. It has settings of a site that must do no harm. */
public final class LocalSpark {
    public static final Path SCRATCH = Path.of("target").toAbsolutePath();
    public static final SparkSession SESSION = new Cluster(
                    "local[2]",
                    Map.of(
                            "spark.sql.files.maxPartitionBytes",
                            "256k",
                            "spark.serializer",
                            "org.apache.spark.serializer.KryoSerializer",
                            "spark.kryo.registrationRequired",
                            "true",
                            "spark.driver.maxResultSize",
                            "4m"),
                    SCRATCH)
            .spark();

    private LocalSpark() {}
}
