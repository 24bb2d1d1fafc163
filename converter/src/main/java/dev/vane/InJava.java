package dev.vane;

import dev.vane.engine.error.Report;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Puts reports and messages, which name options as the command does, into the terms of the API. */
final class InJava {
    private static final Pattern FLAG = Pattern.compile("(?<=^|[ (])--([a-z]+)(?:-([a-z]+))?(?![\\w./-])");

    private InJava() {}

    /** {@code --header-rows} becomes {@code withHeaderRows}. */
    static String message(String text) {
        return FLAG.matcher(text)
                .replaceAll(flag -> {
                    String method = "with" + capitalised(flag.group(1)) + capitalised(flag.group(2));
                    return Arrays.stream(Options.class.getMethods())
                                    .anyMatch(known -> known.getName().equals(method))
                            ? method
                            : flag.group();
                })
                .replace("run the command again", "call it again")
                .replace(" and -o name folders", " and the output name folders");
    }

    private static String capitalised(@Nullable String word) {
        return word == null ? "" : Character.toUpperCase(word.charAt(0)) + word.substring(1);
    }

    /** Keys whose value is null are left out. */
    static Map<String, Object> report(Report report) {
        Map<String, Object> values = new LinkedHashMap<>();
        report.values().forEach((key, value) -> {
            if (value != null) {
                values.put(key, key.equals("message") ? message(value.toString()) : valueOf(value));
            }
        });
        return Collections.unmodifiableMap(values);
    }

    private static Object valueOf(Object value) {
        if (value instanceof Report nested) {
            return report(nested);
        } else if (value instanceof Collection<?> list) {
            return list.stream().map(InJava::valueOf).toList();
        } else if (value instanceof BigInteger whole && whole.bitLength() < Long.SIZE) {
            return whole.longValue();
        } else if (value instanceof Integer number) {
            return number.longValue();
        }
        return value instanceof Number || value instanceof Boolean ? value : value.toString();
    }
}
