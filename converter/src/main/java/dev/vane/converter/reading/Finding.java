package dev.vane.converter.reading;

import dev.vane.converter.input.LineException;
import dev.vane.converter.input.Place;
import dev.vane.engine.error.Choice;
import dev.vane.engine.error.Doubt;
import dev.vane.engine.error.JobException;
import dev.vane.engine.error.Report;
import java.util.List;

/**
 * Something about an input's meaning that its user must hear of.
 *
 * @param count the rows that have it, where they were counted, and else the parts
 */
public record Finding(Cause cause, Weight weight, String message, long count, List<Choice> choices) {
    /** A doubt is an error, or a warning if the user has accepted its cause. A refusal is always an error. */
    public enum Weight {
        WARNING,
        DOUBT,
        REFUSAL
    }

    public Finding times(long rows) {
        return new Finding(cause, weight, message, rows, choices);
    }

    public boolean stops(ReadOptions options) {
        return weight == Weight.REFUSAL
                || (weight == Weight.DOUBT && !options.accepted().contains(cause));
    }

    /** The key {@code warnings} of a report. */
    public static List<Report> reportsOf(List<Finding> warnings) {
        return warnings.stream()
                .map(warning -> new Report()
                        .add("code", warning.cause().code())
                        .add("message", warning.message())
                        .add("count", warning.count()))
                .toList();
    }

    public Doubt toDoubt() {
        return new Doubt(cause.code(), message, choices);
    }

    /** The error for one that stops the reading at this line or row. */
    public RuntimeException at(Place place) {
        RuntimeException plain = place.error(message);
        return plain instanceof LineException line
                ? line.about(toDoubt())
                : JobException.inDoubt(new Doubt(cause.code(), String.valueOf(plain.getMessage()), choices));
    }
}
