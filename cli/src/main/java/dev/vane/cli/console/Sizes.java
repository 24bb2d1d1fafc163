package dev.vane.cli.console;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads and writes numbers of bytes. Units are powers of 1024, as for Slurm and Java. */
public final class Sizes {
    private Sizes() {}

    private static final String UNITS = "KMGTP";

    /** Takes {@code 4096}, {@code 512m}, {@code 1.5G} or {@code 8GiB}. */
    public static long parse(String text) {
        Matcher size = Pattern.compile("(\\d+(?:\\.\\d+)?)(?:([KMGTP])I?)?B?").matcher(text.toUpperCase(Locale.ROOT));
        if (size.matches()) {
            int power = size.group(2) == null ? 0 : 1 + UNITS.indexOf(size.group(2));
            double bytes = Math.scalb(Double.parseDouble(size.group(1)), 10 * power);
            if (bytes >= 1 && bytes < 0x1p63) {
                return (long) bytes;
            }
        }
        throw new IllegalArgumentException("'" + text + "' is not a size such as 512m or 8g");
    }
}
