package dev.vane.spark.rounds;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import org.agrona.collections.Long2LongHashMap;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/**
 * Tells every block the whole degrees of its vertices, in two shuffles. Blocks send their counts to the partition that
 * owns each vertex, which adds them up and answers. No edge moves, and a hub costs its owner one count for each block.
 */
final class DegreeExchange {
    @SuppressWarnings("ArrayRecordComponent")
    private record Counts(int block, long[] ids, int[] degrees) implements Serializable {}

    /** Answers the counts in their order. A degree is complemented for the one block that represents the vertex. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Sums(int owner, int[] degrees) implements Serializable {}

    private DegreeExchange() {}

    static JavaRDD<CountedBlock> of(JavaRDD<Block> blocks) {
        int partitions = blocks.getNumPartitions();
        JavaRDD<Tuple2<Integer, Counts>> counts =
                blocks.mapPartitionsWithIndex((index, block) -> ask(index, block.next(), partitions), false);
        JavaRDD<Tuple2<Integer, Sums>> sums = Shuffles.deliver(JavaPairRDD.fromJavaRDD(counts), partitions)
                .mapPartitionsWithIndex(DegreeExchange::answer, false);
        return blocks.zipPartitions(
                Shuffles.deliver(JavaPairRDD.fromJavaRDD(sums), partitions),
                (block, answers) ->
                        List.of(learn(block.next(), answers, partitions)).iterator());
    }

    private static int[] ownersOf(Block block, int owners) {
        int[] ownerOf = new int[block.ids().length];
        for (int vertex = 0; vertex < ownerOf.length; vertex++) {
            ownerOf[vertex] = (int) (Shuffles.hash(block.ids()[vertex]) % owners);
        }
        return ownerOf;
    }

    private static Iterator<Tuple2<Integer, Counts>> ask(int index, Block block, int owners) {
        int[] ownerOf = ownersOf(block, owners);
        int[] sizes = new int[owners];
        for (int owner : ownerOf) {
            sizes[owner]++;
        }
        List<Tuple2<Integer, Counts>> messages = new ArrayList<>();
        Counts[] counts = new Counts[owners];
        for (int owner = 0; owner < owners; owner++) {
            if (sizes[owner] > 0) {
                counts[owner] = new Counts(index, new long[sizes[owner]], new int[sizes[owner]]);
                messages.add(new Tuple2<>(owner, counts[owner]));
            }
        }
        int[] degrees = block.localDegrees();
        for (int vertex = ownerOf.length - 1; vertex >= 0; vertex--) {
            int place = --sizes[ownerOf[vertex]];
            counts[ownerOf[vertex]].ids()[place] = block.ids()[vertex];
            counts[ownerOf[vertex]].degrees()[place] = degrees[vertex];
        }
        return messages.iterator();
    }

    private static Iterator<Tuple2<Integer, Sums>> answer(int owner, Iterator<Counts> received) {
        List<Counts> messages = new ArrayList<>();
        received.forEachRemaining(messages::add);
        // A task that is run again must choose the same representatives.
        messages.sort(Comparator.comparingInt(Counts::block));
        Long2LongHashMap totals = new Long2LongHashMap(-1);
        List<Tuple2<Integer, Sums>> answers = new ArrayList<>();
        for (Counts counts : messages) {
            int[] complements = new int[counts.ids().length];
            for (int place = 0; place < complements.length; place++) {
                long before = totals.get(counts.ids()[place]);
                totals.put(counts.ids()[place], Math.max(0, before) + counts.degrees()[place]);
                complements[place] = before < 0 ? -1 : 0;
            }
            answers.add(new Tuple2<>(counts.block(), new Sums(owner, complements)));
        }
        for (int message = 0; message < messages.size(); message++) {
            long[] ids = messages.get(message).ids();
            int[] degrees = answers.get(message)._2().degrees();
            for (int place = 0; place < ids.length; place++) {
                // A degree that is cut off here stays far above any bound, even without a whole block's edges.
                degrees[place] ^= (int) Math.min(Integer.MAX_VALUE, totals.get(ids[place]));
            }
        }
        return answers.iterator();
    }

    private static CountedBlock learn(Block block, Iterator<Sums> answers, int owners) {
        int[][] sums = new int[owners][];
        answers.forEachRemaining(answer -> sums[answer.owner()] = answer.degrees());
        int[] ownerOf = ownersOf(block, owners);
        int[] read = new int[owners];
        int[] degrees = new int[ownerOf.length];
        boolean[] represents = new boolean[ownerOf.length];
        for (int vertex = 0; vertex < ownerOf.length; vertex++) {
            int sum = sums[ownerOf[vertex]][read[ownerOf[vertex]]++];
            represents[vertex] = sum < 0;
            degrees[vertex] = sum < 0 ? ~sum : sum;
        }
        return new CountedBlock(block, degrees, represents);
    }
}
