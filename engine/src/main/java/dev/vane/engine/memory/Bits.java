package dev.vane.engine.memory;

/**
 * Names for the tricks that spare hot loops a branch. The JIT inlines each. A <em>mask</em> is all ones or all zeros, and a comparison
 * is the sign of a difference, which must not overflow.
 */
public final class Bits {
    private Bits() {}

    /** The place of the lowest set bit. With {@link #rest}, a loop goes through all of them. */
    public static int first(long bits) {
        return Long.numberOfTrailingZeros(bits);
    }

    /** Without the lowest set bit. */
    public static long rest(long bits) {
        return bits & (bits - 1);
    }

    /** The lowest set bit alone if the mask is set, and else none. */
    public static long firstIf(long mask, long bits) {
        return bits & -bits & mask;
    }

    public static int oneIfBelow(int value, int limit) {
        return (value - limit) >>> 31;
    }

    public static long oneIfBelow(long value, long limit) {
        return (value - limit) >>> 63;
    }

    public static int maskIfBelow(int value, int limit) {
        return (value - limit) >> 31;
    }

    public static long maskIfBelow(long value, long limit) {
        return (value - limit) >> 63;
    }

    public static int oneIfWithin(int value, int from, int to) {
        return (~(value - from) & (value - to)) >>> 31;
    }

    /** For a value that is not negative. */
    public static int oneIfOne(int value) {
        return ((value ^ 1) - 1) >>> 31;
    }

    public static long oneIfAny(long bits) {
        return (bits | -bits) >>> 63;
    }

    public static int atLeastZero(int value) {
        return value & ~(value >> 31);
    }

    /** One less, but not below zero. */
    public static int countDown(int count) {
        return count + (-count >> 31);
    }

    public static long choose(long mask, long ifSet, long otherwise) {
        return otherwise ^ ((otherwise ^ ifSet) & mask);
    }
}
