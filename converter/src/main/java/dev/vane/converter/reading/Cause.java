package dev.vane.converter.reading;

import java.util.Locale;

/** What a {@link Finding} is about. Its code is released, and so never changes. */
public enum Cause {
    COLUMNS,
    HEADER,
    COUNT_LINE,
    ID_SPACES,
    ID_TYPES,
    LISTS,
    FORMAT,
    COMMENTS,
    QUOTES,
    MISSING,
    SUMS,
    SPELLING,
    ENCODING,
    COUNTS,
    ASYMMETRY,
    VERTICES,
    MEMBER,
    ZEROS,
    REPEATS,
    LINES,
    UNUSED_OPTION;

    public String code() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Another reading is possible. The message gives the evidence, and then the option that settles it. */
    public Finding doubt(String message) {
        return new Finding(this, Finding.Weight.DOUBT, message, 1);
    }

    /** Another reading is most likely right. */
    public Finding objection(String message) {
        return new Finding(this, Finding.Weight.OBJECTION, message, 1);
    }

    /** This reading cannot be right. */
    public Finding refusal(String message) {
        return new Finding(this, Finding.Weight.REFUSAL, message, 1);
    }
}
