package dev.vane.cli.options;

import dev.vane.engine.algorithms.Algorithm;
import dev.vane.engine.algorithms.Configuration;
import dev.vane.engine.algorithms.Setting;
import java.util.EnumMap;
import java.util.Map;

/** The choice of algorithm for {@code orient}. Each {@link Setting} has an option of its name. */
public final class AlgorithmOptions {
    private final Arguments arguments;
    private final Argument<String> algorithm;
    private final Map<Setting, Argument<String>> settings = new EnumMap<>(Setting.class);

    public AlgorithmOptions(Arguments arguments) {
        this.arguments = arguments;
        algorithm = arguments.add(
                "--algorithm A",
                Argument.TEXT,
                "auto (the default), or one from the paper: rpo, eps-dfs, eps-bfs, dfs, dfs-naive-shared,"
                        + " dfs-naive, bfs, venkateswaran, kowalik, gp, or the approximate two-approx.");
        offer(
                Setting.REDUCE,
                "WHEN",
                "The paper's exact algorithms: reduce the graph first always, never, or above a density.");
        offer(Setting.FAST_IMPROVE, "on|off", "The paper's exact algorithms: run FastImprove first.");
        offer(Setting.LAYERS, "N", "rpo, eps-*: layers to search eagerly. Default: dynamic.");
        offer(Setting.EAGER_SIZE, "N", "rpo, eps-*: search repeatedly in layers smaller than this. Default: 100.");
        offer(Setting.BFS_FROM, "N", "rpo: finish by BFS from this out-degree on, else by DFS. Default: 10.");
        offer(Setting.FLOW, "F", "gp: push-relabel (the default) or dinic.");
    }

    private void offer(Setting setting, String label, String help) {
        settings.put(setting, arguments.add("--" + setting + " " + label, Argument.TEXT, help));
    }

    /** Throws a usage error for an unknown name, and for an option that is invalid or does not apply. */
    public Configuration configuration() {
        Map<Setting, String> given = new EnumMap<>(Setting.class);
        settings.forEach((setting, option) -> option.all().forEach(value -> given.put(setting, value)));
        return new Configuration(Algorithm.named(algorithm.or("auto")), given);
    }
}
