package dev.vane.converter;

import dev.vane.converter.build.BuildSummary;
import dev.vane.converter.reading.Finding;
import dev.vane.converter.reading.Layout;
import java.util.List;
import java.util.Optional;

/**
 * What a conversion read and wrote.
 *
 * @param zeros stored zeros that were dropped on request
 * @param weights the exponent of their unit and the rows that were rounded, or nothing
 * @param incompleteRows rows without two ids that were skipped on request
 */
public record Conversion(
        Layout layout,
        BuildSummary graph,
        long zeros,
        long incompleteRows,
        List<Long> weights,
        List<Finding> warnings,
        boolean resumed) {
    /** What to say if more rows were merged than listing each edge in both directions would explain. */
    public static Optional<String> doubtAboutMerging(long edges, long repeats) {
        return repeats <= edges
                ? Optional.empty()
                : Optional.of(repeats + " of " + (edges + repeats) + " rows repeat an edge and were merged");
    }
}
