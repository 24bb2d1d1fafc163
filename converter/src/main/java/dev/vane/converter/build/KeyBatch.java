package dev.vane.converter.build;

import dev.vane.engine.memory.LongArray;

/**
 * Picks the arcs of one key range and passes them on in batches, counted from the start of the range. Picking takes no
 * branch, and the tight loop over a batch lets the processor wait for many cache misses at once.
 */
final class KeyBatch implements EdgeSource.Sink {
    private static final int CAPACITY = 1024;

    @FunctionalInterface
    interface Target {
        void accept(int lane, long[] keys, int count);
    }

    private final long[] keys = new long[CAPACITY + 1];
    private final int lane;
    private final int idBits;
    private final boolean keepsLoops;
    private final long low;
    private final long span;
    private final Target target;
    private int size;
    private long loops;
    private long passed;

    KeyBatch(int lane, int idBits, boolean keepsLoops, long low, long high, Target target) {
        this.keepsLoops = keepsLoops;
        this.lane = lane;
        this.idBits = idBits;
        this.low = low;
        this.span = high - low;
        this.target = target;
    }

    @Override
    public void edge(int first, int second) {
        if (first == second) {
            loops++;
            if (!keepsLoops) {
                return;
            }
        }
        size = pick((long) second << idBits | first, pick((long) first << idBits | second, size));
        if (size >= CAPACITY) {
            flush();
        }
    }

    void arcs(LongArray arcs) {
        for (long index = 0; index < arcs.length(); index++) {
            size = pick(arcs.get(index), size);
            if (size >= CAPACITY) {
                flush();
            }
        }
    }

    private int pick(long key, int count) {
        long offset = key - low;
        keys[count] = offset;
        return count + (int) ((~offset & (offset - span)) >>> 63);
    }

    private void flush() {
        target.accept(lane, keys, size);
        passed += size;
        size = 0;
    }

    /** Passes on the rest, and returns how many keys were picked since the last call. */
    long drain() {
        flush();
        long count = passed;
        passed = 0;
        return count;
    }

    long loops() {
        return loops;
    }
}
