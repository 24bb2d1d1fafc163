package dev.vane.converter.reading;

/**
 * Something about an input's meaning that its user must hear of.
 *
 * @param count the rows that have it, where they were counted, and else the parts
 */
public record Finding(Cause cause, Weight weight, String message, long count) {
    /** A doubt is a warning and a refusal an error. An objection is an error unless the user has stated the layout. */
    public enum Weight {
        DOUBT,
        OBJECTION,
        REFUSAL
    }

    public Finding times(long rows) {
        return new Finding(cause, weight, message, rows);
    }
}
