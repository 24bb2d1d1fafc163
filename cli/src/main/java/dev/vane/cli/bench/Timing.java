package dev.vane.cli.bench;

import java.util.List;
import java.util.Locale;

/**
 * A mean time.
 *
 * @param finished false if a time-out went into it at its limit, so that the true mean is larger
 */
record Timing(double seconds, boolean finished) {
    /** The rows' resolution. A time of zero would have no logarithm. */
    private static final double SHORTEST = 1e-6;

    /** The arithmetic mean of repeated runs, as in the paper. */
    static Timing ofRuns(List<Outcome> runs) {
        double mean = runs.stream().mapToDouble(Outcome::seconds).average().orElseThrow();
        return new Timing(Math.max(SHORTEST, mean), runs.stream().allMatch(Outcome::finished));
    }

    static Timing geometricMean(List<Timing> timings) {
        double logarithm = timings.stream()
                .mapToDouble(timing -> Math.log(timing.seconds()))
                .average()
                .orElseThrow();
        return new Timing(Math.exp(logarithm), timings.stream().allMatch(Timing::finished));
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%s%.3f", finished ? "" : ">", seconds);
    }
}
