package dev.vane.engine.algorithms;

import dev.vane.engine.checkpoint.Checkpoint;
import dev.vane.engine.checkpoint.StoppableRun;
import dev.vane.engine.checkpoint.StoppableRun.Finished;
import dev.vane.engine.checkpoint.StoppableRun.Outcome;
import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.kernel.MemoryPlan;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Progress;
import dev.vane.engine.run.Trace;
import dev.vane.engine.solver.layers.Layering;
import dev.vane.engine.store.GraphFile;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** One run of an algorithm on a graph file, as the command and the API make it. */
public record Orienting(
        Configuration configuration,
        boolean balanced,
        @Nullable Checkpoint checkpoint) {
    public Orienting {
        if (checkpoint != null) {
            requireStoppable(configuration.algorithm(), "--checkpoint");
        }
        if (balanced && configuration.algorithm() != Algorithm.AUTO) {
            throw JobException.usage("the algorithm " + configuration.algorithm()
                    + " levels only the fullest vertices; drop --balanced or use --algorithm auto");
        }
    }

    public static void requireStoppable(Algorithm algorithm, String option) {
        if (algorithm != Algorithm.AUTO) {
            throw JobException.usage("the algorithm " + algorithm + " cannot stop early and resume; drop " + option
                    + " or use --algorithm auto");
        }
    }

    /** Whether a stop gives bounds and a checkpoint. Otherwise it only throws. */
    public boolean isStoppable() {
        return configuration.algorithm() == Algorithm.AUTO;
    }

    /** Refuses too little memory before the graph's file is read. */
    public void requireMemory(Csr graph, Job job) {
        if (balanced) {
            Layering.requireMemory(graph, job);
        } else if (isStoppable()) {
            MemoryPlan.requireLean(graph, job);
        }
    }

    /** The same before a graph is converted, of which only a header has been read. */
    public void requireMemory(long vertices, long listedEdges, Job job) {
        if (balanced) {
            job.memory()
                    .requireLater(
                            Layering.leastBytes(vertices, 0, false, job.threads()),
                            Layering.leastBytes(vertices, listedEdges, true, job.threads()));
        } else if (isStoppable()) {
            job.memory()
                    .requireLater(
                            MemoryPlan.leanBytes(vertices, 0, job.threads()),
                            MemoryPlan.leanBytes(vertices, listedEdges, job.threads()));
        }
    }

    /** The parameters are those of {@link StoppableRun#solve}. The checkpoint stays until {@link #finish}. */
    public Outcome solve(GraphFile graph, OptionalLong deadline, Trace trace, Job job, Arena result) {
        job.progress().phase("orienting", Progress.UNKNOWN);
        Outcome outcome = isStoppable()
                ? new StoppableRun(graph, checkpoint, balanced, job).solve(deadline, trace, result)
                : new Finished(configuration.solver().solve(graph.graph(), job, result), false);
        if (outcome instanceof Finished finished) {
            trace.end(
                    isStoppable() ? "finish" : algorithm(),
                    finished.orientation().lowerBound(),
                    0);
        }
        graph.requireUnchanged();
        return outcome;
    }

    /** Whether {@link #solveAndCheck} saves a pass over the disk. A checkpoint must never come from unchecked lists. */
    public boolean checksWhileSolving(GraphFile graph, Job job) {
        return isStoppable() && checkpoint == null && MemoryPlan.mustStream(graph.graph(), job);
    }

    /** As {@link #solve}, for a file that is not yet checked. Until it is, a stop gives no bounds. */
    public Outcome solveAndCheck(GraphFile graph, OptionalLong deadline, Trace trace, Job job, Arena result) {
        return graph.checkDuring(job, () -> {
            Outcome outcome = solve(graph, deadline, trace, job, result);
            if (outcome instanceof StoppableRun.Stopped stopped && !graph.isChecked()) {
                throw new JobException(JobException.Kind.STOPPED, stopped.cause(), null);
            }
            return outcome;
        });
    }

    /** For when the result is in its user's hands. */
    public void finish() {
        if (checkpoint != null) {
            checkpoint.delete();
        }
    }

    /** The name in reports and result files. */
    public String algorithm() {
        return configuration.algorithm().toString();
    }
}
