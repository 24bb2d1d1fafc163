package dev.vane.converter.build;

import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.Bits;
import dev.vane.engine.memory.ByteArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;

/** One worker's radix sort of bucket after bucket, ending in the form that a {@link ListWriter} takes. */
final class PieceSorter implements Pile.Reader {
    static final int BYTES_PER_KEY = 3 * Long.BYTES + Integer.BYTES;

    private static final int MAX_DIGIT_BITS = 12;
    private static final int KEYS_PER_CALL = 1 << 12;

    private final Buckets buckets;
    private final int idBits;
    private final int stepAtRepeat;
    private final IntArray heads;
    private final LongArray rows;
    private final IntArray starts;
    private final IntArray nextCounts;
    private LongArray keys;
    private LongArray spare;
    private int size;
    private int headCount;
    private int rowCount;
    private boolean hasRepeats;
    /** Sorts buckets of up to {@code capacity} keys, and keeps up to {@code heldKeys} until they are written. */
    PieceSorter(Buckets buckets, long capacity, long heldKeys, int idBits, boolean keepsRepeats, Arena arena) {
        this.buckets = buckets;
        this.idBits = idBits;
        stepAtRepeat = keepsRepeats ? 1 : 0;
        heads = arena.rawInts(heldKeys);
        rows = arena.rawLongs(heldKeys);
        keys = arena.rawLongs(capacity);
        spare = arena.rawLongs(capacity);
        starts = arena.rawInts(1L << widestDigit(capacity));
        nextCounts = arena.rawInts(starts.length());
    }

    /** Takes some keys of the next bucket. */
    @Override
    public void read(ByteArray stored, long at, int count) {
        buckets.unpack(stored, at, count, keys, size);
        size += count;
    }

    /** More digits than keys would cost more than another pass. */
    private static int widestDigit(long keys) {
        return Math.max(4, Math.min(MAX_DIGIT_BITS, Buckets.bitsFor(keys) - 1));
    }

    /** Sorts the keys that it has read, which are those of this bucket. */
    void sort(int bucket) {
        int passes = (buckets.shift() + widestDigit(size) - 1) / widestDigit(size);
        int digitBits = passes == 0 ? 0 : (buckets.shift() + passes - 1) / passes;
        int mask = (1 << digitBits) - 1;
        nextCounts.slice(0, mask + 1L).clear();
        for (int from = 0; from < size; from += KEYS_PER_CALL) {
            count(from, Math.min(size, from + KEYS_PER_CALL), mask);
        }
        for (int pass = 0; pass < passes; pass++) {
            startPass(mask);
            for (int from = 0; from < size; from += KEYS_PER_CALL) {
                if (pass < passes - 1) {
                    moveAndCount(from, Math.min(size, from + KEYS_PER_CALL), digitBits, mask);
                } else {
                    move(from, Math.min(size, from + KEYS_PER_CALL), (passes - 1) * digitBits, mask);
                }
            }
            LongArray sorted = spare;
            spare = keys;
            keys = sorted;
        }
        formRows(buckets.firstKey(bucket));
        size = 0;
    }

    private void count(int from, int to, long mask) {
        LongArray source = keys;
        IntArray counts = nextCounts;
        for (int index = from; index < to; index++) {
            long digit = source.get(index) & mask;
            counts.set(digit, counts.get(digit) + 1);
        }
    }

    private void startPass(int mask) {
        int start = 0;
        for (int digit = 0; digit <= mask; digit++) {
            starts.set(digit, start);
            start += nextCounts.get(digit);
            nextCounts.set(digit, 0);
        }
    }

    /** Sorts by the lowest digit, and rotates each key so that its next one is the lowest. That is counted on the way. */
    private void moveAndCount(int from, int to, int digitBits, long mask) {
        LongArray source = keys;
        LongArray target = spare;
        IntArray cursors = starts;
        IntArray counts = nextCounts;
        for (int index = from; index < to; index++) {
            long key = source.get(index);
            long digit = key & mask;
            long rotated = Long.rotateRight(key, digitBits);
            int place = cursors.get(digit);
            cursors.set(digit, place + 1);
            counts.set(rotated & mask, counts.get(rotated & mask) + 1);
            target.set(place, rotated);
        }
    }

    /** The last pass, which rotates the keys back. */
    private void move(int from, int to, int rotation, long mask) {
        LongArray source = keys;
        LongArray target = spare;
        IntArray cursors = starts;
        for (int index = from; index < to; index++) {
            long key = source.get(index);
            int place = cursors.get(key & mask);
            cursors.set(key & mask, place + 1);
            target.set(place, Long.rotateLeft(key, rotation));
        }
    }

    private void formRows(long base) {
        int firstRow = rowCount;

        boolean goesOn = firstRow > 0 && rows.get(firstRow - 1L) >>> Integer.SIZE == (base + keys.get(0)) >> idBits;
        long before = goesOn ? (base + keys.get(0)) ^ 1 : -1;
        for (int from = 0; from < size; from += KEYS_PER_CALL) {
            before = listHeads(from, Math.min(size, from + KEYS_PER_CALL), base, before);
        }
        for (long row = firstRow; row < rowCount; row++) {
            long start = rows.get(row);
            rows.set(row, (keys.get(start >>> Integer.SIZE) + base) >> idBits << Integer.SIZE | (int) start);
        }
        for (long index = 1; stepAtRepeat > 0 && index < size && !hasRepeats; index++) {
            hasRepeats = keys.get(index) == keys.get(index - 1);
        }
    }

    /**
     * Always stores, and advances only past what is kept: branches here would be mispredicted at every row. A row gets the index of its
     * first key in the place of its tail. Returns the last key.
     */
    private long listHeads(int from, int to, long base, long last) {
        LongArray sorted = keys;
        IntArray kept = heads;
        LongArray begun = rows;
        long headMask = (1L << idBits) - 1;
        long repeatKept = stepAtRepeat;
        long before = last;
        long indices = (long) from << Integer.SIZE | headCount;
        long row = rowCount;
        for (int index = from; index < to; index++) {
            long key = sorted.get(index) + base;
            long change = (key ^ before) & Long.MAX_VALUE;
            int slot = (int) indices;
            kept.set(slot, (int) (key & headMask));
            begun.set(row, indices);
            row += Bits.oneIfBelow(headMask, change);
            indices += (1L << Integer.SIZE) + (Bits.oneIfBelow(0, change) | repeatKept);
            before = key;
        }
        headCount = (int) indices;
        rowCount = (int) row;
        return before;
    }

    /** All that it has sorted since the last call. Valid until it sorts again. */
    ListWriter.Stretch take() {
        ListWriter.Stretch stretch =
                new ListWriter.Stretch(rows.slice(0, rowCount), heads.slice(0, headCount), hasRepeats);
        rowCount = 0;
        headCount = 0;
        return stretch;
    }
}
