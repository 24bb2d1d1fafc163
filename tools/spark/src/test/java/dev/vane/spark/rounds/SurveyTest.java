package dev.vane.spark.rounds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vane.spark.LocalSpark;
import dev.vane.spark.cluster.Cluster;
import dev.vane.spark.input.Batch;
import dev.vane.spark.input.Tally;
import java.util.List;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaRDD;
import org.junit.jupiter.api.Test;

class SurveyTest {
    /** Their samples alone would pass the session's maxResultSize. */
    private static final int EDGES = 400_000;

    private static JavaRDD<Batch> path() {
        return Cluster.contextOf(LocalSpark.SESSION)
                .parallelize(List.of(0, 1, 2, 3), 4)
                .map(part -> new Batch(
                        LongStream.range(part * (EDGES / 2L), (part + 1) * (EDGES / 2L))
                                .map(end -> (end + 1) / 2)
                                .toArray(),
                        new Tally()));
    }

    @Test
    void theDriverGetsOnlyTheCuts() {
        assertThat(Survey.of(path(), 100).cuts().blocks()).isEqualTo(EDGES / 100);
    }

    @Test
    void aThinnedSampleStillGivesBlocksOfAboutTheSize() {
        long[] ends = LongStream.range(0, 2L * EDGES).map(end -> (end + 1) / 2).toArray();

        assertThat(Survey.of(path(), 4000, 5000).cuts().deal(ends))
                .toIterable()
                .hasSizeBetween(90, 110)
                .allMatch(block -> block._2().length / 2 < 8000);
    }
}
