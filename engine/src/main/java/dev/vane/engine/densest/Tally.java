package dev.vane.engine.densest;

import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.solver.problem.PerWorker;

/**
 * The surplus of some vertices. Its sum only steers, and so may be rounded.
 *
 * @param over the vertices with excess
 * @param under those with room
 */
record Tally(long vertices, long over, long under, double excess) {
    /** A set that has this share of all excess to itself gives nearly a step of Newton's method. */
    private static final double WORTHWHILE_SHARE = 0.25;

    static Tally of(Shares shares, BitArray vertices) {
        PerWorker<Counter> counters = new PerWorker<>(shares.problem.job, Counter::new);
        long count = shares.problem.sumWords((worker, first, size) -> {
            long members = vertices.word(first >>> 6);
            if (members != 0) {
                counters.of(worker).add(shares.surplus, first, members);
            }
            return Long.bitCount(members);
        });
        Counter all = new Counter();
        counters.all().forEach(counter -> all.add(counter.over, counter.under, counter.excess));
        return new Tally(count, all.over, all.under, all.excess);
    }

    double leastGain() {
        return excess * WORTHWHILE_SHARE;
    }

    private static final class Counter {
        private long over;
        private long under;
        private double excess;

        void add(LongArray surplus, int first, long members) {
            long above = 0;
            long below = 0;
            long sum = 0;

            for (long bits = members; bits != 0; bits &= bits - 1) {
                long units = surplus.get(first + Long.numberOfTrailingZeros(bits));
                above += -units >>> 63;
                below += units >>> 63;
                sum += units & -units >> 63;
            }
            add(above, below, (double) sum);
        }

        void add(long above, long below, double sum) {
            over += above;
            under += below;
            excess += sum;
        }
    }
}
