package dev.vane.engine.assign;

/** A load for each unit of capacity, as a fraction with a numerator below 2^42 and a denominator of at most 2^31. */
record LoadLevel(long load, long capacity) {
    static final LoadLevel ZERO = new LoadLevel(0, 1);

    /** More than any server's load and all jobs together. */
    private static final long PLENTY = 1L << 42;

    /** The most that a server of this capacity holds at this level, or else plenty. */
    long most(long units) {
        if (Math.multiplyHigh(load, units) == 0 && load * units >= 0) {
            return Math.min(PLENTY, load * units / capacity);
        }
        long whole = load / capacity;
        return whole > PLENTY / units ? PLENTY : Math.min(PLENTY, whole * units + load % capacity * units / capacity);
    }

    boolean isBelow(LoadLevel other) {
        return most(other.capacity) < other.load;
    }

    double value() {
        return (double) load / (double) capacity;
    }
}
