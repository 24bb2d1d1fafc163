package dev.vane.engine.cliffs;

import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Machine;
import dev.vane.engine.run.Trace;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** What one composition cost at two sizes, each on 1, 2 and 64 threads. */
record Finding(long seed, String name, List<Cost> small, List<Cost> large) {
    static final int SIZE_RATIO = 10;

    private static final int[] THREADS = {1, 2, 64};
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    /** The times of shorter runs are mostly noise. */
    private static final double LEAST_SECONDS = 0.3;

    /** The work is in slots for each edge. That of a run which had to be stopped is infinite. */
    record Cost(double work, long joins, double seconds) {}

    static Finding of(long seed, Composition composition, int edges, Task task) {
        return new Finding(
                seed,
                composition.name(),
                measure(composition.make(edges / (double) SIZE_RATIO, new SplittableRandom(seed)), task),
                measure(composition.make(edges, new SplittableRandom(seed)), task));
    }

    private static List<Cost> measure(Sketch sketch, Task task) {
        try (Job owner = Job.of(1);
                Arena arena = owner.newArena()) {
            Csr graph = sketch.toCsr(arena);
            return IntStream.of(THREADS)
                    .mapToObj(threads -> measure(graph, threads, task))
                    .toList();
        }
    }

    private static Cost measure(Csr graph, int threads, Task task) {
        try (Job job = Job.of(threads).on(new Machine(Long.MAX_VALUE, null, threads));
                Arena result = job.newArena()) {
            job.workers().forgoHeadStarts();
            job.workers().stopSignal().setDeadline(System.nanoTime() + PATIENCE.toNanos());
            Trace trace = Trace.silent(job.workers());
            task.solve(graph, job, trace, result);
            return new Cost(
                    (double) trace.slotsRead() / (double) Math.max(1, graph.edgeCount()),
                    job.workers().joins(),
                    trace.seconds());
        } catch (JobException failure) {
            if (failure.kind() != JobException.Kind.STOPPED) {
                throw failure;
            }
            return new Cost(Double.POSITIVE_INFINITY, 0, (double) PATIENCE.toSeconds());
        }
    }

    /** The most at the large size. */
    double work() {
        return large.stream().mapToDouble(Cost::work).max().orElseThrow();
    }

    /** The most times that the threads waited for each other, at the large size. */
    double joins() {
        return large.stream().mapToDouble(Cost::joins).max().orElseThrow();
    }

    /** Of the work for each edge, on two threads. */
    double growthWithSize() {
        return ratio(large.get(1).work, small.get(1).work);
    }

    /** The work of 64 threads over that of one. */
    double growthWithThreads() {
        return ratio(large.get(2).work, large.get(0).work);
    }

    /** The time of two threads over that of one, or 0 for a short run. */
    double slowdownOnTwoThreads() {
        return large.get(1).seconds < LEAST_SECONDS ? 0 : large.get(1).seconds / large.get(0).seconds;
    }

    private static double ratio(double more, double less) {
        return Double.isInfinite(more) ? more : more / Math.max(1, less);
    }
}
