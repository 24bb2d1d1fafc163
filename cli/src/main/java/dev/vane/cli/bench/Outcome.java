package dev.vane.cli.bench;

import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How a run ended: with a checked result, or at the time-out.
 *
 * @param seconds the solve time, or the time-out
 */
record Outcome(boolean finished, double seconds, int maxOutDegree, int lowerBound) {
    private static final Pattern TEXT =
            Pattern.compile("(?:ok|timeout)\t(\\d{1,12}\\.\\d+)\t(?:(\\d{1,9})\t(\\d{1,9})|-\t-)");

    static Outcome timedOut(Duration limit) {
        return new Outcome(false, limit.toNanos() / 1e9, 0, 0);
    }

    /** Reads what {@link #toString} wrote. */
    static Optional<Outcome> parse(String text) {
        Matcher fields = TEXT.matcher(text);
        boolean finished = text.startsWith("ok");
        if (!fields.matches() || finished != (fields.group(2) != null)) {
            return Optional.empty();
        }
        return Optional.of(new Outcome(
                finished,
                Double.parseDouble(fields.group(1)),
                finished ? Integer.parseInt(fields.group(2)) : 0,
                finished ? Integer.parseInt(fields.group(3)) : 0));
    }

    /** Of two outcomes of the same run, the one that says more. */
    Outcome orBetter(Outcome other) {
        return finished || (!other.finished && seconds >= other.seconds) ? this : other;
    }

    @Override
    public String toString() {
        return finished
                ? String.format(Locale.ROOT, "ok\t%.6f\t%d\t%d", seconds, maxOutDegree, lowerBound)
                : String.format(Locale.ROOT, "timeout\t%.6f\t-\t-", seconds);
    }
}
