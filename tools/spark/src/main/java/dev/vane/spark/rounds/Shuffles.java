package dev.vane.spark.rounds;

import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;

/** How the rounds address and free Spark's shuffles. */
final class Shuffles {
    private Shuffles() {}

    /** Brings each value to the partition that its key numbers. */
    static <T> JavaRDD<T> deliver(JavaPairRDD<Integer, T> messages, int partitions) {
        // An Integer is its own hash.
        return messages.partitionBy(new HashPartitioner(partitions)).values();
    }

    /** Deletes the files of the shuffles since the last checkpoint. Spark would wait for the driver's collector. */
    static void free(JavaRDD<?> delivered) {
        delivered.rdd().cleanShuffleDependencies(false);
    }

    /** SplitMix64's output function, without its lowest bit, so that it is never negative. */
    static long hash(long id) {
        long mixed = id + 0x9E37_79B9_7F4A_7C15L;
        mixed = (mixed ^ (mixed >>> 30)) * 0xBF58_476D_1CE4_E5B9L;
        mixed = (mixed ^ (mixed >>> 27)) * 0x94D0_49BB_1331_11EBL;
        return (mixed ^ (mixed >>> 31)) >>> 1;
    }
}
