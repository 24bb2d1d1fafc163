package dev.vane.converter.input;

import dev.vane.engine.error.JobException;

/** A fault in a block of text, whose place in the file is known only once the blocks before it are parsed. */
public final class LineException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int linesBefore;

    LineException(int linesBefore, String finding) {
        super(finding, null, false, false);
        this.linesBefore = linesBefore;
    }

    /** The error for a block that starts in this line of the text. */
    public JobException at(TextInput text, long firstLine) {
        return text.error(firstLine + linesBefore, String.valueOf(getMessage()));
    }
}
