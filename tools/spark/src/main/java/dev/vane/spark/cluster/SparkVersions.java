package dev.vane.spark.cluster;

import dev.vane.engine.error.JobException;

/** The job is built against one Spark, and keeps to what older ones have too. */
final class SparkVersions {
    static final String SUPPORTED = "the job runs on Spark 3.5 to 4.3";

    private SparkVersions() {}

    static String running() {
        return org.apache.spark.package$.MODULE$.SPARK_VERSION();
    }

    /** A newer one is given a try. */
    static void require(String version) {
        if (version.matches("([0-2]|3\\.[0-4])\\..*")) {
            throw JobException.usage(
                    "this is Spark " + version + ", but " + SUPPORTED + "; set SPARK_HOME to one of those");
        }
    }
}
