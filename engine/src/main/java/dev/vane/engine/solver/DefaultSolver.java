package dev.vane.engine.solver;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Solution;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Solver;
import dev.vane.engine.run.Trace;

/**
 * Vane's own exact solver: raises a proven lower bound until an orientation meets it.
 *
 * <p>The bound is always the density, rounded up, of a vertex set whose edges were counted, so it never passes the
 * optimum. The solver ends only when no out-degree is above it. Everything between, from the first guesses to the
 * choice of paths, decides how soon that happens and not what the answer is. {@link Driver} has the sequence of steps.
 */
public final class DefaultSolver implements Solver {
    @Override
    public Solution solve(Csr graph, Job job, Arena result) {
        try (SolverRun run = new SolverRun(graph, job, Trace.silent(job.workers()), result)) {
            while (!run.done()) {
                run.step();
            }
            return run.orientation();
        }
    }
}
