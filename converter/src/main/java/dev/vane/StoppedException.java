package dev.vane;

import dev.vane.engine.error.Report;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** A call has ended at its time limit, or because it was cancelled or interrupted. */
public final class StoppedException extends CancellationException {
    private static final long serialVersionUID = 1L;

    private final transient @Nullable Map<String, Object> report;

    StoppedException(String message, @Nullable Report known) {
        super(message);
        report = known == null ? null : InJava.report(known);
    }

    /**
     * {@return what the solver knew by then, or nothing} The optimum of {@link Graph#orient} lies between {@code lower_bound} and {@code max_out_degree}, and
     * that of {@link Graph#densest} between {@code lower_bound} and {@code upper_bound}.
     */
    public Map<String, Object> report() {
        return report == null ? Map.of() : report;
    }
}
