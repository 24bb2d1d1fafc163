package dev.vane.cli.commands;

import dev.vane.cli.console.Console;
import dev.vane.cli.console.Report;
import dev.vane.engine.run.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** What {@code --trace} shows of a command's steps: a line as each ends, and all of them in the JSON report. */
final class StepLog implements Consumer<Trace.Step> {

    static final String HELP = "Print a line for each step, and list the steps in JSON.";

    private final Console console;
    private final boolean wanted;
    private final List<Report> steps = new ArrayList<>();

    StepLog(Console console, boolean wanted) {
        this.console = console;
        this.wanted = wanted;
    }

    @Override
    public void accept(Trace.Step step) {
        if (wanted) {
            Report fields = new Report()
                    .add("step", step.name())
                    .add("seconds", step.seconds())
                    .add("serial_seconds", step.serialSeconds())
                    .add("slots_read", step.slotsRead())
                    .add("joins", step.joins())
                    .add("lower_bound", step.lowerBound())
                    .add("excess", step.excess());
            steps.add(fields);
            console.note(fields.toLine());
        }
    }

    Report addTo(Report report) {
        return wanted ? report.addJsonOnly("steps", steps) : report;
    }
}
