package dev.vane.converter.table;

import dev.vane.converter.reading.Finding;
import java.util.List;

/** What a table was decided to mean. It follows from a sample and the options alone. */
public interface TablePlan {
    Table table();

    /** The rows above those that are to be parsed, comments aside. */
    int skippedRows();

    /** What the sample shows. */
    List<Finding> findings();

    /** What the rows so far show beyond the sample. */
    List<Finding> review(Totals totals);
}
