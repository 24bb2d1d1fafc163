package dev.vane;

import dev.vane.converter.reading.Finding;

/** Something to know about the input of {@link Graph#convert}. One cause is one warning, however many parts or rows have it. */
public final class ReadWarning {
    private final Finding finding;

    ReadWarning(Finding finding) {
        this.finding = finding;
    }

    /** {@return a short word for the cause that stays the same in later releases, such as {@code id-spaces}} */
    public String code() {
        return finding.cause().code();
    }

    /** {@return the evidence and what to do about it} */
    public String message() {
        return InJava.message(finding.message());
    }

    /** {@return the rows that have it, where they were counted, and else the parts} */
    public long count() {
        return finding.count();
    }

    @Override
    public String toString() {
        return message();
    }
}
