package dev.vane.engine.graph;

import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that the default solver needs to go on, on any number of threads. The arrays are borrowed, not copied.
 *
 * @param levels the state of the graph itself, and then that of its core's copy if there is one
 * @param parts once a balanced run has the optimum: for each vertex a number that it shares with those of its part, or a negative one if
 *     its out-degree is final
 */
public record SolverState(
        Witness witness, List<LevelState> levels, @Nullable IntArray parts) {
    /** Stages are numbered from 0 to this. */
    public static final int LAST_STAGE = 8;

    /**
     * The state of one graph.
     *
     * @param stage the number of the solver's stage
     * @param tails absent while the bits hold nothing
     * @param open absent if no vertex was peeled
     */
    public record LevelState(
            int stage, @Nullable BitArray tails, @Nullable BitArray open) {}
}
