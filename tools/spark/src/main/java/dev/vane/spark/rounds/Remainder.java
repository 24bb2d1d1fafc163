package dev.vane.spark.rounds;

import dev.vane.spark.input.Batch;
import dev.vane.spark.output.Staging;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function;
import scala.Tuple2;

/**
 * The edges that have no direction yet, as one block in each partition. They are a checkpoint in the staging folder, so
 * the lineage ends here, no executor's memory has to hold them, and a lost executor costs part of one round.
 */
public final class Remainder implements AutoCloseable {
    /** Blocks are merged when that leaves at most one in this many. */
    private static final int MERGE_FACTOR = 4;

    private final JavaRDD<Block> blocks;
    private final JavaRDD<CountedBlock> counted;
    private final Census census;
    private final int blockEdges;
    private final Staging staging;

    private Remainder(JavaRDD<Block> blocks, int blockEdges, Staging staging) {
        this.blocks = blocks;
        this.blockEdges = blockEdges;
        this.staging = staging;
        counted = DegreeExchange.of(blocks);
        // A census takes some 25 kB, and one from each block would pass spark.driver.maxResultSize.
        census = counted.map(Census::new).treeReduce(Census::merge);
    }

    /** The whole graph. */
    public static Remainder of(JavaRDD<Batch> input, Survey survey, Staging staging) {
        input.context().setCheckpointDir(staging.temporary("rounds").toString());
        Cuts cuts = survey.cuts();
        JavaPairRDD<Integer, long[]> pieces = input.flatMapToPair(batch -> cuts.deal(batch.ends()));
        return new Remainder(gather(pieces, cuts.blocks(), survey.blockEdges()), survey.blockEdges(), staging);
    }

    private static JavaRDD<Block> gather(JavaPairRDD<Integer, long[]> pieces, int count, int blockEdges) {
        JavaRDD<long[]> delivered = Shuffles.deliver(pieces, count);
        JavaRDD<Block> blocks = store(delivered.mapPartitions(
                some -> List.of(BlockBuilder.build(some, blockEdges)).iterator()));
        Shuffles.free(delivered);
        return blocks;
    }

    private static JavaRDD<Block> store(JavaRDD<Block> blocks) {
        blocks.checkpoint();
        // Spark writes a checkpoint after the next job. One without tasks saves computing the blocks twice.
        blocks.collectPartitions(new int[0]);
        return blocks;
    }

    Census census() {
        return census;
    }

    JavaRDD<Block> blocks() {
        return blocks;
    }

    JavaRDD<CountedBlock> counted() {
        return counted;
    }

    /** What is left after a step in each block. Fewer blocks mean fewer messages, and peeling gets further in each. */
    Remainder after(Function<CountedBlock, Block> step) {
        JavaRDD<Block> rest = store(counted.map(step));
        int[] groups = groupsOf(rest.map(Block::edgeCount).collect());
        int count = groups[groups.length - 1] + 1;
        if (count * MERGE_FACTOR > groups.length) {
            return new Remainder(rest, blockEdges, staging);
        }
        JavaRDD<Tuple2<Integer, long[]>> pieces = rest.mapPartitionsWithIndex(
                (index, block) -> List.of(
                                new Tuple2<>(groups[index], block.next().idPairs()))
                        .iterator(),
                false);
        JavaRDD<Block> merged = gather(JavaPairRDD.fromJavaRDD(pieces), count, blockEdges);
        delete(rest);
        return new Remainder(merged, blockEdges, staging);
    }

    /** Numbers runs of neighbouring blocks that fit into one. */
    private int[] groupsOf(List<Integer> sizes) {
        int[] groups = new int[sizes.size()];
        long filled = sizes.get(0);
        for (int block = 1; block < groups.length; block++) {
            boolean fits = filled + sizes.get(block) <= blockEdges;
            groups[block] = groups[block - 1] + (fits ? 0 : 1);
            filled = (fits ? filled : 0) + sizes.get(block);
        }
        return groups;
    }

    private void delete(JavaRDD<Block> stored) {
        staging.delete(new Path(stored.getCheckpointFile().get()));
    }

    @Override
    public void close() {
        Shuffles.free(counted);
        delete(blocks);
    }
}
