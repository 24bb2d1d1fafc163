package dev.vane.converter.ids;

import dev.vane.converter.input.Cursor;
import dev.vane.engine.memory.ByteArray;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Looks at text ids that stand beside numeric ones. Names are kept as written, so 007 and 7 are two vertices. But 7.0
 * beside 7 comes from a program that held one column as floats, and is the same vertex.
 */
public final class Spellings {
    private static final int MAX_LETTERS = 40;
    private static final Pattern NUMBER = Pattern.compile("[+-]?\\d+(\\.\\d*)?([eE]\\+?\\d{1,2})?");
    private static final Pattern GROUPED = Pattern.compile("[1-9]\\d{0,2}(,\\d{3})+");
    private static final BigDecimal LAST_EXACT_DOUBLE = BigDecimal.valueOf(1L << 53);
    private static final BigDecimal FIRST_THAT_EXCEL_ROUNDS = BigDecimal.TEN.pow(11);

    /** Texts are strays among numbers if they are at most one in so many ends. */
    private static final int STRAY_SHARE = 20;

    private static final int FEW_STRAYS = 4;

    /** In shorter ids, and where more than one in so many has a twin, case tells ids apart. */
    private static final int LEAST_LETTERS = 3;

    private static final int TWIN_SHARE = 10;
    private static final Pattern BLANKS = Pattern.compile("\\p{Zs}");
    private static final Pattern UNSEEN = Pattern.compile("[\\u200B\\u200E\\u200F\\u2060\\uFEFF]");

    /** Hears what was assumed about the ids, and whether that is the only sensible reading. */
    public interface Listener {
        void assumed(String message, boolean sure);
    }

    private Spellings() {}

    /** The whole number that a text spells, also as a floating-point number. */
    public static OptionalLong valueOf(String text) {
        if (text.length() > MAX_LETTERS || !NUMBER.matcher(text).matches()) {
            return OptionalLong.empty();
        }
        try {
            return OptionalLong.of(new BigDecimal(text).longValueExact());
        } catch (ArithmeticException notWhole) {
            return OptionalLong.empty();
        }
    }

    /** Whether all texts are to be read as the numbers that they spell. Of so many {@code ends}, {@code textEnds} are text. */
    static boolean shouldMerge(IdTable table, long ends, long textEnds, Listener listener) {
        long texts = table.textCount();
        if (texts == table.size()) {
            return false;
        }
        String twin = table.leastOf((pool, entry, probe) -> {
                    String text = mayBeFloat(pool.bytes(entry), true) ? pool.string(entry) : "";
                    OptionalLong value = valueOfGrouped(text);
                    return value.isPresent() && probe.holds(value.getAsLong()) ? text : "";
                })
                .orElse("");
        boolean allFloats = !twin.isEmpty()
                && leastThat(table, text -> valueOf(text).isEmpty() || !isFloat(text))
                        .isEmpty();
        String word = texts < table.size() / 2
                ? leastThat(
                        table,
                        text -> valueOfGrouped(text).isEmpty()
                                && !NUMBER.matcher(text).matches())
                : "";
        if (!twin.isEmpty()) {
            listener.assumed(
                    "ids such as '" + twin + "' and '"
                            + valueOf(twin.replace(",", "")).orElseThrow()
                            + (allFloats
                                    ? "' were taken for the same vertex"
                                    : "' spell one number in two ways; if they are one vertex, write them alike"),
                    allFloats);
        }
        if (!word.isEmpty()) {
            boolean lists = word.matches("\\d+[, ;][\\d, ;]*");
            boolean strays = STRAY_SHARE * textEnds <= ends || textEnds <= FEW_STRAYS;
            listener.assumed(
                    "most ids are numbers, but " + texts + " such as " + Cursor.quoteText(word) + " are text"
                            + (lists
                                    ? ", which may be adjacency lists or have thousands separators"
                                    : strays
                                            ? "; if those are remarks, sums or missing ends, remove their rows"
                                            : "; they are vertices too"),
                    !lists && !strays);
        }
        return allFloats;
    }

    private static OptionalLong valueOfGrouped(String text) {
        return valueOf(GROUPED.matcher(text).matches() ? text.replace(",", "") : text);
    }

