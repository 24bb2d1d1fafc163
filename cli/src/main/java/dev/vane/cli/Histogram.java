package dev.vane.cli;

import dev.vane.cli.console.Report;
import dev.vane.cli.console.TextTable;
import dev.vane.engine.memory.LongArray;
import java.util.ArrayList;
import java.util.List;

/** The out-degrees of a result, in at most one screen of bars. */
final class Histogram {
    private static final int MAX_BARS = 24;
    private static final int BAR_WIDTH = 50;

    private record Bar(long from, long to, long vertices) {
        String label() {
            return from == to ? Long.toString(from) : from + "-" + to;
        }
    }

    private final List<Bar> bars = new ArrayList<>();

    /** Entry {@code d} counts the vertices of out-degree {@code d}. The largest, the peaks, gets a bar of its own. */
    Histogram(LongArray counts) {
        long largest = counts.length() - 1;
        // Doubling widths suit the long tails that high out-degrees have.
        boolean doubling = largest >= MAX_BARS;
        for (long from = 0, to; from <= largest; from = to + 1) {
            to = doubling ? Math.max(from, Math.min(2 * from, largest) - 1) : from;
            long vertices = 0;
            for (long outDegree = from; outDegree <= to; outDegree++) {
                vertices += counts.get(outDegree);
            }
            bars.add(new Bar(from, to, vertices));
        }
    }

    void addTo(Report report) {
        List<Report> entries = bars.stream()
                .map(bar ->
                        new Report().add("from", bar.from()).add("to", bar.to()).add("vertices", bar.vertices()))
                .toList();
        report.addJsonOnly("out_degrees", entries).addTextOnly("\n" + draw());
    }

    private String draw() {
        long longest = bars.stream().mapToLong(Bar::vertices).max().orElse(0);
        TextTable table = new TextTable().row(List.of("out-degree", "vertices"), "");
        for (Bar bar : bars) {
            // Rounded up, so that a single vertex shows.
            int length = bar.vertices() <= 0 ? 0 : (int) Math.ceil((double) bar.vertices() / longest * BAR_WIDTH);
            table.row(List.of(bar.label(), Long.toString(bar.vertices())), "#".repeat(length));
        }
        return table.toString();
    }
}
