package dev.vane.cli;

import dev.vane.cli.console.Report;

/** A run of {@code orient} that was stopped in the solver, with what it knew by then. */
final class StoppedEarly extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient Report report;

    StoppedEarly(String message, Report report) {
        super(message);
        this.report = report;
    }

    Report report() {
        return report;
    }
}
