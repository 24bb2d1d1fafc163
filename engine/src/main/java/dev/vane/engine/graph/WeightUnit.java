package dev.vane.engine.graph;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;

/** Weights are whole multiples of ten to this power. */
public record WeightUnit(int exponent) {
    public static final WeightUnit ONE = new WeightUnit(0);
    /** The units of all edges together have at most 18 digits, so no sum overflows and each fits a decimal of Parquet. */
    public static final long MAX_TOTAL = 999_999_999_999_999_999L;
    /** Beyond the range of a double, in both directions. */
    public static final int MAX_EXPONENT = 400;

    public boolean isOne() {
        return exponent == 0;
    }

    /** So many of it, in the input's own units. */
    public BigDecimal times(long count) {
        return BigDecimal.valueOf(count, -exponent).stripTrailingZeros();
    }

    /** How many of it make this value. */
    public BigDecimal countIn(BigDecimal value) {
        return value.scaleByPowerOfTen(-exponent);
    }

    /** The numerator and the denominator of a density of these units, in the input's own and in lowest terms. */
    public List<BigInteger> fractionOf(Density density) {
        BigInteger numerator =
                BigInteger.valueOf(density.numerator()).multiply(BigInteger.TEN.pow(Math.max(0, exponent)));
        BigInteger denominator =
                BigInteger.valueOf(density.denominator()).multiply(BigInteger.TEN.pow(Math.max(0, -exponent)));
        BigInteger common = numerator.gcd(denominator);
        return List.of(numerator.divide(common), denominator.divide(common));
    }
}
