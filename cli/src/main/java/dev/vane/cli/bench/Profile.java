package dev.vane.cli.bench;

import java.util.List;

/**
 * Dolan and Moré's performance profile: for each algorithm, the share of the graphs that it solves within a factor of
 * the fastest on each. What timed out is not solved within any factor.
 *
 * @param timings for each graph, one per algorithm
 */
record Profile(List<List<Timing>> timings) {
    int graphs() {
        return timings.size();
    }

    /** The factors at which the algorithm's curve rises by one graph, in ascending order. */
    double[] factorsOf(int algorithm) {
        return timings.stream()
                .filter(line -> line.get(algorithm).finished())
                .mapToDouble(line -> line.get(algorithm).seconds() / fastest(line))
                .sorted()
                .toArray();
    }

    private static double fastest(List<Timing> line) {
        return line.stream()
                .filter(Timing::finished)
                .mapToDouble(Timing::seconds)
                .min()
                .orElseThrow();
    }
}
