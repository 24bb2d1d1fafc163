package dev.vane.cli.options;

import dev.vane.engine.algorithms.Algorithm;
import dev.vane.engine.algorithms.Configuration;
import dev.vane.engine.algorithms.Setting;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The choice of algorithm for {@code orient}. Each {@link Setting} has an option of its name. */
public final class AlgorithmOptions implements OptionGroup {
    @Option(
            names = "--algorithm",
            paramLabel = "A",
            description = "auto (the default), or one from the paper: rpo, eps-dfs, eps-bfs, dfs, dfs-naive-shared,"
                    + " dfs-naive, bfs, venkateswaran, kowalik, gp, or the approximate two-approx.")
    private String algorithm = "auto";

    @Option(
            names = "--reduce",
            paramLabel = "WHEN",
            description = "The paper's exact algorithms: reduce the graph first always, never, or above a density.")
    private @Nullable String reduce;

    @Option(
            names = "--fast-improve",
            paramLabel = "on|off",
            description = "The paper's exact algorithms: run FastImprove first.")
    private @Nullable String fastImprove;

    @Option(
            names = "--layers",
            paramLabel = "N",
            description = "rpo, eps-*: layers to search eagerly. Default: dynamic.")
    private @Nullable String layers;

    @Option(
            names = "--eager-size",
            paramLabel = "N",
            description = "rpo, eps-*: search repeatedly in layers smaller than this. Default: 100.")
    private @Nullable String eagerSize;

    @Option(
            names = "--bfs-from",
            paramLabel = "N",
            description = "rpo: finish by BFS from this out-degree on, else by DFS. Default: 10.")
    private @Nullable String bfsFrom;

    @Option(names = "--flow", paramLabel = "F", description = "gp: push-relabel (the default) or dinic.")
    private @Nullable String flow;

    /** Throws a usage error for an unknown name, and for an option that is invalid or does not apply. */
    public Configuration configuration() {
        Map<Setting, String> settings = new EnumMap<>(Setting.class);
        put(settings, Setting.REDUCE, reduce);
        put(settings, Setting.FAST_IMPROVE, fastImprove);
        put(settings, Setting.LAYERS, layers);
        put(settings, Setting.EAGER_SIZE, eagerSize);
        put(settings, Setting.BFS_FROM, bfsFrom);
        put(settings, Setting.FLOW, flow);
        return new Configuration(Algorithm.named(algorithm), settings);
    }

    private static void put(Map<Setting, String> settings, Setting setting, @Nullable String value) {
        if (value != null) {
            settings.put(setting, value);
        }
    }
}
