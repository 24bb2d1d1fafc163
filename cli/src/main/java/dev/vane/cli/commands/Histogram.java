package dev.vane.cli.commands;

import dev.vane.cli.console.TextTable;
import dev.vane.engine.error.Report;
import dev.vane.engine.graph.Layers;
import dev.vane.engine.memory.LongArray;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongUnaryOperator;

/** The out-degrees or the layers of a result, in at most one screen of bars. */
public final class Histogram {
    private static final int MAX_BARS = 24;
    private static final int BAR_WIDTH = 50;

    private record Bar(long from, long to, long vertices) {
        String label() {
            return from == to ? Long.toString(from) : from + "-" + to;
        }
    }

    private final List<Bar> bars = new ArrayList<>();

    /** Row {@code r} has the r-th lowest value and its vertices. The largest value gets a bar of its own. */
    private Histogram(long rows, LongUnaryOperator value, LongUnaryOperator count) {
        long largest = rows == 0 ? -1 : value.applyAsLong(rows - 1);
        // Doubling widths suit the long tails that high out-degrees have.
        boolean doubling = largest >= MAX_BARS;
        for (long from = 0, row = 0, to; from <= Math.min(Integer.MAX_VALUE, largest); from = to + 1) {
            to = doubling ? Math.max(from, Math.min(2 * from, largest) - 1) : from;
            long vertices = 0;
            for (; row < rows && value.applyAsLong(row) <= to; row++) {
                vertices += count.applyAsLong(row);
            }
            bars.add(new Bar(from, to, vertices));
        }
    }

    /** Entry {@code d} counts the vertices of out-degree {@code d}. */
    public static Histogram ofOutDegrees(LongArray counts) {
        return new Histogram(counts.length(), row -> row, counts::get);
    }

    static Histogram ofLayers(Layers layers) {
        return new Histogram(layers.rows(), row -> layers.number((int) row), row -> layers.vertices((int) row));
    }

    public void addTo(Report report, String key, String heading) {
        List<Report> entries = bars.stream()
                .map(bar ->
                        new Report().add("from", bar.from()).add("to", bar.to()).add("vertices", bar.vertices()))
                .toList();
        report.addJsonOnly(key, entries).addTextOnly("\n" + draw(heading));
    }

    private String draw(String heading) {
        long longest = bars.stream().mapToLong(Bar::vertices).max().orElse(0);
        TextTable table = new TextTable().row(List.of(heading, "vertices"), "");
        for (Bar bar : bars) {
            // Rounded up, so that a single vertex shows.
            int length = bar.vertices() <= 0 ? 0 : (int) Math.ceil((double) bar.vertices() / longest * BAR_WIDTH);
            table.row(List.of(bar.label(), Long.toString(bar.vertices())), "#".repeat(length));
        }
        return table.toString();
    }
}
