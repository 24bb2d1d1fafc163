package dev.vane.converter.generate;

/**
 * A seeded permutation of the numbers below a size, computed and not stored.
 *
 * <p>Adding, multiplying by an odd number and folding the high half onto the low one each permute the numbers of a
 * given bit width. Repeating them until the value is in range permutes that range, in under two tries on average.
 */
final class Permutation {
    private final long size;
    private final int mask;
    private final int fold;
    private final int offset;
    private final int firstFactor;
    private final int secondFactor;
    private final int thirdFactor;

    Permutation(long size, Dice dice) {
        int bits = bitsFor(size);
        this.size = size;
        mask = (int) ((1L << bits) - 1);
        fold = bits / 2 + 1;
        offset = (int) dice.roll(0);
        firstFactor = (int) dice.roll(1) | 1;
        secondFactor = (int) dice.roll(2) | 1;
        thirdFactor = (int) dice.roll(3) | 1;
    }

    /** The bits needed for the numbers below {@code size}. */
    static int bitsFor(long size) {
        return Long.SIZE - Long.numberOfLeadingZeros(Math.max(0, size - 1));
    }

    int apply(int number) {
        int value = number;
        do {
            value = mix(mix(mix(value + offset, firstFactor), secondFactor), thirdFactor);
        } while (value >= size);
        return value;
    }

    /** Only for a size that is a power of two; higher bits are ignored. The JIT vectorises these small loops. */
    void applyToAll(int[] numbers) {
        mixAll(numbers, offset, firstFactor);
        mixAll(numbers, 0, secondFactor);
        mixAll(numbers, 0, thirdFactor);
    }

    private void mixAll(int[] values, int addend, int factor) {
        for (int index = 0; index < values.length; index++) {
            values[index] = mix(values[index] + addend, factor);
        }
    }

    private int mix(int value, int factor) {
        int product = (value * factor) & mask;
        return product ^ (product >>> fold);
    }
}
