package dev.vane.spark.rounds;

import dev.vane.spark.input.Batch;
import dev.vane.spark.input.Tally;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.TreeSet;
import org.apache.spark.api.java.JavaRDD;

/**
 * The first pass over the input, which finds bad rows and where to cut the edges into blocks. An edge is sampled by its
 * hash, so neither repeats nor the order of the rows change the cuts.
 */
public final class Survey implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Blocks then differ in size by about a tenth. */
    private static final int SAMPLES_PER_BLOCK = 128;

    private final int blockEdges;
    private final int edgesPerSample;
    private final Tally tally = new Tally();
    private final TreeSet<Cuts.Edge> sample = new TreeSet<>();

    private Survey(int blockEdges) {
        this.blockEdges = blockEdges;
        edgesPerSample = Math.max(1, blockEdges / SAMPLES_PER_BLOCK);
    }

    public static Survey of(JavaRDD<Batch> input, int blockEdges) {
        return input.mapPartitions(batches ->
                        List.of(new Survey(blockEdges).addAll(batches)).iterator())
                .reduce(Survey::merge);
    }

    private Survey addAll(Iterator<Batch> batches) {
        long greatestHash = Long.MAX_VALUE / edgesPerSample;
        batches.forEachRemaining(batch -> {
            tally.add(batch.tally());
            long[] ends = batch.ends();
            for (int end = 0; end < ends.length; end += 2) {
                long low = Math.min(ends[end], ends[end + 1]);
                long high = Math.max(ends[end], ends[end + 1]);
                if (Shuffles.hash(Shuffles.hash(low) + high) <= greatestHash) {
                    sample.add(new Cuts.Edge(low, high));
                }
            }
        });
        return this;
    }

    private Survey merge(Survey other) {
        tally.add(other.tally);
        sample.addAll(other.sample);
        return this;
    }

    public Tally tally() {
        return tally;
    }

    int blockEdges() {
        return blockEdges;
    }

    Cuts cuts() {
        long edges = (long) sample.size() * edgesPerSample;
        return new Cuts(List.copyOf(sample), Math.toIntExact(Math.max(1, (edges + blockEdges - 1) / blockEdges)));
    }
}
