package dev.vane.engine.graph;

import java.math.BigInteger;

/** Edges per vertex, or jobs per unit of capacity, in lowest terms. */
public record Density(long numerator, long denominator) {
    /** Of an empty set, it is 0. */
    public static Density of(long edges, long vertices) {
        long common =
                BigInteger.valueOf(edges).gcd(BigInteger.valueOf(vertices)).longValue();
        return vertices == 0 ? new Density(0, 1) : new Density(edges / common, vertices / common);
    }

    public boolean exceeds(Density other) {
        return times(numerator, other.denominator).compareTo(times(other.numerator, denominator)) > 0;
    }

    private static BigInteger times(long one, long other) {
        return BigInteger.valueOf(one).multiply(BigInteger.valueOf(other));
    }

    public double value() {
        return (double) numerator / denominator;
    }
}
