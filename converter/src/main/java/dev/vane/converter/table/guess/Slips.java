package dev.vane.converter.table.guess;

import dev.vane.converter.input.Cursor;
import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.Finding;
import dev.vane.converter.reading.NamedVertices;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Looks among the sampled names for one that was typed in another way just once, as ann or Ann. beside Ann. */
final class Slips {
    /** In shorter ids, and where more than one in so many has such a twin, case tells ids apart. */
    private static final int LEAST_LETTERS = 3;

    private static final int TWIN_SHARE = 10;

    private Slips() {}

    static Optional<Finding> among(Column firstEnds, Column secondEnds) {
        Map<String, String> spellings = new HashMap<>();
        Set<String> twins = new HashSet<>();
        List<String> slips = new ArrayList<>();
        for (Column column : List.of(firstEnds, secondEnds)) {
            for (Column.Value value : column.isText() ? column.values() : List.<Column.Value>of()) {
                String other = spellings.computeIfAbsent(folded(value.text), absent -> value.text);
                if (!other.equals(value.text) && twins.add(value.text)) {
                    int here = firstEnds.count(value.text) + secondEnds.count(value.text);
                    int there = firstEnds.count(other) + secondEnds.count(other);
                    if (Math.min(here, there) == 1 && here + there > 2 && other.length() >= LEAST_LETTERS) {
                        slips.add(Cursor.quote(other) + " and " + Cursor.quote(value.text));
                    }
                }
            }
        }
        return slips.stream()
                .filter(slip -> TWIN_SHARE * twins.size() <= spellings.size())
                .min(Comparator.naturalOrder())
                .map(slip -> Cause.SPELLING.doubt(
                        slip + " may be one name that is spelled in two ways; if so, write them alike",
                        NamedVertices.APART));
    }

    private static String folded(String field) {
        String decoded = ColumnNames.decoded(field);
        // ASCII spares a run the loading of Unicode's tables.
        String name = (decoded.length() == field.length()
                        ? decoded
                        : Normalizer.normalize(decoded, Normalizer.Form.NFKC))
                .toLowerCase(Locale.ROOT);
        return name.endsWith(".") ? name.substring(0, name.length() - 1) : name;
    }
}
