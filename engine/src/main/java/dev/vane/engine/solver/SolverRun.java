package dev.vane.engine.solver;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Solution;
import dev.vane.engine.graph.SolverState;
import dev.vane.engine.graph.SolverState.LevelState;
import dev.vane.engine.graph.Witness;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** One run of the default solver, step by step. Its state can be taken between steps, and after one was stopped. */
public final class SolverRun implements AutoCloseable {
    private static final int COUNTING_GRAIN = 1 << 22;

    private final Problem problem;
    private final Driver driver;

    /** The orientation is allocated in {@code result}. */
    public SolverRun(Csr graph, Job job, Trace trace, Arena result) {
        this(graph, job, trace, Accelerator.Kind.enabled(), result);
    }

    SolverRun(Csr graph, Job job, Trace trace, Set<Accelerator.Kind> enabled, Arena result) {
        problem = Problem.of(graph, job, trace, result);
        driver = new Driver(problem, enabled, false);
    }

    /** Takes up the state of an earlier run on the same graph. Only before the first step. */
    public void resume(SolverState state) {
        Witness witness = state.witness();
        problem.bound.offer(witness.vertices(), witness.edges(), witness.members()::copyTo);
        driver.resume(state.levels());
    }

    public boolean done() {
        return driver.done();
    }

    public void step() {
        driver.step();
    }

    public SolverState state() {
        List<LevelState> levels = new ArrayList<>();
        driver.addState(levels);
        return new SolverState(witness(), levels);
    }

    public Witness witness() {
        return problem.bound.witness();
    }

    /** The largest out-degree of an orientation that follows from the work so far. */
    public int upperBound() {
        return problem.graph.edgeCount() == 0 ? 0 : driver.upperBound();
    }

    /** Only when done. The largest out-degree is counted from the bits, and owes nothing to the bound. */
    public Solution orientation() {
        BitArray tails = problem.tails;
        long directed = problem.job
                .workers()
                .sumRanges(tails.length(), COUNTING_GRAIN, (worker, from, to) -> tails.count(from, to));
        if (directed != problem.graph.edgeCount()) {
            throw Problem.malformedGraph();
        }
        return new Solution(tails, problem.largestLoad(), witness());
    }

    @Override
    public void close() {
        problem.job.workers().keepToOneThread(false);
        driver.close();
        problem.close();
    }
}
