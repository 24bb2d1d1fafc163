package dev.vane.engine.questions;

import dev.vane.engine.error.JobException;
import dev.vane.engine.error.Report;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.WeightUnit;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Stopwatch;
import dev.vane.engine.run.Trace;
import dev.vane.engine.store.GraphFile;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a graph can be asked. The commands and the API only translate their options into one of these, and its report back. */
public abstract class Question<A extends Answer> {
    /** The answer lives in the arena that it was asked with. */
    public record Solved<A>(A answer, Report report) {}

    /** One run on one graph. The answer is allocated in {@code result}. */
    public record Asking(GraphFile graph, boolean needsCheck, Stopwatch watch, Job job, Arena result) {
        /** Checks the graph's file, and starts the time of the solve. */
        Trace begin() {
            if (needsCheck) {
                graph.check(job);
            }
            return watch.trace(job);
        }
    }

    /** What a solver gives. */
    record Found<A>(A answer, boolean resumed, double seconds) {}

    private boolean ignoresWeights;

    /** Lets each edge count once if it {@code ignores} them. */
    public final Question<A> ignoringWeights(boolean ignores) {
        ignoresWeights = ignores;
        return this;
    }

    /** Null if the graph has no weights that count. */
    final @Nullable WeightUnit unitOf(GraphFile graph) {
        return ignoresWeights ? null : graph.weightUnit();
    }

    final Csr listsOf(GraphFile graph) {
        return graph.graph(!ignoresWeights);
    }

    /** Is told whether the graph has weights, as soon as that is known. */
    public final void expectWeights(boolean hasWeights) {
        if (hasWeights && !ignoresWeights && !takesWeights()) {
            throw JobException.usage(
                    "the graph has weights, and directing whole weighted edges best is NP-hard; give --ignore-weights to count each edge once, or ask for densest or cores");
        }
    }

    boolean takesWeights() {
        return true;
    }

    /** For the start of the job, before any text is converted. */
    public void prepare(Stopwatch watch, Job job) {
        watch.limit(job);
    }

    /** Refuses a graph before it is converted, of which only a header has been read. */
    public abstract void requireMemory(long vertices, long listedEdges, Job job);

    abstract void requireMemory(Csr graph, Job job);

    /** Whether a stop has something to report or to save, and so is worth waiting for. */
    public boolean hasBounds() {
        return true;
    }

    /** A stop may throw a failure that is {@linkplain JobException#unfinished unfinished}. */
    abstract Found<A> solve(Asking asking);

    /** {@code saving} is shown the answer before the report is made. */
    public final Solved<A> ask(Asking asking, Consumer<A> saving) {
        Job job = asking.job();
        expectWeights(asking.graph().weightUnit() != null);
        requireMemory(listsOf(asking.graph()), job);
        Found<A> found = solve(asking);
        job.workers().stopSignal().ignoreFromNowOn();
        asking.graph().requireUnchanged();
        saving.accept(found.answer());
        return new Solved<>(found.answer(), report(asking.graph(), found, job));
    }

    /** The report of a run that has found this answer in a file, if it answers the question. */
    public Optional<Report> reportIfAnswered(GraphFile graph, StoredAnswer stored, Job job) {
        expectWeights(graph.weightUnit() != null);
        return recognise(stored, graph).map(answer -> report(graph, new Found<>(answer, false, 0), job));
    }

    Optional<A> recognise(StoredAnswer stored, GraphFile graph) {
        return Optional.empty();
    }

    private Report report(GraphFile graph, Found<A> found, Job job) {
        return addOutcome(describeRun(graph, job), found)
                .add("peak_offheap_bytes", job.memory().peak())
                .add("solve_seconds", found.seconds());
    }

    Report describeRun(GraphFile graph, Job job) {
        return sizeOf(graph).add("threads", job.threads());
    }

    Report addOutcome(Report report, Found<A> found) {
        return found.answer().describe(report);
    }

    final JobException stopped(String message, Report bounds, Asking asking) {
        Report known = describeRun(asking.graph(), asking.job()).addAll(bounds);
        return JobException.unfinished(
                JobException.Kind.STOPPED, message, asking.watch().close(known));
    }

    /** For when the answer is in its user's hands. */
    public void finish() {}

    /** How every report on a graph begins. */
    public static Report sizeOf(GraphFile graph) {
        return new Report()
                .add("vertices", graph.graph().vertexCount())
                .add("edges", graph.graph().edgeCount());
    }
}
