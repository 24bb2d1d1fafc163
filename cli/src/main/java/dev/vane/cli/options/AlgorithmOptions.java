package dev.vane.cli.options;

import dev.vane.engine.algorithms.Algorithm;
import dev.vane.engine.algorithms.Configuration;
import dev.vane.engine.algorithms.Setting;
import java.util.EnumMap;
import java.util.Map;

/** The choice of algorithm for {@code orient}. Each {@link Setting} has an option of its name. */
public final class AlgorithmOptions {
    private final Argument<String> algorithm;
    private final Map<Setting, Argument<String>> settings = new EnumMap<>(Setting.class);

    public AlgorithmOptions(Arguments arguments) {
        algorithm = arguments.add(
                "--algorithm A",
                Argument.TEXT,
                "auto (the default), or one from the paper: rpo, eps-dfs, eps-bfs, dfs, dfs-naive-shared,"
                        + " dfs-naive, bfs, venkateswaran, kowalik, gp, or the approximate two-approx.");
        for (Setting setting : Setting.values()) {
            String[] help =
                    switch (setting) {
                        case REDUCE ->
                            new String[] {
                                "WHEN",
                                "The paper's exact algorithms: reduce the graph first always, never, or above a density."
                            };
                        case FAST_IMPROVE ->
                            new String[] {"on|off", "The paper's exact algorithms: run FastImprove first."};
                        case LAYERS -> new String[] {"N", "rpo, eps-*: layers to search eagerly. Default: dynamic."};
                        case EAGER_SIZE ->
                            new String[] {
                                "N", "rpo, eps-*: search repeatedly in layers smaller than this. Default: 100."
                            };
                        case BFS_FROM ->
                            new String[] {"N", "rpo: finish by BFS from this out-degree on, else by DFS. Default: 10."};
                        case FLOW -> new String[] {"F", "gp: push-relabel (the default) or dinic."};
                    };
            settings.put(setting, arguments.add("--" + setting + " " + help[0], Argument.TEXT, help[1]));
        }
    }

    /** Throws a usage error for an unknown name, and for an option that is invalid or does not apply. */
    public Configuration configuration() {
        Map<Setting, String> given = new EnumMap<>(Setting.class);
        settings.forEach((setting, option) -> option.all().forEach(value -> given.put(setting, value)));
        return new Configuration(Algorithm.named(algorithm.or("auto")), given);
    }
}
