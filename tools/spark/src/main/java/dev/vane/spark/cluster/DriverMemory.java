package dev.vane.spark.cluster;

import dev.vane.engine.memory.MemoryLimit;
import org.apache.spark.SparkConf;
import org.apache.spark.network.util.JavaUtils;

/** What the engine on the driver may use. Its memory is off the heap, so Spark's own settings do not count it. */
public final class DriverMemory {
    /** Spark's classes, compiled code, threads and network buffers. */
    private static final long BESIDE_HEAP = 256L << 20;

    private static final String OVERHEAD = "spark.driver.memoryOverhead";

    private DriverMemory() {}

    public static MemoryLimit limitOf(SparkConf conf, MemoryLimit host, long heapBytes) {
        MemoryLimit process = host.reserving(heapBytes + BESIDE_HEAP);
        if (!isInContainer(conf)) {
            return process;
        }
        double factor =
                conf.getDouble(OVERHEAD + "Factor", conf.getDouble("spark.kubernetes.memoryOverheadFactor", 0.1));
        long usual = Math.max(
                (long) (factor * bytesOf(conf.get("spark.driver.memory", "1g"))),
                bytesOf(conf.get("spark.driver.minMemoryOverhead", "384m")));
        long overhead = conf.contains(OVERHEAD) ? bytesOf(conf.get(OVERHEAD)) : usual;
        // The container's own limit is the heap and this, but only this is what the user can set.
        return new MemoryLimit(
                Math.min(overhead, host.bytes()),
                BESIDE_HEAP,
                "beside its heap, the driver's container has",
                "give spark-submit --conf " + OVERHEAD + "={}m",
                1);
    }

    /** On Kubernetes, a driver in a pod is started there once more, as a client. */
    public static boolean isInContainer(SparkConf conf) {
        return conf.getBoolean("spark.kubernetes.submitInDriver", false)
                || (conf.get("spark.submit.deployMode", "").equals("cluster")
                        && conf.get("spark.master").matches("yarn|k8s:.*"));
    }

    /** A bare number means MiB. */
    private static long bytesOf(String size) {
        return size.strip().matches("\\d+") ? Long.parseLong(size.strip()) << 20 : JavaUtils.byteStringAsBytes(size);
    }
}
