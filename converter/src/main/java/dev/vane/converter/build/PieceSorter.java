package dev.vane.converter.build;

import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import java.util.Arrays;

/** One worker's radix sort of a piece that fits its cache, ending in the form that {@link RowWriter} takes. */
final class PieceSorter {
    static final int BYTES_PER_KEY = 3 * Long.BYTES + Integer.BYTES;

    private static final int MAX_DIGIT_BITS = 11;

    private final int idBits;
    private final int stepAtRepeat;
    private final IntArray heads;
    private final LongArray rows;
    private LongArray keys;
    private LongArray spare;
    private final int[] starts = new int[1 << MAX_DIGIT_BITS];
    private final int[] nextCounts = new int[1 << MAX_DIGIT_BITS];
    private int headCount;
    private int rowCount;
    private boolean sawRepeat;

    /** Sorts pieces of up to {@code capacity} keys, and keeps up to {@code heldKeys} until they are written. */
    PieceSorter(long capacity, long heldKeys, int idBits, boolean keepsRepeats, Arena arena) {
        stepAtRepeat = keepsRepeats ? 1 : 0;
        this.idBits = idBits;
        this.heads = arena.rawInts(heldKeys);
        this.rows = arena.rawLongs(heldKeys);
        this.keys = arena.rawLongs(capacity);
        this.spare = arena.rawLongs(capacity);
    }

    void sort(PackedKeys source, Piece piece) {
        int size = (int) piece.size();
        int widest = Math.max(4, Math.min(MAX_DIGIT_BITS, Buckets.bitsFor(size)));
        int passes = (piece.bits() + widest - 1) / widest;
        int digitBits = passes == 0 ? 0 : (piece.bits() + passes - 1) / passes;
        int mask = (1 << digitBits) - 1;
        Arrays.fill(nextCounts, 0, mask + 1, 0);
        unpack(source, piece.from(), size, mask);
        for (int pass = 0; pass < passes; pass++) {
            startPass(mask);
            move(size, pass * digitBits, digitBits, mask);
        }
        formRows(size, piece.base());
    }

    private void unpack(PackedKeys source, long from, int size, int mask) {
        LongArray target = keys;
        int[] counts = nextCounts;
        for (int index = 0; index < size; index++) {
            long key = source.get(from + index);
            target.set(index, key);
            counts[(int) key & mask]++;
        }
    }

    private void startPass(int mask) {
        int start = 0;
        for (int digit = 0; digit <= mask; digit++) {
            starts[digit] = start;
            start += nextCounts[digit];
            nextCounts[digit] = 0;
        }
    }

    /** Sorts by one digit and counts the next one on the way. */
    private void move(int size, int shift, int digitBits, int mask) {
        LongArray source = keys;
        LongArray target = spare;
        int[] cursors = starts;
        int[] counts = nextCounts;
        for (int index = 0; index < size; index++) {
            long key = source.get(index);
            long digits = key >>> shift;
            target.set(cursors[(int) digits & mask]++, key);
            counts[(int) (digits >>> digitBits) & mask]++;
        }
        keys = target;
        spare = source;
    }

    /** Always stores, and advances only past what is kept: branches here would be mispredicted at every row. */
    private void formRows(int size, long base) {
        LongArray sorted = keys;

        long headMask = (1L << idBits) - 1;
        long previous = -1;
        int kept = headCount;
        int row = rowCount;
        int distinct = 0;
        for (int index = 0; index < size; index++) {
            long key = sorted.get(index) + base;
            heads.set(kept, (int) (key & headMask));
            rows.set(row, (key >> idBits) << Integer.SIZE | kept);
            row += (int) (((previous >> idBits) - (key >> idBits)) >>> 63);
            int isNew = (int) ((previous - key) >>> 63);
            distinct += isNew;
            kept += isNew | stepAtRepeat;
            previous = key;
        }
        sawRepeat |= kept - headCount > distinct;
        headCount = kept;
        rowCount = row;
    }

    void writeTo(RowWriter writer) {
        writer.append(rows.slice(0, rowCount), heads.slice(0, headCount), sawRepeat);
        rowCount = 0;
        headCount = 0;
    }
}
