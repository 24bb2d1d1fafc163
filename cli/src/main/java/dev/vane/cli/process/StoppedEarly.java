package dev.vane.cli.process;

import dev.vane.cli.console.Report;
import dev.vane.engine.error.JobException;

/** A solve that has ended before the optimum was known, with what it knew by then. */
public final class StoppedEarly extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final JobException.Kind kind;
    private final transient Report report;

    public StoppedEarly(JobException.Kind kind, String message, Report report) {
        super(message);
        this.kind = kind;
        this.report = report;
    }

    public JobException.Kind kind() {
        return kind;
    }

    public Report report() {
        return report;
    }
}
