package dev.vane.engine.algorithms;

import dev.vane.engine.error.JobException;
import dev.vane.engine.error.Labels;

/** A parameter of some algorithms. Values are text, as users write them. */
public enum Setting {
    REDUCE("reduce", "always|never|\\d{1,9}(\\.\\d+)?", "always, never or a density such as 10"),
    FAST_IMPROVE("fast-improve", "on|off", "on or off"),
    LAYERS("layers", "dynamic|\\d{1,9}", "dynamic or a count such as 5"),
    EAGER_SIZE("eager-size", "\\d{1,9}", "a count such as 100"),
    BFS_FROM("bfs-from", "\\d{1,9}", "an out-degree such as 10"),
    FLOW("flow", "push-relabel|dinic", "push-relabel or dinic");

    private final String label;
    private final String pattern;
    private final String expected;

    Setting(String label, String pattern, String expected) {
        this.label = label;
        this.pattern = pattern;
        this.expected = expected;
    }

    public static Setting named(String label) {
        return Labels.find(values(), label, "setting");
    }

    void check(String value) {
        if (!value.matches(pattern)) {
            throw JobException.usage("--" + label + " cannot be '" + value + "'; give " + expected);
        }
    }

    @Override
    public String toString() {
        return label;
    }
}
