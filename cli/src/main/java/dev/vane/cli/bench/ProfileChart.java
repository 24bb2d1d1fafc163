package dev.vane.cli.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Draws a {@link Profile} as SVG, with a logarithmic axis of factors. */
final class ProfileChart {
    private static final int LEFT = 70;
    private static final int TOP = 44;
    private static final int WIDTH = 520;
    private static final int HEIGHT = 320;
    private static final int BOTTOM_MARGIN = 56;
    private static final int LEGEND_LEFT = LEFT + WIDTH + 24;
    private static final int LEGEND_STEP = 22;
    private static final int SAMPLE_WIDTH = 36;
    private static final int LETTER_WIDTH = 8;
    private static final int MAX_TICKS = 8;

    /** Okabe and Ito's colours, which colour-blind readers tell apart. Dashes show a curve that lies under another. */
    private static final List<String> COLOURS =
            List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000");

    private static final List<String> DASHES = List.of("none", "9 4", "3 3", "11 3 3 3");

    private final List<String> names;
    private final Profile profile;
    private final StringBuilder svg = new StringBuilder();

    /** The axis ends at 2 to this power. */
    private final int doublings;

    ProfileChart(List<String> names, Profile profile) {
        this.names = names;
        this.profile = profile;
        double largest = IntStream.range(0, names.size())
                .mapToObj(profile::factorsOf)
                .flatMapToDouble(Arrays::stream)
                .max()
                .orElse(1);
        doublings = Math.getExponent(largest) + 1;
    }

    String toSvg() {
        int longest = names.stream().mapToInt(String::length).max().orElse(0);
        int width = LEGEND_LEFT + SAMPLE_WIDTH + LETTER_WIDTH * (longest + 3);
        int height = TOP + Math.max(HEIGHT + BOTTOM_MARGIN, LEGEND_STEP * (names.size() + 1));
        svg.setLength(0);
        add(
                "<svg xmlns='http://www.w3.org/2000/svg' width='%1$d' height='%2$d' viewBox='0 0 %1$d %2$d'"
                        + " font-family='sans-serif' font-size='13'>",
                width, height);
        add("<rect width='100%%' height='100%%' fill='white'/>");
        drawAxes();
        for (int algorithm = 0; algorithm < names.size(); algorithm++) {
            drawCurve(algorithm);
        }
        add("</svg>");
        return svg.toString();
    }

    private void drawAxes() {
        for (int percent = 0; percent <= 100; percent += 20) {
            add("<path d='M%d %.1fh%d' stroke='#ddd'/>", LEFT, y(percent / 100.0), WIDTH);
            text(LEFT - 8, y(percent / 100.0) + 4, "end", percent + "%");
        }
        for (int power = 0; power <= doublings; power += 1 + (doublings - 1) / MAX_TICKS) {
            add("<path d='M%.1f %dv%d' stroke='#ddd'/>", x(Math.pow(2, power)), TOP, HEIGHT);
            text(x(Math.pow(2, power)), TOP + HEIGHT + 20, "middle", Long.toString(1L << power));
        }
        add("<path d='M%d %dv%dh%d' fill='none' stroke='#555'/>", LEFT, TOP, HEIGHT, WIDTH);
        String graphs = profile.graphs() + (profile.graphs() == 1 ? " graph" : " graphs");
        text(LEFT, TOP - 18, "start", "Performance profile of the solve time on " + graphs);
        text(LEFT + WIDTH / 2.0, TOP + HEIGHT + 44, "middle", "factor of the fastest time on each graph");
        add("<g transform='rotate(-90)'>");
        text(-TOP - HEIGHT / 2.0, 20, "middle", "graphs solved within the factor");
        add("</g>");
    }

    private void drawCurve(int algorithm) {
        StringBuilder steps = new StringBuilder("M" + LEFT + " " + (TOP + HEIGHT));
        double solved = 0;
        for (double factor : profile.factorsOf(algorithm)) {
            solved++;
            steps.append(String.format(Locale.ROOT, "H%.1fV%.1f", x(factor), y(solved / profile.graphs())));
        }
        int legendY = TOP + LEGEND_STEP * algorithm + 8;
        add(
                "<path d='%sH%d M%d %dh%d' fill='none' stroke-width='2.2' stroke='%s' stroke-dasharray='%s'/>",
                steps,
                LEFT + WIDTH,
                LEGEND_LEFT,
                legendY,
                SAMPLE_WIDTH,
                COLOURS.get(algorithm % COLOURS.size()),
                DASHES.get(algorithm % DASHES.size()));
        text(LEGEND_LEFT + SAMPLE_WIDTH + LETTER_WIDTH, legendY + 4, "start", names.get(algorithm));
    }

    private double x(double factor) {
        return LEFT + WIDTH * Math.log(factor) / Math.log(2) / doublings;
    }

    private static double y(double share) {
        return TOP + HEIGHT * (1 - share);
    }

    private void text(double x, double y, String anchor, String words) {
        String escaped = words.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
        add("<text x='%.1f' y='%.1f' text-anchor='%s'>%s</text>", x, y, anchor, escaped);
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not worth a dependency.
    private void add(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }
}
