package dev.vane.cli.options;

import dev.vane.converter.ReadOption;
import dev.vane.converter.reading.ReadOptions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The options that say how to read a text graph. */
public final class InputOptions {
    private final Map<ReadOption, Argument<?>> options = new LinkedHashMap<>();

    public InputOptions(Arguments arguments) {
        this(arguments, List.of(ReadOption.values()));
    }

    public InputOptions(Arguments arguments, List<ReadOption> taken) {
        for (ReadOption option : taken) {
            options.put(
                    option,
                    option.label().isEmpty()
                            ? arguments.flag(option.flag(), option.help())
                            : arguments.add(option.flag() + " " + option.label(), Argument.TEXT, option.help()));
        }
    }

    public ReadOptions readOptions() {
        return ReadOptions.DEFAULTS.with(draft -> options.forEach((option, given) -> {
            for (Object value : given.isGiven() ? given.all() : List.of()) {
                option.apply(value.toString(), draft);
            }
        }));
    }
}
