package dev.vane.spark.check;

import dev.vane.spark.cluster.Cluster;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.agrona.collections.LongArrayList;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.XXH64;
import scala.Tuple2;

/**
 * A hash join of the arcs with the input's edges, without regard to direction. It moves arrays, since Spark's own join
 * of single rows takes longer than all the rest of a run.
 *
 * @param matchedArcs the arcs that are in the input, of equal ones only one
 * @param missingRows the rows of the input that are no loop and have no arc
 */
record EdgeMatch(long arcs, long matchedArcs, long missingRows) implements Serializable {
    private static final int BATCH_IDS = 1 << 20;

    /** Keeps the compiler from dropping loads whose values nothing needs. */
    @SuppressWarnings("UnusedVariable")
    private static long keptAlive;

    static EdgeMatch of(JavaRDD<long[]> input, Dataset<Row> arcs, int tasks) {
        JavaRDD<long[]> arcPairs = Cluster.rowsOf(arcs.select("tail", "head"))
                .mapPartitions(rows -> Stream.generate(() -> nextPairs(rows))
                        .takeWhile(pairs -> pairs.length > 0)
                        .iterator());
        return byHash(arcPairs, tasks)
                .zipPartitions(
                        byHash(input, tasks),
                        (some, rows) -> List.of(join(some, rows)).iterator())
                .reduce((one, other) -> new EdgeMatch(
                        one.arcs + other.arcs,
                        one.matchedArcs + other.matchedArcs,
                        one.missingRows + other.missingRows));
    }

    boolean isExact() {
        return matchedArcs == arcs && missingRows == 0;
    }

    private static long[] nextPairs(Iterator<InternalRow> rows) {
        LongArrayList pairs = new LongArrayList();
        while (pairs.size() < BATCH_IDS && rows.hasNext()) {
            InternalRow row = rows.next();
            if (row.anyNull()) {
                throw new IllegalStateException("an arc of the result lacks an end");
            }
            pairs.addLong(row.getLong(0));
            pairs.addLong(row.getLong(1));
        }
        return pairs.toLongArray();
    }

    private static JavaRDD<long[]> byHash(JavaRDD<long[]> edges, int tasks) {
        return edges.flatMapToPair(pairs -> split(pairs, tasks))
                .partitionBy(new HashPartitioner(tasks))
                .values();
    }

    /** Puts the lower id of each pair first. */
    private static Iterator<Tuple2<Integer, long[]>> split(long[] pairs, int tasks) {
        LongArrayList[] shares = new LongArrayList[tasks];
        Arrays.setAll(shares, task -> new LongArrayList(pairs.length / tasks * 9 / 8, Long.MIN_VALUE));
        for (int at = 0; at < pairs.length; at += 2) {
            long low = Math.min(pairs[at], pairs[at + 1]);
            long high = Math.max(pairs[at], pairs[at + 1]);
            LongArrayList share = shares[scale(hash(low, high) >>> Integer.SIZE, tasks)];
            share.addLong(low);
            share.addLong(high);
        }
        List<Tuple2<Integer, long[]>> messages = new ArrayList<>();
        for (int task = 0; task < tasks; task++) {
            if (!shares[task].isEmpty()) {
                messages.add(new Tuple2<>(task, shares[task].toLongArray()));
            }
        }
        return messages.iterator();
    }

    private static EdgeMatch join(Iterator<long[]> arcPairs, Iterator<long[]> inputPairs) {
        List<long[]> held = new ArrayList<>();
        arcPairs.forEachRemaining(held::add);
        long arcs = held.stream().mapToLong(pairs -> pairs.length / 2).sum();
        // Two ids in each slot. Equal ones mark an empty slot, so an arc that is a loop is never matched.
        long[] table = new long[Math.toIntExact(2 * (arcs + arcs / 2 + 1))];
        for (long[] pairs : held) {
            int[] slots = firstSlots(pairs, table);
            for (int at = 0; at < pairs.length; at += 2) {
                System.arraycopy(pairs, at, table, find(pairs[at], pairs[at + 1], slots[at / 2], table), 2);
            }
        }
        held.clear();
        BitSet matched = new BitSet(table.length);
        long missing = 0;
        while (inputPairs.hasNext()) {
            long[] pairs = inputPairs.next();
            int[] slots = firstSlots(pairs, table);
            for (int at = 0; at < pairs.length; at += 2) {
                int slot = find(pairs[at], pairs[at + 1], slots[at / 2], table);
                if (table[slot] != table[slot + 1]) {
                    matched.set(slot);
                } else if (pairs[at] != pairs[at + 1]) {
                    missing++;
                }
            }
        }
        return new EdgeMatch(arcs, matched.cardinality(), missing);
    }

    /** Where the search for each pair starts. A loop of its own fetches those slots, so that the cache misses overlap. */
    private static int[] firstSlots(long[] pairs, long[] table) {
        int[] slots = new int[pairs.length / 2];
        Arrays.setAll(
                slots, pair -> 2 * scale(hash(pairs[2 * pair], pairs[2 * pair + 1]) & 0xFFFF_FFFFL, table.length / 2));
        long fetched = 0;
        for (int slot : slots) {
            fetched += table[slot];
        }
        keptAlive = fetched;
        return slots;
    }

    /** The slot with this pair, or else an empty one. */
    private static int find(long low, long high, int firstSlot, long[] table) {
        int slot = firstSlot;
        while (table[slot] != table[slot + 1] && (table[slot] != low || table[slot + 1] != high)) {
            slot = slot + 2 == table.length ? 0 : slot + 2;
        }
        return slot;
    }

    private static long hash(long low, long high) {
        return XXH64.hashLong(high, XXH64.hashLong(low, 0));
    }

    /** Maps 32 bits to the numbers below {@code count}. */
    private static int scale(long bits, int count) {
        return (int) ((bits * count) >>> Integer.SIZE);
    }
}
