package dev.vane.engine.verify;

/** What an edge's lower end knows of it, packed into a long: both ends, and two bits about the lower one. */
final class Arc {
    private Arc() {}

    static long of(int lower, int higher, long tailBit, long memberBit) {
        return memberBit << 63 | (long) higher << 32 | tailBit << 31 | lower;
    }

    static int lower(long arc) {
        return (int) arc & Integer.MAX_VALUE;
    }

    static int higher(long arc) {
        return (int) (arc >>> 32) & Integer.MAX_VALUE;
    }

    /** 1 if the lower end is the tail. */
    static long tailBit(long arc) {
        return arc >>> 31 & 1;
    }

    /** 1 if the lower end is in the witness. */
    static long memberBit(long arc) {
        return arc >>> 63;
    }
}
