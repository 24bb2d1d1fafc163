package dev.vane.converter.generate;

/**
 * A seeded permutation of the numbers below a size, computed and not stored.
 *
 * <p>Adding, multiplying by an odd number and folding the high half onto the low one each permute the numbers of a
 * given bit width. Repeating them until the value is in range permutes that range, in under two tries on average.
 */
final class Permutation {
    private final long size;
    private final long mask;
    private final int fold;
    private final long offset;
    private final long firstFactor;
    private final long secondFactor;
    private final long thirdFactor;

    Permutation(long size, Dice dice) {
        int bits = bitsFor(size);
        this.size = size;
        mask = (1L << bits) - 1;
        fold = bits / 2 + 1;
        offset = dice.roll(0);
        firstFactor = dice.roll(1) | 1;
        secondFactor = dice.roll(2) | 1;
        thirdFactor = dice.roll(3) | 1;
    }

    /** The bits needed for the numbers below {@code size}. */
    static int bitsFor(long size) {
        return Long.SIZE - Long.numberOfLeadingZeros(Math.max(0, size - 1));
    }

    int apply(int number) {
        long value = number;
        do {
            value = mix(mix(mix(value + offset, firstFactor), secondFactor), thirdFactor);
        } while (value >= size);
        return (int) value;
    }

    private long mix(long value, long factor) {
        long product = (value * factor) & mask;
        return product ^ (product >>> fold);
    }
}
