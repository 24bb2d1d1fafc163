package dev.vane.engine.run;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Solution;
import dev.vane.engine.memory.Arena;

/** An orientation algorithm. */
@FunctionalInterface
public interface Solver {
    /** Allocates the returned orientation in {@code result}, and frees all other working memory before it returns. */
    Solution solve(Csr graph, Job job, Arena result);
}
