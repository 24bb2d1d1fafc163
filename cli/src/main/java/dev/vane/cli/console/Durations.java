package dev.vane.cli.console;

import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads and writes lengths of time. */
public final class Durations {
    private Durations() {}

    /** Takes {@code 500ms}, {@code 30s}, {@code 10m} or {@code 1.5h}. A bare number could mean any of them. */
    public static Duration parse(String text) {
        Matcher duration = Pattern.compile("(\\d+(?:\\.\\d+)?)(ms|s|m|h)").matcher(text);
        if (!duration.matches()) {
            throw new IllegalArgumentException("'" + text + "' is not a duration such as 500ms, 30s, 10m or 2h");
        }
        double unitNanos =
                switch (duration.group(2)) {
                    case "ms" -> 1e6;
                    case "s" -> 1e9;
                    case "m" -> 60e9;
                    default -> 3600e9;
                };
        return Duration.ofNanos(Math.round(Double.parseDouble(duration.group(1)) * unitNanos));
    }

    /** For example "0:07" or "2:05:00". */
    static String clock(long seconds) {
        long minutes = seconds / 60;
        String start = minutes < 60 ? Long.toString(minutes) : minutes / 60 + ":" + twoDigits(minutes % 60);
        return start + ":" + twoDigits(seconds % 60);
    }

    private static String twoDigits(long number) {
        return (number < 10 ? "0" : "") + number;
    }
}
