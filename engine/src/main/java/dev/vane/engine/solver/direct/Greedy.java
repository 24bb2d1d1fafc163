package dev.vane.engine.solver.direct;

import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.solver.problem.Problem;

/**
 * Directs all edges in the order of the ids. Each vertex takes as many of its undecided edges as it has room for, namely
 * those to its neediest neighbours, and leaves them the rest. That often meets the bound at once.
 *
 * <p>Each thread has a {@link Strip} of ids. {@link Prices} decide the edges between strips beforehand.
 */
public final class Greedy {
    private Greedy() {}

    /** All edges must be undecided. Unless {@code greedily}, prices decide them all. */
    public static void direct(Problem problem, boolean greedily) {
        try (Arena arena = problem.job.newArena()) {
            LongArray states = arena.rawLongs(problem.graph.vertexCount());
            Prices prices = new Prices(problem.graph, problem.census());
            Strips cuts = new Strips(problem);
            Strip[] strips = new Strip[cuts.count()];
            for (int index = 0; index < strips.length; index++) {
                strips[index] = new Strip(problem, states, prices, cuts.first(index), cuts.first(index + 1));
            }
            if (!greedily) {
                cuts.walk("directing edges", (strip, from, to) -> strips[strip].decideAllByPrices(from, to));
                return;
            }
            cuts.walk("directing edges between strips", (strip, from, to) -> strips[strip].prepare(from, to));
            cuts.walk("directing edges", (strip, from, to) -> strips[strip].direct(from, to));
        } finally {
            problem.changed();
        }
    }
}
