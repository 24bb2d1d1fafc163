package dev.vane.converter.build;

import dev.vane.converter.scratch.Journal;
import dev.vane.engine.run.Job;

/**
 * The sizes with which one range of keys is sorted in the memory that is available.
 *
 * @param lanes the workers that take part
 * @param batchKeys what a lane deals at once
 * @param pieceKeys the largest bucket that a lane sorts by itself
 * @param reserve the memory that the dealt keys must leave for the sorting
 */
record SortPlan(
        Buckets buckets, int lanes, int batchKeys, long slabBytes, long bufferBytes, long pieceKeys, long reserve) {
    private static final long LANE_BYTES = 1 << 14;
    private static final int MOST_BUCKET_BITS = 12;
    private static final int GOOD_BUCKET_KEYS = 1 << 14;
    private static final int FEWEST_KEYS = 64;
    private static final int LARGEST_BATCH = 1 << 19;
    private static final int LARGEST_PIECE = 1 << 23;
    private static final int LARGEST_SLAB = 1 << 26;
    private static final int LARGEST_BUFFER = 1 << 19;

    /** For about so many keys from {@code low} up to {@code high}. A resumed run gets the buckets of the first. */
    static SortPlan of(long low, long high, long keys, Journal journal) {
        Job job = journal.job();
        job.memory().require(LANE_BYTES);
        long memory = Math.max(LANE_BYTES, job.memory().available());
        int lanes = (int) Math.min(job.workers().sharing(), memory / LANE_BYTES);
        long share = memory / lanes;
        long batchKeys = Math.max(FEWEST_KEYS, Math.min(keys, Math.min(LARGEST_BATCH, share / 128)));
        long pieceKeys = Math.max(FEWEST_KEYS, Math.min(LARGEST_PIECE, share / 4 / PieceSorter.BYTES_PER_KEY));
        long bufferBytes = Math.min(LARGEST_BUFFER, Long.BYTES * batchKeys / 2);

        // Each spill of an eighth of a lane's share has an index, and all of those must fit an eighth of the memory.
        double spills = (double) keys * Long.BYTES / ((double) share / 8);
        long indexed = Math.max(Spills.MOST_FILES, (long) ((double) memory / 8 / Long.BYTES / spills));
        long wanted = Math.max(Spills.MOST_FILES, keys / Math.min(GOOD_BUCKET_KEYS, pieceKeys / 2));
        int bits = Buckets.bitsFor(Math.min(wanted, Math.min(indexed, batchKeys / 8) / 2 + 1));
        int shift = Math.max(0, Buckets.bitsFor(high - low) - Math.min(MOST_BUCKET_BITS, bits));
        return new SortPlan(
                new Buckets(low, high, journal.settle("bucket-bits", shift)),
                lanes,
                (int) batchKeys,
                Math.min(keys * Long.BYTES / lanes, Math.min(LARGEST_SLAB, share / 16)),
                bufferBytes,
                pieceKeys,
                lanes * (pieceKeys * PieceSorter.BYTES_PER_KEY + 2 * bufferBytes));
    }
}
