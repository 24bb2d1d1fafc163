package dev.vane.converter.table;

import dev.vane.converter.reading.Finding;
import java.util.List;
import java.util.function.Function;

/**
 * What a table was decided to mean. It follows from a sample and the options alone.
 *
 * @param skippedRows the rows above those that are to be parsed, comments aside
 * @param findings what the sample shows
 * @param reviewer what the rows so far show beyond the sample
 */
public record TablePlan(
        Table table, int skippedRows, List<Finding> findings, Function<Totals, List<Finding>> reviewer) {
    public static final TablePlan OWN = new TablePlan(Table.OWN, 0, List.of(), totals -> List.of());
}
