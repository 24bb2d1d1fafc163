package dev.vane.cli.bench;

import dev.vane.converter.export.Compression;
import dev.vane.converter.export.Csv;
import dev.vane.converter.export.ExportFormat;
import dev.vane.engine.error.JobException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How a {@link RunRow}, whose own text has tabs, stands in a file. In CSV, a number that is missing is an empty cell. */
enum RowFormat {
    TABS,
    CSV;

    static RowFormat of(@Nullable Path file) {
        ExportFormat format = ExportFormat.of(file);
        boolean isCsv = format.kind() == ExportFormat.Kind.CSV;
        if (!(isCsv || format.kind() == ExportFormat.Kind.TEXT) || format.compression() != Compression.NONE) {
            throw JobException.usage(
                    file + ": rows are appended one by one, as plain text; end the name in .tsv or .csv");
        }
        return isCsv ? CSV : TABS;
    }

    /** With its line end. */
    String line(String row) {
        if (this == TABS) {
            return row + "\n";
        }
        String[] cells = row.split("\t", -1);
        return Csv.cell(cells[0])
                + Arrays.stream(cells, 1, cells.length)
                        .map(cell -> cell.equals("-") ? "," : "," + Csv.cell(cell))
                        .collect(Collectors.joining())
                + Csv.ROW_END;
    }

    /** Does not restore the graph's name, which plays no part in matching rows. */
    String row(String line) {
        String text = line.stripTrailing();
        return this == TABS ? text : text.replaceFirst(",,$", ",-,-").replace(',', '\t');
    }
}
