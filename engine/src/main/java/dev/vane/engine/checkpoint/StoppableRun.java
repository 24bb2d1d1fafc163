package dev.vane.engine.checkpoint;

import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.Solution;
import dev.vane.engine.graph.Witness;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.parallel.StopSignal;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Progress;
import dev.vane.engine.run.Trace;
import dev.vane.engine.solver.SolverRun;
import dev.vane.engine.store.CheckpointFile;
import dev.vane.engine.store.GraphFile;
import java.time.Duration;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Runs the default solver until it is done or the job's {@link StopSignal} fires, from and to a checkpoint. */
public record StoppableRun(GraphFile graph, @Nullable Checkpoint checkpoint, boolean balanced, Job job) {
    /** How a run ended. */
    public sealed interface Outcome {}

    public record Finished(Solution orientation, boolean resumed) implements Outcome {}

    /** The optimum lies between the witness's bound and {@code upperBound}. */
    public record Stopped(String cause, Witness witness, int upperBound, boolean resumed) implements Outcome {}

    /**
     * Allocates the orientation or witness in {@code result}. The deadline, a {@link System#nanoTime}, counts only
     * after the first step, so that a series of runs gets to the end however short each is.
     */
    public Outcome solve(OptionalLong deadline, Trace trace, Arena result) {
        StopSignal stop = job.workers().stopSignal();
        try (CheckpointFile earlier = checkpoint == null ? null : checkpoint.load(graph, job);
                SolverRun run = balanced
                        ? SolverRun.balanced(graph.graph(), job, trace, result)
                        : new SolverRun(graph.graph(), job, trace, result)) {
            if (earlier != null) {
                run.resume(earlier.state());
            }
            try {
                runSteps(run, stop, deadline);
                stop.ignoreFromNowOn();
                return new Finished(run.orientation(), earlier != null);
            } catch (JobException failure) {
                if (failure.kind() != JobException.Kind.STOPPED) {
                    throw failure;
                }
                stop.ignoreFromNowOn();
                save(run);
                return new Stopped(failure.getMessage(), run.witness(), run.upperBound(), earlier != null);
            }
        }
    }

    private void runSteps(SolverRun run, StopSignal stop, OptionalLong deadline) {
        long savedAt = System.nanoTime();
        while (!run.done()) {
            stop.check();
            run.step();
            if (deadline.isPresent()) {
                stop.setDeadline(deadline.getAsLong());
            }
            if (checkpoint != null
                    && !run.done()
                    && Duration.ofNanos(System.nanoTime() - savedAt).compareTo(checkpoint.interval()) >= 0) {
                Checkpoint.saveOrWarn(() -> save(run), job.progress());
                savedAt = System.nanoTime();
            }
        }
    }

    private void save(SolverRun run) {
        if (checkpoint != null) {
            job.progress().phase("saving a checkpoint", Progress.UNKNOWN);
            checkpoint.save(graph, run.state());
        }
    }
}
