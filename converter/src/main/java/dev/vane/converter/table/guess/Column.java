package dev.vane.converter.table.guess;

import dev.vane.converter.ids.Spellings;
import dev.vane.converter.reading.Header;
import dev.vane.converter.table.Missing;
import dev.vane.converter.table.Row;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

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
    private static final Pattern FRACTION = Pattern.compile(
            "[+-]?\\$?([\\d,]*\\.\\d+([eE][+-]?\\d+)?|\\d+[eE]-\\d+|\\d+,(\\d\\d?|\\d{4,})|0,\\d+)%?|\\$[\\d,]+|\\d+%");
    private static final Pattern DIGITS = Pattern.compile("\\d+");
    private static final int FEW_VALUES = 8;
    private static final long FIRST_EPOCH_SECOND = 500_000_000;
    private static final long LAST_EPOCH_SECOND = 2_200_000_000L;

    /** After so many times or fractions, the slow patterns are spared the other cells. */
    private static final int CELLS_TO_TELL_A_KIND = 32;

    private final Map<String, Value> values = new HashMap<>();

    /** Null where a row has none. */
    private final List<@Nullable Value> cells = new ArrayList<>();

    private final Map<Integer, Double> shapes = new HashMap<>();
    private Kind kind = Kind.EMPTY;
    private int filled;
    private int wholes;
    private int runs;
    private long min = Long.MAX_VALUE;
    private long max = Long.MIN_VALUE;
    private boolean rising = true;

    /** One of the distinct values. The {@code number} is meant only if it is whole. */
    static final class Value {
        final String text;
        final int firstRow;
        boolean whole;
        long number;
        int count;

        Value(String text, int firstRow) {
            this.text = text;
            this.firstRow = firstRow;
        }
    }

    static Column of(List<Row> rows, int index) {
        return of(rows.stream().map(row -> row.field(index)).toList());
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
            cells.add(null);
            return;
        }
        String text = field.endsWith(".0") ? field.substring(0, field.length() - 2) : field;
        Value value = values.get(text);
        if (value == null) {
            value = new Value(text, cells.size());
            values.put(text, value);
            classify(value, field);
        }
        if (value.whole) {
            wholes++;
            rising &= value.number > max;
            min = Math.min(min, value.number);
            max = Math.max(max, value.number);
        }
        runs += cells.isEmpty() || !value.equals(cells.get(cells.size() - 1)) ? 1 : 0;
        cells.add(value);
        value.count++;
        filled++;
    }

    private void classify(Value value, String field) {
        long plain = Header.number(field);
        boolean told = kind == Kind.TEXT || (kind != Kind.WHOLE && values.size() > CELLS_TO_TELL_A_KIND);
        Kind found = plain >= 0 ? Kind.WHOLE : told ? kind : kindOf(field);
        value.whole = found == Kind.WHOLE;
        value.number = !value.whole || (plain >= 0 && plain < Long.MAX_VALUE)
                ? plain
                : Spellings.valueOf(field).orElse(plain);
        boolean numbers =
                (kind == Kind.WHOLE || kind == Kind.FRACTION) && (found == Kind.WHOLE || found == Kind.FRACTION);
        kind = kind == Kind.EMPTY || kind == found ? found : numbers ? Kind.FRACTION : Kind.TEXT;
    }

    /** Its kind but for a few stray words among numbers. */
    Kind usualKind() {
        return kind == Kind.TEXT && 10 * wholes >= 9 * filled ? Kind.WHOLE : kind;
    }

    int rows() {
        return cells.size();
    }

    int filled() {
        return filled;
    }

    @Nullable
    Value at(int row) {
        return cells.get(row);
    }

    Collection<Value> values() {
        return values.values();
    }

    int count(String text) {
        Value value = values.get(text);
        return value == null ? 0 : value.count;
    }

    /** As the kinds or the layers of edges have. */
    boolean hasFewValues() {
        return distinct() <= FEW_VALUES && FEW_VALUES * distinct() <= filled;
    }

    /** Whether equal values stand together, as in a sorted column. */
    boolean isGrouped() {
        return runs == distinct();
    }

    long min() {
        return min;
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
        return values.containsKey(value);
    }

    boolean holdsMeasures() {
        return kind == Kind.TIME || kind == Kind.FRACTION;
    }

    /** Years, dates such as 20210301, or seconds since 1970 or their thousandths, millionths or billionths. */
    boolean holdsTimestamps() {
        Predicate<Value> isDate = digits -> digits.number % 100 <= 31 && digits.number / 100 % 100 <= 12;
        boolean found = min >= 1800 && max <= 2100;
        found |= min >= 19_000_101 && max <= 21_001_231 && values().stream().allMatch(isDate);
        for (long unit = 1; unit <= 1_000_000_000; unit *= 1000) {
            // Ids of 19 digits are common, and clocks seldom tick in billionths.
            boolean round = unit < 1_000_000_000 || min % 1000 + max % 1000 == 0;
            found |= round && min >= FIRST_EPOCH_SECOND * unit && max <= LAST_EPOCH_SECOND * unit;
        }
        return isWhole() && found;
    }

    /** The number of values that both have. */
    int shared(Column other) {
        return (int) values.keySet().stream().filter(other::has).count();
    }

    /** The kinds of letters that a text is made of, and whether it starts with a capital. */
    static int shapeOf(String text) {
        int shape = !text.isEmpty() && Character.isUpperCase(text.charAt(0)) ? 1 : 0;
        for (int at = 0; at < text.length(); at++) {
            char letter = text.charAt(at);
            int mark = "/:@ _".indexOf(letter);
            shape |=
                    letter >= 'a' && letter <= 'z' ? 2 : letter >= '0' && letter <= '9' ? 4 : mark >= 0 ? 8 << mark : 0;
        }
        return shape;
    }

    /** The share of its values that each shape has. */
    Map<Integer, Double> shapes() {
        if (shapes.isEmpty()) {
            values.keySet().forEach(text -> shapes.merge(shapeOf(text), 1.0 / distinct(), Double::sum));
        }
        return shapes;
    }

    double meanLength() {
        return values.keySet().stream().mapToInt(String::length).average().orElse(0);
    }

    /** Whether both seem to name the same things: numbers of like size, or texts that recur or are built alike. */
    boolean matches(Column other) {
        if (kind != other.kind || kind == Kind.EMPTY || isWhole()) {
            return isWhole()
                    && other.isWhole()
                    && areAlike(max, other.max)
                    && holdsTimestamps() == other.holdsTimestamps();
        }
        Set<String> patterns = new HashSet<>();
        List.of(this, other).forEach(column -> column.values.keySet().forEach(text -> patterns.add(patternOf(text))));
        return (patterns.size() == 1 && patterns.iterator().next().contains("0"))
                || 10 * shared(other) >= Math.min(distinct(), other.distinct());
    }

    static boolean areAlike(long one, long other) {
        return one / 2 <= other && other / 2 <= one;
    }

    /** With one 0 for each run of digits. */
    static String patternOf(String value) {
        return DIGITS.matcher(value).replaceAll("0");
    }
}
