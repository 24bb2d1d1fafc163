package dev.vane.converter.build;

import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.LongArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Cuts a key range into buckets of equal width and counts the arcs that each lane has for each. A lane reads the same
 * chunks in every pass, so these counts later give it places of its own to write to, without locks.
 */
final class Buckets {
    /** Buckets from {@code first} up to but excluding {@code end}, and the number of their arcs. */
    record Run(int first, int end, long arcs) {}

    private final long low;
    private final long high;
    private final int shift;
    private final int count;
    private final LongArray[] lanes;

    Buckets(long low, long high, int bucketBits, int laneCount, Arena arena) {
        this.low = low;
        this.high = high;
        this.shift = Math.max(0, bitsFor(high - low) - bucketBits);
        this.count = (int) ((high - low + (1L << shift) - 1) >> shift);
        this.lanes = new LongArray[laneCount];
        Arrays.setAll(lanes, lane -> arena.longs(count));
    }

    /** The bits that tell {@code values} values apart. */
    static int bitsFor(long values) {
        return values <= 1 ? 0 : Long.SIZE - Long.numberOfLeadingZeros(values - 1);
    }

    /** The bits of a key inside its bucket. */
    int shift() {
        return shift;
    }

    int count() {
        return count;
    }

    int laneCount() {
        return lanes.length;
    }

    long firstKey(int bucket) {
        return Math.min(high, low + ((long) bucket << shift));
    }

    void tally(int lane, long[] keys, int keyCount) {
        LongArray counts = lanes[lane];
        for (int index = 0; index < keyCount; index++) {
            long bucket = keys[index] >>> shift;
            counts.set(bucket, counts.get(bucket) + 1);
        }
    }

    /** Cuts the buckets into runs of at most {@code capacity} arcs. A larger bucket is a run by itself. */
    List<Run> runs(long capacity) {
        List<Run> runs = new ArrayList<>();
        int first = 0;
        long arcs = 0;
        for (int bucket = 0; bucket < count; bucket++) {
            long size = 0;
            for (LongArray counts : lanes) {
                size += counts.get(bucket);
            }
            if (arcs + size > capacity) {
                addUnlessEmpty(runs, new Run(first, bucket, arcs));
                first = bucket;
                arcs = 0;
            }
            arcs += size;
        }
        addUnlessEmpty(runs, new Run(first, count, arcs));
        return runs;
    }

    private static void addUnlessEmpty(List<Run> runs, Run run) {
        if (run.arcs() > 0) {
            runs.add(run);
        }
    }

    /** Turns the run's counts into the index at which each lane writes its next key. */
    void startPlacing(Run run) {
        long next = 0;
        for (int bucket = run.first(); bucket < run.end(); bucket++) {
            for (LongArray counts : lanes) {
                long size = counts.get(bucket);
                counts.set(bucket, next);
                next += size;
            }
        }
    }

    /** Takes keys that are counted from the start of the run. */
    void place(Run run, PackedKeys target, int lane, long[] keys, int keyCount) {
        LongArray cursors = lanes[lane];
        int first = run.first();
        for (int index = 0; index < keyCount; index++) {
            long bucket = first + (keys[index] >>> shift);
            long cursor = cursors.get(bucket);
            cursors.set(bucket, cursor + 1);
            target.set(cursor, keys[index]);
        }
    }

    /** The run's buckets that hold keys, once all are placed. */
    List<Piece> placed(Run run) {
        List<Piece> pieces = new ArrayList<>();
        long from = 0;
        for (int bucket = run.first(); bucket < run.end(); bucket++) {
            long to = lanes[lanes.length - 1].get(bucket);
            if (to > from) {
                pieces.add(new Piece(from, to, firstKey(bucket), shift));
            }
            from = to;
        }
        return pieces;
    }
}
