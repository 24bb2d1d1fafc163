package dev.vane.converter;

import dev.vane.converter.formats.Formats;
import dev.vane.converter.reading.ReadOptions;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reading options as a user types them, so that a test can follow the advice in a message. */
final class Flags {
    private static final Pattern ADVICE = Pattern.compile(
            "give (--(?:(?:format|columns|header-rows|delimiter) \\S+|skip-incomplete|marked-ids|bipartite))");

    private Flags() {}

    static ReadOptions parse(String flags) {
        List<String> words = List.of(flags.split(" "));
        Function<String, Optional<String>> value =
                name -> words.contains(name) ? Optional.of(words.get(words.indexOf(name) + 1)) : Optional.empty();
        return new ReadOptions(
                value.apply("--format").map(Formats::named).orElse(null),
                value.apply("--member").orElse(null),
                value.apply("--encoding").map(Charset::forName).orElse(null),
                value.apply("--columns").map(both -> List.of(both.split(","))).orElse(List.of()),
                value.apply("--delimiter")
                        .map(text -> text.replace("'", "").charAt(0))
                        .orElse(null),
                value.apply("--header-rows").map(Integer::valueOf).orElse(null),
                value.apply("--vertices").map(Long::valueOf).orElse(null),
                words.contains("--drop-zeros"),
                words.contains("--bipartite"),
                words.contains("--skip-incomplete"),
                words.contains("--marked-ids"),
                words.contains("--multigraph"),
                false,
                words.contains("--strict"));
    }

    /** The first option that a message tells the user to give. */
    static Optional<String> advisedIn(String message) {
        Matcher advice = ADVICE.matcher(message);
        return advice.find() ? Optional.of(advice.group(1).replaceAll(",$", "")) : Optional.empty();
    }
}
