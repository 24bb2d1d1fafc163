package dev.vane.engine.questions;

import dev.vane.engine.algorithms.Algorithm;
import dev.vane.engine.algorithms.Configuration;
import dev.vane.engine.checkpoint.Checkpoint;
import dev.vane.engine.checkpoint.StoppableRun;
import dev.vane.engine.checkpoint.StoppableRun.Finished;
import dev.vane.engine.checkpoint.StoppableRun.Outcome;
import dev.vane.engine.checkpoint.StoppableRun.Stopped;
import dev.vane.engine.error.JobException;
import dev.vane.engine.error.Report;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.kernel.MemoryPlan;
import dev.vane.engine.questions.StoredAnswer.Oriented;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Progress;
import dev.vane.engine.run.Stopwatch;
import dev.vane.engine.run.Trace;
import dev.vane.engine.solver.layers.Layering;
import dev.vane.engine.store.FileKind;
import dev.vane.engine.store.GraphFile;
import dev.vane.engine.store.Outputs;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Asks for the best orientation. */
public final class Orienting extends Question<Oriented> {
    private final Configuration configuration;
    private final boolean balanced;
    private final @Nullable Checkpoint checkpoint;

    public Orienting(Configuration configuration, boolean balanced, @Nullable Checkpoint checkpoint) {
        this.configuration = configuration;
        this.balanced = balanced;
        this.checkpoint = checkpoint;
        requireStoppableFor("--checkpoint", checkpoint != null);
        if (balanced && !hasBounds()) {
            throw JobException.usage("the algorithm " + algorithm()
                    + " levels only the fullest vertices; drop --balanced or use --algorithm auto");
        }
    }

    private void requireStoppableFor(String option, boolean isGiven) {
        if (isGiven && !hasBounds()) {
            throw JobException.usage("the algorithm " + algorithm() + " cannot stop early and resume; drop " + option
                    + " or use --algorithm auto");
        }
    }

    private String algorithm() {
        return configuration.algorithm().toString();
    }

    @Override
    public boolean hasBounds() {
        return configuration.algorithm() == Algorithm.AUTO;
    }

    /** With a checkpoint the limit waits for the solver's first step, so that every run gets further. */
    @Override
    public void prepare(Stopwatch watch, Job job) {
        requireStoppableFor("--time-limit", watch.deadline().isPresent());
        if (checkpoint == null) {
            watch.limit(job);
        } else {
            Outputs.check(checkpoint.path(), List.of());
            Outputs.requireFreeFor(FileKind.CHECKPOINT, checkpoint.path());
        }
    }

    @Override
    void requireMemory(Csr graph, Job job) {
        if (balanced) {
            Layering.requireMemory(graph, job);
        } else if (hasBounds()) {
            MemoryPlan.requireLean(graph, job);
        }
    }

    @Override
    public void requireMemory(long vertices, long listedEdges, Job job) {
        int threads = job.threads();
        if (balanced) {
            job.memory()
                    .requireLater(
                            Layering.leastBytes(vertices, 0, false, threads),
                            Layering.leastBytes(vertices, listedEdges, true, threads));
        } else if (hasBounds()) {
            job.memory()
                    .requireLater(
                            MemoryPlan.leanBytes(vertices, 0, threads),
                            MemoryPlan.leanBytes(vertices, listedEdges, threads));
        }
    }

    /** A file on the disk is checked while it is solved, which saves a pass. But a checkpoint must never come from unchecked lists. */
    @Override
    Found<Oriented> solve(Asking asking) {
        GraphFile graph = asking.graph();
        Job job = asking.job();
        if (asking.needsCheck() && hasBounds() && checkpoint == null && MemoryPlan.mustStream(graph.graph(), job)) {
            Trace trace = asking.watch().trace(job);
            return graph.checkDuring(job, () -> solve(asking, trace, graph::isChecked));
        }
        return solve(asking, asking.begin(), () -> true);
    }

    private Found<Oriented> solve(Asking asking, Trace trace, BooleanSupplier boundsHold) {
        Job job = asking.job();
        job.progress().phase("orienting", Progress.UNKNOWN);
        Outcome outcome = hasBounds()
                ? new StoppableRun(asking.graph(), checkpoint, balanced, job)
                        .solve(asking.watch().deadline(), trace, asking.result())
                : new Finished(configuration.solver().solve(asking.graph().graph(), job, asking.result()), false);
        if (outcome instanceof Stopped stop) {
            asking.graph().requireUnchanged();
            throw boundsHold.getAsBoolean()
                    ? explain(stop, asking)
                    : new JobException(JobException.Kind.STOPPED, stop.cause(), null);
        }
        Finished finished = (Finished) outcome;
        trace.end(hasBounds() ? "finish" : algorithm(), finished.orientation().lowerBound(), 0);
        return new Found<>(
                new Oriented(finished.orientation(), algorithm(), null), finished.resumed(), trace.seconds());
    }

    private JobException explain(Stopped stop, Asking asking) {
        int lowerBound = stop.witness().bound();
        String known = balanced && lowerBound == stop.upperBound()
                ? "; the optimum is " + lowerBound + ", but the orientation is not yet balanced"
                : "; the optimum is from " + lowerBound + " to " + stop.upperBound();
        Report bounds = Oriented.addBounds(new Report(), stop.upperBound(), stop.witness());
        return stopped(
                stop.cause() + known + Checkpoint.adviceAfterStop(checkpoint),
                bounds.add("balanced", false).add("resumed", stop.resumed()),
                asking);
    }

    @Override
    Optional<Oriented> recognise(StoredAnswer stored, GraphFile graph) {
        return stored instanceof Oriented done
                        && done.algorithm().equals(algorithm())
                        && (!balanced || done.solution().layers() != null)
                ? Optional.of(done)
                : Optional.empty();
    }

    @Override
    Report describeRun(GraphFile graph, Job job) {
        return sizeOf(graph)
                .add("algorithm", algorithm())
                .add("threads", configuration.algorithm().threads(job.threads()));
    }

    @Override
    Report addOutcome(Report report, Found<Oriented> found) {
        return found.answer().describe(report).add("resumed", found.resumed());
    }

    @Override
    public void finish() {
        if (checkpoint != null) {
            checkpoint.delete();
        }
    }

    @Override
    boolean takesWeights() {
        return false;
    }
}
