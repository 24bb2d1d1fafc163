package dev.vane.engine.solver;

import dev.vane.engine.error.Labels;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;

/**
 * A step that is only there for speed. It may raise the bound with a set whose edges it has counted, close vertices, or
 * turn paths. It may guess badly or decline, since the general method finishes from any state that it leaves.
 */
public interface Accelerator {
    /** Whether a run could pay. It must cost next to nothing to tell. */
    boolean applies();

    /** Does one portion of work. Returns whether that has paid, so that another is worth trying. */
    boolean run();

    /** The accelerators by name, for the trace and for turning them off. */
    enum Kind {
        ID_ORDER,
        DEGREE_CUT,
        PROBE,
        SWEEP_PEEL,
        FOREST,
        QUEUE_PEEL,
        CORE_COPY,
        GREEDY,
        RESTART,
        WAVE,
        TABLES,
        // Those of the densest subgraph.
        CHAINS,
        BALLS,
        TIDE;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }

        public boolean isEnabled() {
            return enabled().contains(this);
        }

        /** All but those that a system property lists, which is for tests and benchmarks. */
        public static Set<Kind> enabled() {
            return allBut(System.getProperty("dev.vane.without", ""));
        }

        /** All but those whose labels are in a list with commas. */
        public static Set<Kind> allBut(String labels) {
            Set<Kind> kinds = EnumSet.allOf(Kind.class);
            for (String label : labels.split(",", -1)) {
                if (!label.isEmpty()) {
                    kinds.remove(Labels.find(values(), label, "accelerator"));
                }
            }
            return kinds;
        }
    }
}
