package dev.vane.converter.generate;

/**
 * Random numbers that are looked up by index, so that any thread can replay any part of a graph. Roll {@code i} is the
 * {@code i}-th output of SplitMix64.
 */
public record Dice(long seed) {
    private static final long GOLDEN_GAMMA = 0x9E3779B97F4A7C15L;

    /** 64 random bits. */
    public long roll(long index) {
        long bits = seed + (index + 1) * GOLDEN_GAMMA;
        bits = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
        bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
        return bits ^ (bits >>> 31);
    }

    /** Independent dice, one set for each index. */
    Dice fork(long index) {
        return new Dice(roll(index));
    }

    /** Uniform from 0 up to but excluding {@code bound}. */
    int below(long index, int bound) {
        return scale(roll(index), bound);
    }

    /** Uniform from 0 up to but excluding 1. */
    double fraction(long index) {
        return (roll(index) >>> 11) * 0x1p-53;
    }

    /** A rank below {@code bound} whose chance falls with the power 2/3, which gives degrees a tail of exponent 2.5. */
    int popularBelow(long index, int bound) {
        double fraction = fraction(index);
        return (int) (fraction * fraction * fraction * bound);
    }

    /** Reads the bits as a fraction of {@code bound}. The unused randomness is left in {@code bits * bound}. */
    static int scale(long bits, int bound) {
        return (int) Math.multiplyHigh(bits >>> 1, 2L * bound);
    }
}
