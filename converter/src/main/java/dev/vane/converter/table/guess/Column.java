package dev.vane.converter.table.guess;

import dev.vane.converter.ids.Spellings;
import dev.vane.converter.reading.Header;
import dev.vane.converter.table.Missing;
import dev.vane.converter.table.Row;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** What some rows have in one column, not counting fields that are empty or say that a value is missing. */
final class Column {
    enum Kind {
        EMPTY,
        WHOLE,
        FRACTION,
        TIME,
        TEXT
    }

    private static final Pattern TIME = Pattern.compile("(\\d{4}[-/.]\\d\\d?[-/.]\\d\\d?|\\d\\d?[-/.]\\d\\d?[-/.]\\d{4}"
            + "|\\d\\d?[- ](Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[a-z]*[- ]\\d{2,4}"
            + "|\\d\\d?/\\d\\d?/\\d\\d)([T _].*)?|\\d\\d?:\\d\\d(:\\d\\d([.,]\\d+)?)?( ?[AP]M|Z|[+-]\\d\\d:?\\d\\d)?");
    private static final Pattern FRACTION = Pattern.compile("[+-]?(\\d*\\.\\d+([eE][+-]?\\d+)?|\\d+[eE]-\\d+)");
    private static final long FIRST_EPOCH_SECOND = 500_000_000;
    private static final long LAST_EPOCH_SECOND = 2_200_000_000L;

    private final Set<String> values = new HashSet<>();
    private Kind kind = Kind.EMPTY;
    private int filled;
    private long min = Long.MAX_VALUE;
    private long max = Long.MIN_VALUE;
    private boolean rising = true;

    static Column of(List<Row> rows, int index) {
        Column column = new Column();
        for (Row row : rows) {
            column.add(row.field(index));
        }
        return column;
    }

    static Column of(List<String> fields) {
        Column column = new Column();
        fields.forEach(column::add);
        return column;
    }

    static Kind kindOf(String field) {
        if (Missing.is(field)) {
            return Kind.EMPTY;
        } else if ("0123456789+-.".indexOf(field.charAt(0)) < 0) {
            return Kind.TEXT;
        } else if (Header.number(field) >= 0 || Spellings.valueOf(field).isPresent()) {
            return Kind.WHOLE;
        }
        return FRACTION.matcher(field).matches()
                ? Kind.FRACTION
                : TIME.matcher(field).matches() ? Kind.TIME : Kind.TEXT;
    }

    private void add(String field) {
        if (Missing.is(field)) {
            return;
        }
        filled++;
        long plain = kind == Kind.TEXT ? -1 : Header.number(field);
        Kind found = kind == Kind.TEXT ? kind : plain >= 0 ? Kind.WHOLE : kindOf(field);
        if (found == Kind.WHOLE) {
            long number = plain >= 0 && plain < Long.MAX_VALUE
                    ? plain
                    : Spellings.valueOf(field).orElse(plain);
            rising &= number > max;
            min = Math.min(min, number);
            max = Math.max(max, number);
        }
        values.add(field.endsWith(".0") ? field.substring(0, field.length() - 2) : field);
        boolean numbers =
                (kind == Kind.WHOLE || kind == Kind.FRACTION) && (found == Kind.WHOLE || found == Kind.FRACTION);
        kind = kind == Kind.EMPTY || kind == found ? found : numbers ? Kind.FRACTION : Kind.TEXT;
    }

    Kind kind() {
        return kind;
    }

    boolean isWhole() {
        return kind == Kind.WHOLE;
    }

    boolean isText() {
        return kind == Kind.TEXT;
    }

    int distinct() {
        return values.size();
    }

    boolean isUnique() {
        return values.size() == filled;
    }

    /** As the numbers of the rows do. */
    boolean isRising() {
        return isWhole() && rising && filled > 2;
    }

    long max() {
        return max;
    }

    boolean has(String value) {
        return values.contains(value);
    }

    /** Seconds since 1970 or their thousandths, millionths or billionths, or dates such as 20210301. */
    boolean holdsTimestamps() {
        boolean found =
                min >= 19_700_101 && max <= 21_001_231 && values.stream().allMatch(Column::isDate);
        for (long unit = 1; unit <= 1_000_000_000; unit *= 1000) {
            found |= min >= FIRST_EPOCH_SECOND * unit && max <= LAST_EPOCH_SECOND * unit;
        }
        return isWhole() && found;
    }

    private static boolean isDate(String digits) {
        return digits.matches("\\d{4}(0[1-9]|1[0-2])(0[1-9]|[12]\\d|3[01])");
    }

    /** The number of values that both have. */
    int shared(Column other) {
        int count = 0;
        for (String value : values) {
            count += other.has(value) ? 1 : 0;
        }
        return count;
    }

    /** The share of their values that both have, from 0 to 1. */
    double overlap(Column other) {
        return (double) shared(other) / Math.max(1, Math.max(distinct(), other.distinct()));
    }

    /** Whether ids are written as its values are. */
    boolean mayHoldIds() {
        return isWhole() || isText();
    }

    /** Whether both seem to name the same things: numbers of like size, or texts that recur or are built alike. */
    boolean matches(Column other) {
        if (kind != other.kind || kind == Kind.EMPTY) {
            return false;
        } else if (isWhole()) {
            return areAlike(max, other.max) && holdsTimestamps() == other.holdsTimestamps();
        }
        Set<String> patterns = new HashSet<>();
        values.forEach(value -> patterns.add(patternOf(value)));
        other.values.forEach(value -> patterns.add(patternOf(value)));
        return (patterns.size() == 1 && patterns.iterator().next().contains("0"))
                || 10 * shared(other) >= Math.min(distinct(), other.distinct());
    }

    static boolean areAlike(long one, long other) {
        return one / 2 <= other && other / 2 <= one;
    }

    /** With one 0 for each run of digits. */
    private static String patternOf(String value) {
        StringBuilder pattern = new StringBuilder();
        for (int at = 0; at < value.length(); at++) {
            if (!Character.isDigit(value.charAt(at))) {
                pattern.append(value.charAt(at));
            } else if (at == 0 || !Character.isDigit(value.charAt(at - 1))) {
                pattern.append('0');
            }
        }
        return pattern.toString();
    }

    /** Whether this could hold the second ends to those first ends, also where sorting keeps the first ones small. */
    boolean couldFollow(Column first) {
        if (!isWhole() || !first.isWhole()) {
            return matches(first);
        }
        return 4 * distinct() >= first.distinct()
                && max >= first.max / 4
                && holdsTimestamps() == first.holdsTimestamps();
    }
}
