package dev.vane.engine.solver;

import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.run.Job;

/**
 * A vertex set with one bit for each group of {@code 2^shift} consecutive ids. A look-up for every slot is several times
 * as fast when the bits fit the processor's cache, which one bit for each of a hundred million vertices does not.
 */
record GroupSet(BitArray bits, int shift) {
    /** A set that needs more than one in so many groups would gain too many strangers. */
    private static final int LARGEST_SHARE = 6;

    private static final int MAX_SHIFT = 6;

    static GroupSet exactly(BitArray vertices) {
        return new GroupSet(vertices, 0);
    }

    /** The groups that hold these vertices, if the set is large and sparse; else the set itself. */
    static GroupSet around(BitArray vertices, Job job, Arena arena) {
        int shift = 0;
        while (shift < MAX_SHIFT && vertices.byteSize() >> shift > job.machine().cacheBytes()) {
            shift++;
        }
        // With one shift less the bits are still nearly as fast.
        for (int tried = shift; shift > 1 && tried >= shift - 1; tried--) {
            BitArray groups = groupsOf(vertices, tried, arena);
            if (groups.count(0, groups.length()) <= groups.length() / LARGEST_SHARE) {
                return new GroupSet(groups, tried);
            }
            arena.free(groups);
        }
        return exactly(vertices);
    }

    private static BitArray groupsOf(BitArray vertices, int shift, Arena arena) {
        BitArray groups = arena.bits(vertices.wordCount() * (Long.SIZE >> shift));
        long end = vertices.length();
        for (long vertex = vertices.nextSet(0, end); vertex < end; ) {
            groups.set(vertex >> shift);
            vertex = vertices.nextSet(((vertex >> shift) + 1) << shift, end);
        }
        return groups;
    }

    boolean isCoarse() {
        return shift > 0;
    }

    void addTo(BitArray vertices) {
        long end = bits.length();
        for (long group = bits.nextSet(0, end); group < end; group = bits.nextSet(group + 1, end)) {
            long first = group << shift;
            long mask = BitArray.maskOf(first >>> 6, first, Math.min(vertices.length(), first + (1 << shift)));
            vertices.setWord(first >>> 6, vertices.word(first >>> 6) | mask);
        }
    }
}
