package dev.vane.engine.solver;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Orientation;
import dev.vane.engine.graph.SolverState;
import dev.vane.engine.graph.Witness;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.run.Job;
import java.util.ArrayList;
import java.util.List;

/** One run of the default solver, step by step. Its state can be taken between steps, and after one was stopped. */
public final class SolverRun implements AutoCloseable {
    private static final int COUNTING_GRAIN = 1 << 22;

    private final Csr graph;
    private final Job job;
    private final BitArray tails;
    private final LowerBound bound;
    private final Level level;

    /** The orientation is allocated in {@code result}. */
    public SolverRun(Csr graph, Job job, Arena result) {
        MemoryPlan.requireLean(graph, job);
        MemoryPlan.fitBudgetToMachine(graph, job);
        this.graph = graph;
        this.job = job;
        tails = result.rawBits(graph.slotCount());
        bound = new LowerBound(result.rawBits(graph.vertexCount()), 0);
        level = new Level(graph, tails, bound, Level.Kind.INPUT, job);
    }

    /** Takes up the state of an earlier run on the same graph. Only before the first step. */
    public void resume(SolverState state) {
        Witness witness = state.witness();
        bound.offer(witness.vertices(), witness.edges(), witness.members()::copyTo);
        level.resume(state.levels());
    }

    public boolean done() {
        return level.done();
    }

    public void step() {
        level.step();
    }

    public SolverState state() {
        List<SolverState.LevelState> levels = new ArrayList<>();
        level.addState(levels);
        return new SolverState(bound.witness(), levels);
    }

    public Witness witness() {
        return bound.witness();
    }

    /** The largest out-degree of an orientation that follows from the work so far. */
    public int upperBound() {
        return level.upperBound();
    }

    /** Only when done. */
    public Orientation orientation() {
        long directed =
                job.workers().sumRanges(tails.length(), COUNTING_GRAIN, (worker, from, to) -> tails.count(from, to));
        if (directed != graph.edgeCount()) {
            throw Flow.malformedGraph();
        }
        return new Orientation(tails, bound.value(), bound.witness());
    }

    @Override
    public void close() {
        level.close();
    }
}
