package dev.vane.engine.densest;

import dev.vane.engine.memory.Bits;

/** A signed number of 128 bits, which a weight times the units of an edge needs. Its methods change it, and return it. */
final class Amount {
    long high;
    long low;

    Amount set(long newHigh, long newLow) {
        high = newHigh;
        low = newLow;
        return this;
    }

    Amount set(Amount other) {
        return set(other.high, other.low);
    }

    Amount setProduct(long one, long other) {
        return set(Math.multiplyHigh(one, other), one * other);
    }

    Amount add(long otherHigh, long otherLow) {
        long sum = low + otherLow;
        long carry = ((low & otherLow) | ((low | otherLow) & ~sum)) >>> 63;
        return set(high + otherHigh + carry, sum);
    }

    Amount add(Amount other) {
        return add(other.high, other.low);
    }

    Amount subtract(Amount other) {
        long difference = low - other.low;
        long borrow = ((~low & other.low) | ((~low | other.low) & difference)) >>> 63;
        return set(high - other.high - borrow, difference);
    }

    /** By 1 or -1. */
    Amount times(int sign) {
        return sign > 0 ? this : set(-high - Bits.oneIfAny(low), -low);
    }

    /** A number of the same sign. */
    long sign() {
        return high | Bits.oneIfAny(low);
    }

    /** For one that is not negative and below 2^95. Keeps the remainder, and returns the quotient. */
    long divide(int divisor) {
        long upper = high << Integer.SIZE | low >>> Integer.SIZE;
        long lower = (upper % divisor) << Integer.SIZE | (low & 0xFFFF_FFFFL);
        set(0, lower % divisor);
        return ((upper / divisor) << Integer.SIZE) + lower / divisor;
    }
}
