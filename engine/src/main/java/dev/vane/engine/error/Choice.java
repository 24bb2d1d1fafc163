package dev.vane.engine.error;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One way to read an input that has several.
 *
 * @param options the words to add to the command line
 */
public record Choice(List<String> options, String readsAs) implements Serializable {
    public static Choice of(String option, String readsAs) {
        return new Choice(List.of(option), readsAs);
    }

    public static Choice of(String option, Object value, String readsAs) {
        return new Choice(List.of(option, value.toString()), readsAs);
    }

    /** Both, for an input that this one alone would leave in another doubt. */
    public Choice and(Choice further) {
        return new Choice(
                Stream.concat(options.stream(), further.options.stream()).toList(), readsAs + "; " + further.readsAs);
    }

    /** The options as a shell takes them, whatever names of the input they hold. */
    public String typed() {
        return options.stream()
                .map(word -> word.matches("[\\w.,:/+=-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
    }
}
