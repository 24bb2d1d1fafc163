package dev.vane.cli.console;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Lines of aligned columns: the first to the left, the others to the right. */
public final class TextTable {
    private static final String GAP = "  ";

    private record Line(List<String> cells, String tail) {}

    private final List<Line> lines = new ArrayList<>();
    private final Map<Integer, Integer> widths = new HashMap<>();

    /** The {@code tail} follows the last column as it is. */
    public TextTable row(List<String> cells, String tail) {
        lines.add(new Line(cells, tail));
        for (int column = 0; column < cells.size(); column++) {
            widths.merge(column, cells.get(column).length(), Math::max);
        }
        return this;
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        for (Line line : lines) {
            for (int column = 0; column < line.cells().size(); column++) {
                String cell = line.cells().get(column);
                String padding = " ".repeat(widths.getOrDefault(column, 0) - cell.length());
                text.append(column == 0 ? cell + padding : GAP + padding + cell);
            }
            text.append(line.tail().isEmpty() ? "" : GAP + line.tail()).append('\n');
        }
        return text.toString();
    }
}