    private static String leastThat(IdTable table, Predicate<String> test) {
        return table.leastOf((pool, entry, probe) ->
                        Optional.of(pool.string(entry)).filter(test).orElse(""))
                .orElse("");
    }

    /** A name that another differs from only in blanks at its ends, the kind of its blanks, or its normalisation. */
    public static Optional<String> findLookAlike(IdTable table) {
        return table.leastOf((pool, entry, probe) -> {
            if (pool.isPlain(entry)) {
                return "";
            }
            String name = pool.string(entry);
            String visible = BLANKS.matcher(UNSEEN.matcher(name).replaceAll(""))
                    .replaceAll(" ")
                    .strip();
            String plain = Normalizer.normalize(visible, Normalizer.Form.NFC);
            return !plain.equals(name) && probe.holds(plain) ? plain : "";
        });
    }

    /** What to say if one of these ids is typed in another way just once, as ann or Ann. beside Ann. They have a character for each byte. */
    public static Optional<String> findSlip(Stream<String> ids) {
        Map<String, Map<String, Integer>> groups = new HashMap<>();
        ids.filter(id -> id.length() >= LEAST_LETTERS && !Character.isDigit(id.charAt(0)))
                .forEach(id -> groups.computeIfAbsent(folded(id), absent -> new TreeMap<>())
                        .merge(id, 1, Integer::sum));
        List<Map<String, Integer>> twins =
                groups.values().stream().filter(group -> group.size() > 1).toList();
        return twins.stream()
                .filter(group -> TWIN_SHARE * twins.size() <= groups.size()
                        && group.containsValue(1)
                        && Collections.max(group.values()) > 1)
                .map(group -> group.keySet().stream().map(Cursor::quote).collect(Collectors.joining(" and ")))
                .min(Comparator.naturalOrder())
                .map(names -> names + " may be one name that is spelled in two ways; if so, write them alike");
    }

    private static String folded(String id) {
        String decoded = Cursor.decoded(id);
        // ASCII spares a run the loading of Unicode's tables.
        String name = decoded.length() == id.length() ? decoded : Normalizer.normalize(decoded, Normalizer.Form.NFKC);
        return name.substring(0, name.length() - (name.endsWith(".") ? 1 : 0)).toLowerCase(Locale.ROOT);
    }

    /** An id that was written as a floating-point number and has lost digits. */
    public static Optional<String> findRounded(IdTable table) {
        return table.leastOf((pool, entry, probe) ->
                mayBeFloat(pool.bytes(entry), false) && isRounded(pool.string(entry)) ? pool.string(entry) : "");
    }

    /** Spares most names the decoding. */
    private static boolean mayBeFloat(ByteArray text, boolean orWhole) {
        boolean digitsOnly = true;
        for (int at = 0; at < text.length(); at++) {
            if ("0123456789+-.,eE".indexOf(text.get(at)) < 0) {
                return false;
            }
            digitsOnly &= Character.isDigit(text.get(at));
        }
        return orWhole || !digitsOnly;
    }

    /** R writes 100000 as 1e+05 because that is shorter, and loses nothing. 1.23457e+06 is longer, so it was cut. */
    static boolean isRounded(String written) {
        String text = written.contains("E+") ? written.replace(',', '.') : written;
        if (text.length() > MAX_LETTERS
                || !(text.indexOf('+') > 0 || text.endsWith(".0") || text.matches("\\d\\.\\d+E\\d+"))
                || !NUMBER.matcher(text).matches()) {
            return false;
        }
        BigDecimal value = new BigDecimal(text).abs();
        boolean lacksUnits = value.scale() < 0 && text.indexOf('+') > 0;
        return value.compareTo(LAST_EXACT_DOUBLE) > 0
                || (lacksUnits && text.length() > value.toPlainString().length())
                || (lacksUnits && text.contains("E") && value.compareTo(FIRST_THAT_EXCEL_ROUNDS) >= 0);
    }

    /** A point before the last three digits may also set off thousands. */
    private static boolean isFloat(String text) {
        int point = text.indexOf('.');
        return text.indexOf('+') > 0 || (point > 0 && point != text.length() - 4);
    }
}
