package dev.vane.engine.solver;

import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.ByteArray;

/**
 * Decides from its two ends alone whether a vertex claims an edge. Both ends work the rule out for themselves, so each
 * writes only its own bits, and the costly search for an edge's other slot is left to the few edges that are turned.
 */
abstract class Rule {
    private static final long MIX = 0x9E37_79B9_7F4A_7C15L;
    private static final long ID_OFFSET = 0x5851_F42D_4C95_7F2DL;

    /** What the rule needs to know of a vertex, worked out once for its whole list. */
    abstract long prepare(int vertex);

    /** Negative if the vertex claims its edge to this neighbour. */
    abstract long margin(int vertex, long prepared, int neighbour);

    /** The lower id takes the edge. On lattices and banded matrices in their natural order, that is often optimal. */
    static final class LowerId extends Rule {
        @Override
        long prepare(int vertex) {
            return vertex;
        }

        @Override
        long margin(int vertex, long prepared, int neighbour) {
            return prepared - neighbour;
        }
    }

    /** A coin that is hashed from the edge decides. It looks nothing up, and suits graphs of even degrees. */
    static final class Coin extends Rule {
        @Override
        long prepare(int vertex) {
            return (vertex + ID_OFFSET) * MIX;
        }

        @Override
        long margin(int vertex, long prepared, int neighbour) {
            return prepared * (neighbour + ID_OFFSET) ^ (vertex - neighbour);
        }
    }

    /**
     * The end with the lower price takes the edge, after a hashed noise has been added. Prices grow with the logarithm
     * of the degree, at the rate that gives similar vertices the same expected load and gives hubs nothing.
     */
    static final class Price extends Rule {
        private static final int NOISE_BITS = 7;
        private static final int PRICE_PER_LOG = 1 << (NOISE_BITS - 2);
        private static final long PRICE_MASK = 0xFF;

        private final ByteArray prices;

        Price(ByteArray prices) {
            this.prices = prices;
        }

        static byte of(long degree, int limit) {
            double price = PRICE_PER_LOG * (1 + StrictMath.log((double) degree / limit));
            return (byte) Math.max(0, Math.min(PRICE_MASK, Math.round(price)));
        }

        @Override
        long prepare(int vertex) {
            return prices.getUnsigned(vertex);
        }

        @Override
        long margin(int vertex, long price, int neighbour) {
            // The two ends see the noise as x and as -x - 1, so exactly one of their margins is negative.
            long noise = (vertex + ID_OFFSET) * MIX * (neighbour + ID_OFFSET) >> (Long.SIZE - NOISE_BITS + 1);
            return price - prices.getUnsigned(neighbour) + (noise ^ (vertex - neighbour) >> 31);
        }
    }

    /** A vertex that falls takes its edges, the lower one if both ends fall. Two that stay both claim theirs. */
    static final class Peel extends Rule {
        private final BitArray staying;

        Peel(BitArray staying) {
            this.staying = staying;
        }

        /** The id above which the vertex takes an edge to a falling neighbour. */
        @Override
        long prepare(int vertex) {
            return vertex | staying.bit(vertex) << 31;
        }

        @Override
        long margin(int vertex, long takesAbove, int neighbour) {
            return (takesAbove - neighbour) | staying.word(neighbour >>> 6) << ~neighbour;
        }
    }
}
