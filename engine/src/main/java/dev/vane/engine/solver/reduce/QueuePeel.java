package dev.vane.engine.solver.reduce;

import dev.vane.engine.kernel.Census;
import dev.vane.engine.kernel.PeelSweep;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Progress;
import dev.vane.engine.solver.Accelerator;
import java.util.function.LongPredicate;

/**
 * Peels until nothing falls, and raises the bound from the density of what is left. Its work follows the vertices that
 * fall, however many rounds they take.
 */
public final class QueuePeel implements Accelerator {
    private final Problem problem;
    private final int margin;
    private final LongPredicate worthACopy;

    /** A vertex falls only if it stays {@code margin} below the bound. The test is given the edges that are left. */
    public QueuePeel(Problem problem, int margin, LongPredicate worthACopy) {
        this.margin = margin;
        this.worthACopy = worthACopy;
        this.problem = problem;
    }

    /** The census counts a loop twice, and so may not see all that can fall. */
    @Override
    public boolean applies() {
        return !problem.streaming
                && (problem.graph.hasLoops()
                        || problem.census().slotsBelow(Census.classOf(problem.bound.value() - margin) + 1) > 0);
    }

    /** What has fallen is kept only if the rest is small enough for a copy. */
    @Override
    public boolean run() {
        problem.job.progress().phase("peeling", Progress.UNKNOWN);
        try (Arena arena = problem.job.newArena()) {
            Cascade cascade = new Cascade(problem, arena);
            for (boolean rose = true; rose; ) {
                cascade.peel(problem.bound.value() - margin);
                rose = problem.bound.offer(cascade.vertices, cascade.edges, cascade.staying::copyTo);
            }
            if (cascade.edges > 0 && !worthACopy.test(cascade.edges)) {
                problem.openAll();
                return false;
            }
            boolean anyFell = cascade.edges < problem.openEdges();
            cascade.staying.copyTo(problem.open);
            PeelSweep.closeAllBut(problem.open, problem, "peeling");
            problem.census();
            return anyFell;
        }
    }
}
