package dev.vane.converter.input;

import dev.vane.engine.error.Doubt;
import dev.vane.engine.error.JobException;
import org.jspecify.annotations.Nullable;

/** A fault in a block of text, whose place in the file is known only once the blocks before it are parsed. */
public final class LineException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int linesBefore;
    private final @Nullable Doubt doubt;

    LineException(int linesBefore, String finding, @Nullable Doubt doubt) {
        super(finding, null, false, false);
        this.linesBefore = linesBefore;
        this.doubt = doubt;
    }

    /** That doubt, in this line. */
    public LineException about(Doubt found) {
        return new LineException(linesBefore, found.message(), found);
    }

    /** The error for a block that starts in this line of the text. */
    public JobException at(TextInput text, long firstLine) {
        JobException plain = text.error(firstLine + linesBefore, String.valueOf(getMessage()));
        return doubt == null
                ? plain
                : JobException.inDoubt(new Doubt(doubt.code(), plain.getMessage(), doubt.choices()));
    }
}
