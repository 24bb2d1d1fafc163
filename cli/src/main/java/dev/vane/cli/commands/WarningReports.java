package dev.vane.cli.commands;

import dev.vane.cli.console.Report;
import dev.vane.converter.reading.Finding;
import java.util.List;

/** The key {@code warnings} of a report. */
public final class WarningReports {
    private WarningReports() {}

    public static List<Report> of(List<Finding> warnings) {
        return warnings.stream()
                .map(warning -> new Report()
                        .add("code", warning.cause().code())
                        .add("message", warning.message())
                        .add("count", warning.count()))
                .toList();
    }
}
