package dev.vane.engine.algorithms;

import dev.vane.engine.error.JobException;
import dev.vane.engine.error.Labels;
import dev.vane.engine.run.Solver;
import dev.vane.engine.solver.DefaultSolver;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * An algorithm and the settings that were chosen for it. As text it is {@code eps-dfs:layers=5:eager-size=10}.
 *
 * @param settings each must apply to the algorithm and have a valid value, or this is a usage error
 */
public record Configuration(Algorithm algorithm, Map<Setting, String> settings) {
    public Configuration {
        settings = Collections.unmodifiableMap(new TreeMap<>(settings));
        for (Map.Entry<Setting, String> entry : settings.entrySet()) {
            requireApplies(entry.getKey(), algorithm);
            entry.getKey().check(entry.getValue());
        }
    }

    private static void requireApplies(Setting setting, Algorithm algorithm) {
        if (!algorithm.defaults().containsKey(setting)) {
            List<Algorithm> takers = Stream.of(Algorithm.values())
                    .filter(other -> other.defaults().containsKey(setting))
                    .toList();
            throw JobException.usage("--" + setting + " does not apply to the algorithm " + algorithm
                    + "; drop it, or choose from " + Labels.list(takers));
        }
    }

    public static Configuration parse(String text) {
        String[] parts = text.split(":", -1);
        Algorithm algorithm = Algorithm.named(parts[0]);
        Map<Setting, String> settings = new EnumMap<>(Setting.class);
        for (int index = 1; index < parts.length; index++) {
            String[] pair = parts[index].split("=", 2);
            if (pair.length < 2 || settings.put(Setting.named(pair[0]), pair[1]) != null) {
                throw JobException.usage("cannot read '" + text + "'; give each setting once, as in rpo:layers=5");
            }
        }
        return new Configuration(algorithm, settings);
    }

    public Solver solver() {
        return algorithm == Algorithm.AUTO ? new DefaultSolver() : new PaperFactory(this).solver();
    }

    /** The chosen value of a setting that applies, or else its default. */
    String value(Setting setting) {
        return Objects.requireNonNull(
                settings.getOrDefault(setting, algorithm.defaults().get(setting)));
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(algorithm.toString());
        for (Map.Entry<Setting, String> entry : settings.entrySet()) {
            text.append(':').append(entry.getKey()).append('=').append(entry.getValue());
        }
        return text.toString();
    }
}
