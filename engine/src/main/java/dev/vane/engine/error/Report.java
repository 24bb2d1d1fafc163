package dev.vane.engine.error;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a job found, also if it failed: keys with values, in order, printed as one JSON object or as aligned text. A value is a
 * number, a boolean, null, a nested report, a list of values, or anything else as its string.
 *
 * <p>Written by hand because a JSON library, or {@code String.format}, takes longer to load than a small run takes.
 */
public final class Report {
    private static final long MILLION = 1_000_000;

    private final Map<String, @Nullable Object> values = new LinkedHashMap<>();
    private final Map<String, @Nullable Object> shown = new LinkedHashMap<>();
    private final StringBuilder appendix = new StringBuilder();

    public Report add(String key, @Nullable Object value) {
        shown.put(key, value);
        return addJsonOnly(key, value);
    }

    public Report addAll(Report more) {
        values.putAll(more.values);
        shown.putAll(more.shown);
        return this;
    }

    public Map<String, @Nullable Object> values() {
        return Collections.unmodifiableMap(values);
    }

    /** For data that the text form shows in another way, or not at all. */
    public Report addJsonOnly(String key, @Nullable Object value) {
        values.put(key, value);
        return this;
    }

    /** Lines that follow the keys in the text form, such as a table. JSON does not have them. */
    public Report addTextOnly(String lines) {
        appendix.append(lines).append(lines.endsWith("\n") ? "" : "\n");
        return this;
    }

    public String toText() {
        int width = 0;
        for (String key : shown.keySet()) {
            width = Math.max(width, key.length());
        }
        StringBuilder text = new StringBuilder();
        for (Map.Entry<String, @Nullable Object> entry : shown.entrySet()) {
            text.append(entry.getKey())
                    .append(" ".repeat(width + 2 - entry.getKey().length()));
            text.append(textOf(entry.getValue()));
            text.append('\n');
        }
        return text.append(appendix).toString();
    }

    /** The text form as {@code key=value} words on one line. */
    public String toLine() {
        StringBuilder line = new StringBuilder();
        for (Map.Entry<String, @Nullable Object> entry : shown.entrySet()) {
            line.append(line.isEmpty() ? "" : " ").append(entry.getKey()).append('=');
            line.append(textOf(entry.getValue()));
        }
        return line.toString();
    }

    private static String textOf(@Nullable Object value) {
        return isText(value) ? String.valueOf(value).replace('\n', '?') : json(value);
    }

    public String toJson() {
        StringBuilder json = new StringBuilder("{");
        for (Map.Entry<String, @Nullable Object> entry : values.entrySet()) {
            json.append(json.length() > 1 ? ", " : "").append(quoted(entry.getKey()));
            json.append(": ").append(json(entry.getValue()));
        }
        return json.append('}').toString();
    }

    private static boolean isText(@Nullable Object value) {
        return !(value == null
                || value instanceof Number
                || value instanceof Boolean
                || value instanceof Report
                || value instanceof Collection);
    }

    private static String json(@Nullable Object value) {
        if (value instanceof Report nested) {
            return nested.toJson();
        }
        if (value instanceof Collection<?> list) {
            StringBuilder json = new StringBuilder("[");
            for (Object element : list) {
                json.append(json.length() > 1 ? ", " : "").append(json(element));
            }
            return json.append(']').toString();
        }
        if (value instanceof BigDecimal exact) {
            return exact.toPlainString();
        }
        if (value instanceof Double number) {
            return Double.isFinite(number) ? decimal(number) : "null";
        }
        return isText(value) ? quoted(String.valueOf(value)) : String.valueOf(value);
    }

    /** At most six decimals and at least one, without an exponent for the sizes that occur. */
    private static String decimal(double number) {
        if (Math.abs(number) >= 1e12) {
            return Double.toString(number);
        }
        long millionths = Math.round(Math.abs(number) * MILLION);
        String decimals = Long.toString(MILLION + millionths % MILLION);
        int end = decimals.length();
        while (end > 2 && decimals.charAt(end - 1) == '0') {
            end--;
        }
        return (number < 0 ? "-" : "") + millionths / MILLION + "." + decimals.substring(1, end);
    }

    private static String quoted(String text) {
        StringBuilder json = new StringBuilder("\"");
        for (int index = 0; index < text.length(); index++) {
            char letter = text.charAt(index);
            if (letter == '"' || letter == '\\') {
                json.append('\\').append(letter);
            } else if (letter == '\n') {
                json.append("\\n");
            } else if (Character.isISOControl(letter)) {
                json.append("\\u").append(HexFormat.of().toHexDigits(letter));
            } else {
                json.append(letter);
            }
        }
        return json.append('"').toString();
    }
}
