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
import dev.vane.engine.solver.layers.Layering;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One run of the default solver, step by step. Its state can be taken between steps, and after one was stopped. */
public final class SolverRun implements AutoCloseable {
    private static final int COUNTING_GRAIN = 1 << 22;

    private final Problem problem;
    private final Driver driver;
    private final Arena result;
    private boolean balances;

    /** Takes over from the driver. */
    private @Nullable Layering layering;

    /** The orientation is allocated in {@code result}. */
    public SolverRun(Csr graph, Job job, Trace trace, Arena result) {
        this(graph, job, trace, Accelerator.Kind.enabled(), result);
    }

    SolverRun(Csr graph, Job job, Trace trace, Set<Accelerator.Kind> enabled, Arena result) {
        this.result = result;
        problem = Problem.of(graph, job, trace, result);
        driver = new Driver(problem, enabled, false);
    }

    /** A run that goes on from the optimum to a balanced orientation. */
    public static SolverRun balanced(Csr graph, Job job, Trace trace, Arena result) {
        Layering.requireMemory(graph, job);
        SolverRun run = new SolverRun(graph, job, trace, result);
        run.balances = true;
        return run;
    }

    /** Takes up the state of an earlier run on the same graph. Only before the first step. */
    public void resume(SolverState state) {
        Witness witness = state.witness();
        problem.bound.offer(witness.vertices(), witness.edges(), witness.members()::copyTo);
        if (driver.resume(state.levels()) && balances && state.parts() != null) {
            layering = new Layering(problem, state.parts(), result);
        }
    }

    public boolean done() {
        return balances ? layering != null && layering.layers() != null : driver.done();
    }

    public void step() {
        if (layering == null && driver.done()) {
            driver.close();
            layering = new Layering(problem, null, result);
        }
        if (layering == null) {
            driver.step();
        } else {
            layering.step();
        }
    }

    /** While it is being balanced, an orientation may pass the bound, so to a plain run it is only directed. */
    public SolverState state() {
        List<LevelState> levels = new ArrayList<>();
        if (layering != null) {
            return new SolverState(witness(), List.of(Stage.DIRECTED.save(problem)), layering.collect());
        }
        driver.addState(levels);
        return new SolverState(witness(), levels, null);
    }

    public Witness witness() {
        return problem.bound.witness();
    }

    /** The largest out-degree of an orientation that follows from the work so far. */
    public int upperBound() {
        return layering != null || problem.graph.edgeCount() == 0 ? problem.bound.value() : driver.upperBound();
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
        return new Solution(tails, problem.largestLoad(), witness(), layering == null ? null : layering.layers());
    }

    @Override
    public void close() {
        problem.job.workers().keepToOneThread(false);
        if (layering != null) {
            layering.close();
        }
        driver.close();
        problem.close();
    }
}
