package dev.vane.engine.solver;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.ByteArray;

/**
 * Decides from its two ends alone whether a vertex claims an edge. Both ends work the rule out for themselves, so each
 * writes only its own bits, and the costly search for an edge's other slot is left to the few edges that are turned.
 *
 * <p>These are the solver's innermost loops. Each rule has its own, free of branches and of the set-up that the JIT
 * gives counted loops; one shared loop that called a rule for each slot took twice as long.
 */
interface Rule {
    long MIX = 0x9E37_79B9_7F4A_7C15L;
    long ID_OFFSET = 0x5851_F42D_4C95_7F2DL;

    /** One bit for each of the vertex's 1 to 64 slots in {@code [from, to)}, the first slot lowest. */
    long claims(int vertex, Csr graph, long from, long to);

    /** The lower id takes the edge. On lattices and banded matrices in their natural order, that is often optimal. */
    record LowerId() implements Rule {
        @Override
        public long claims(int vertex, Csr graph, long from, long to) {
            long bits = 0;
            do {
                bits += bits + ((vertex - graph.neighbour(--to)) >>> 31);
            } while (to != from);
            return bits;
        }
    }

    /** A coin that is hashed from the edge decides. It looks nothing up, and suits graphs of even degrees. */
    record Coin() implements Rule {
        @Override
        public long claims(int vertex, Csr graph, long from, long to) {
            long factor = (vertex + ID_OFFSET) * MIX;
            long bits = 0;
            do {
                long neighbour = graph.neighbour(--to);
                bits += bits + (((factor * (neighbour + ID_OFFSET)) ^ (vertex - neighbour)) >>> 63);
            } while (to != from);
            return bits;
        }
    }

    /**
     * The end with the lower price takes the edge, after a hashed noise has been added. Prices grow with the logarithm
     * of the degree, so that similar vertices get similar loads and hubs get nothing.
     */
    record Price(ByteArray prices) implements Rule {
        private static final int NOISE_BITS = 6;

        /** Price per natural logarithm of the degree. A slope of 32 would even the expected loads out. */
        static final int SLOPE = 48;

        /** Where there is room to spare, leaning further on the low degrees leaves less excess. */
        static final int STEEP_SLOPE = 96;

        private static final int HIGHEST = 255;

        static byte of(long degree, int limit, int slope) {
            double price = slope * (1 + StrictMath.log((double) degree / limit));
            return (byte) Math.max(0, Math.min(HIGHEST, Math.round(price)));
        }

        @Override
        public long claims(int vertex, Csr graph, long from, long to) {
            long factor = (vertex + ID_OFFSET) * MIX;
            long price = prices.getUnsigned(vertex);
            long bits = 0;
            do {
                long neighbour = graph.neighbour(--to);
                // The two ends see the noise as x and as -x - 1, so the sum is negative for exactly one of them.
                long noise =
                        ((factor * (neighbour + ID_OFFSET)) >> (Long.SIZE - NOISE_BITS)) ^ ((vertex - neighbour) >> 63);
                bits += bits + ((price - prices.getUnsigned(neighbour) + noise) >>> 63);
            } while (to != from);
            return bits;
        }
    }

    /** A vertex that falls takes its edges, the lower one if both ends fall. Two that stay both claim theirs. */
    record Peel(GroupSet staying) implements Rule {
        @Override
        public long claims(int vertex, Csr graph, long from, long to) {
            BitArray groups = staying.bits();
            int shift = staying.shift();
            long takesAbove = vertex | (groups.bit(vertex >>> shift) << 31);
            long bits = 0;
            do {
                int neighbour = graph.neighbour(--to);
                int group = neighbour >>> shift;
                bits += bits + (((takesAbove - neighbour) | (groups.word(group >>> 6) << ~group)) >>> 63);
            } while (to != from);
            return bits;
        }
    }

    /** As {@link Peel} for vertices that stay, if few do: it reads the exact set only where the groups have a member. */
    record Within(BitArray staying, GroupSet around) implements Rule {
        @Override
        public long claims(int vertex, Csr graph, long from, long to) {
            BitArray groups = around.bits();
            int shift = around.shift();
            long bits = 0;
            do {
                int neighbour = graph.neighbour(--to);
                int group = neighbour >>> shift;
                long maybe = groups.word(group >>> 6) << ~group >> 63;
                bits += bits + ((maybe & (staying.word(neighbour >>> 6 & maybe) << ~neighbour)) >>> 63);
            } while (to != from);
            return bits;
        }
    }
}
