package dev.vane.converter;

import dev.vane.converter.reading.ReadOptions;
import dev.vane.engine.error.Choice;
import java.util.ArrayList;
import java.util.List;

/** Reading options as a user types them. */
final class Flags {
    private Flags() {}

    static ReadOptions of(Choice choice) {
        return ReadOptions.DEFAULTS.with(draft -> Trials.apply(choice, draft));
    }

    static ReadOptions parse(String flags) {
        List<String> words = new ArrayList<>(List.of(flags.split(" ")));
        words.remove("");
        return ReadOptions.DEFAULTS.with(draft -> {
            draft.multigraph = words.remove("--multigraph");
            draft.strict = words.remove("--strict");
            int vertices = words.indexOf("--vertices");
            if (vertices >= 0) {
                draft.vertices = Long.valueOf(words.remove(vertices + 1));
                words.remove(vertices);
            }
            Trials.apply(new Choice(words, ""), draft);
        });
    }
}
