package dev.vane.spark.rounds;

import dev.vane.spark.input.Batch;
import dev.vane.spark.input.Tally;
import java.io.Serializable;
import java.util.List;
import java.util.TreeSet;
import org.apache.spark.api.java.JavaRDD;

/**
 * The first pass over the input, which finds bad rows and where to cut the edges into blocks. An edge is sampled by its
 * hash, so neither repeats nor the order of the rows change the cuts. The samples meet on an executor, and the driver gets
 * only the cuts.
 */
public record Survey(int blockEdges, Tally tally, Cuts cuts) implements Serializable {
    /** Blocks then differ in size by about a tenth. */
    private static final int SAMPLES_PER_BLOCK = 128;

    /** These take about 150 MB. Beyond them the sample is thinned, and the blocks become less even. */
    private static final int MOST_SAMPLES = 1 << 21;

    public static Survey of(JavaRDD<Batch> input, int blockEdges) {
        return of(input, blockEdges, MOST_SAMPLES);
    }

    static Survey of(JavaRDD<Batch> input, int blockEdges, int mostSamples) {
        return input.mapPartitions(batches -> {
                    Sample sample = new Sample(blockEdges, mostSamples);
                    batches.forEachRemaining(sample::add);
                    return List.of(sample).iterator();
                })
                .repartition(1)
                .mapPartitions(samples -> {
                    Sample all = new Sample(blockEdges, mostSamples);
                    samples.forEachRemaining(all::add);
                    return List.of(all.toSurvey(blockEdges)).iterator();
                })
                .first();
    }

    private static final class Sample implements Serializable {
        private static final long serialVersionUID = 1L;

        private final Tally tally = new Tally();
        private final TreeSet<Cuts.Edge> edges = new TreeSet<>();
        private final int most;
        private long edgesPerSample;
        private long greatestHash;

        Sample(int blockEdges, int most) {
            this.most = most;
            thinTo(Math.max(1, blockEdges / SAMPLES_PER_BLOCK));
        }

        void add(Batch batch) {
            tally.add(batch.tally());
            long[] ends = batch.ends();
            for (int end = 0; end < ends.length; end += 2) {
                offer(Math.min(ends[end], ends[end + 1]), Math.max(ends[end], ends[end + 1]));
            }
        }

        void add(Sample other) {
            tally.add(other.tally);
            if (other.edgesPerSample > edgesPerSample) {
                thinTo(other.edgesPerSample);
            }
            other.edges.forEach(edge -> offer(edge.low(), edge.high()));
        }

        Survey toSurvey(int blockEdges) {
            long blocks = Math.max(1, (edges.size() * edgesPerSample + blockEdges - 1) / blockEdges);
            return new Survey(blockEdges, tally, new Cuts(List.copyOf(edges), Math.toIntExact(blocks)));
        }

        private void offer(long low, long high) {
            if (takes(low, high) && edges.add(new Cuts.Edge(low, high)) && edges.size() > most) {
                thinTo(2 * edgesPerSample);
            }
        }

        private boolean takes(long low, long high) {
            return Shuffles.hash(Shuffles.hash(low) + high) <= greatestHash;
        }

        private void thinTo(long oneIn) {
            edgesPerSample = oneIn;
            greatestHash = Long.MAX_VALUE / oneIn;
            edges.removeIf(edge -> !takes(edge.low(), edge.high()));
        }
    }
}
