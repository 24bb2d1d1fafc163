package dev.vane.spark.rounds;

import dev.vane.converter.generate.Dice;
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

    /** Never negative. */
    static long hash(long id) {
        return new Dice(id).roll(0) >>> 1;
    }
}
