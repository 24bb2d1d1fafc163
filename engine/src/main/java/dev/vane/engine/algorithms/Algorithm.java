package dev.vane.engine.algorithms;

import static dev.vane.engine.algorithms.Setting.BFS_FROM;
import static dev.vane.engine.algorithms.Setting.EAGER_SIZE;
import static dev.vane.engine.algorithms.Setting.FAST_IMPROVE;
import static dev.vane.engine.algorithms.Setting.FLOW;
import static dev.vane.engine.algorithms.Setting.LAYERS;
import static dev.vane.engine.algorithms.Setting.REDUCE;

import dev.vane.engine.error.Labels;
import java.util.Locale;
import java.util.Map;

/** Every algorithm that can be chosen by name. */
public enum Algorithm {
    AUTO,
    RPO,
    EPS_DFS,
    EPS_BFS,
    DFS,
    DFS_NAIVE_SHARED,
    DFS_NAIVE,
    BFS,
    VENKATESWARAN,
    KOWALIK,
    GP,
    TWO_APPROX;

    public static Algorithm named(String label) {
        return Labels.find(values(), label, "algorithm");
    }

    /** Whether its results are always optimal. */
    public boolean exact() {
        return this != TWO_APPROX;
    }

    /** How many of the available threads it uses. */
    public int threads(int available) {
        return this == AUTO ? available : 1;
    }

    /** The settings that apply to it, with the values of the paper's experiments. */
    public Map<Setting, String> defaults() {
        return switch (this) {
            case AUTO, TWO_APPROX -> Map.of();
            case RPO -> Map.of(REDUCE, "10", FAST_IMPROVE, "on", LAYERS, "dynamic", EAGER_SIZE, "100", BFS_FROM, "10");
            case EPS_DFS, EPS_BFS -> Map.of(REDUCE, "never", FAST_IMPROVE, "on", LAYERS, "dynamic", EAGER_SIZE, "100");
            case DFS, DFS_NAIVE_SHARED, DFS_NAIVE, BFS -> Map.of(REDUCE, "never", FAST_IMPROVE, "on");
            case VENKATESWARAN -> Map.of(REDUCE, "never", FAST_IMPROVE, "off");
            case KOWALIK -> Map.of(REDUCE, "always", FAST_IMPROVE, "off");
            case GP -> Map.of(REDUCE, "always", FAST_IMPROVE, "off", FLOW, "push-relabel");
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
