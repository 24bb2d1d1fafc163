package dev.vane.converter;

import dev.vane.converter.reading.ReadOptions;
import dev.vane.engine.error.Choice;
import java.util.ArrayList;
import java.util.List;

/** Reading options as a user types them. */
final class Flags {
    private Flags() {}

    static ReadOptions of(Choice choice) {
        return ReadOptions.DEFAULTS.with(draft -> ReadOption.apply(choice, draft));
    }

    static ReadOptions parse(String flags) {
        List<String> words = new ArrayList<>(List.of(flags.split(" ")));
        words.remove("");
        return of(new Choice(words, ""));
    }
}
