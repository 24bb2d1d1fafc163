package dev.vane.engine.cores;

import dev.vane.engine.graph.CoreNumbers;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.ByteArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.run.Job;
import dev.vane.engine.solver.problem.Census;
import dev.vane.engine.solver.problem.PeelSweep;
import dev.vane.engine.solver.problem.PerWorker;
import dev.vane.engine.solver.problem.Problem;
import dev.vane.engine.solver.reduce.CoreCopy;
import java.util.function.IntPredicate;

/**
 * Finds core numbers from the highest down, for a file that is larger than memory, after Cheng et al. (ICDE 2011). A
 * <em>band</em> is the unfinished vertices from some degree on. The edges within it are copied to memory, and those to
 * finished vertices are only counted. Peeling the copy finishes all whose number is at least that degree.
 *
 * <p>A band costs three passes, and one more for each round of peeling that it needs before it fits.
 */
final class Bands {
    private static final int LEAST_FALLING_SHARE = 16;

    private final Problem problem;
    private final Csr graph;
    private final Job job;

    /** Until a vertex is finished, its number is that of its finished neighbours. */
    private final CoreNumbers cores;

    private final BitArray finished;
    private final BitArray band;

    /** The class of each unfinished vertex's degree, and 0 for the others. */
    private final ByteArray classes;

    private long unfinished;

    Bands(Problem problem, CoreNumbers cores, Arena arena) {
        this.problem = problem;
        this.cores = cores;
        graph = problem.graph;
        job = problem.job;
        finished = arena.bits(graph.vertexCount());
        band = arena.rawBits(graph.vertexCount());
        classes = arena.rawBytes(graph.vertexCount());
        unfinished = graph.vertexCount();
    }

    void run() {
        int isolated = 0;
        for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
            classes.set(vertex, (byte) Census.classOf(graph.degree(vertex)));
            if (graph.degree(vertex) == 0) {
                cores.numbers().set(vertex, 0);
                cores.order().set(isolated++, vertex);
                finished.set(vertex);
            }
        }
        // No vertex has a higher number than this.
        int ceiling = Census.classOf((int) Math.sqrt((double) graph.slotCount())) + 1;
        while (unfinished > isolated) {
            ceiling = Math.min(ceiling - 1, lowestClassThatFits());
            int least = (int) Census.leastDegree(ceiling);
            select(vertex -> !finished.get(vertex) && graph.degree(vertex) >= least);
            shrinkToFit(least);
            finishFrom(least);
        }
    }

    private void select(IntPredicate test) {
        problem.sumWords((worker, first, count) -> {
            long bits = 0;
            for (int index = 0; index != count; index++) {
                bits |= test.test(first + index) ? 1L << index : 0;
            }
            band.setWord(first >>> 6, bits);
            return 0;
        });
    }

    /** Also counts the finished neighbours. */
    private int lowestClassThatFits() {
        PerWorker<long[]> tallies = new PerWorker<>(job, () -> new long[2 * Census.CLASSES]);
        problem.sweep("measuring bands", (worker, first, count) -> {
            for (int vertex = first; vertex != first + count; vertex++) {
                if (!finished.get(vertex)) {
                    measure(vertex, tallies.of(worker));
                }
            }
            return 0;
        });
        long slots = 0;
        long vertices = 0;
        for (int lowest = Census.CLASSES - 1; lowest > 0; lowest--) {
            for (long[] tally : tallies.all()) {
                slots += tally[lowest];
                vertices += tally[Census.CLASSES + lowest];
            }
            if (bytesFor(vertices, slots / 2) > job.memory().available()) {
                return lowest + 1;
            }
        }
        return 1;
    }

    /** Tallies the vertex's slots by the lower class of their ends, and then the vertex by its own. */
    private void measure(int vertex, long[] tally) {
        int own = classes.get(vertex);
        long before = tally[0];
        for (long slot = graph.begin(vertex), end = graph.end(vertex); slot != end; slot++) {
            tally[Math.min(own, classes.get(graph.neighbour(slot)))]++;
        }
        tally[Census.CLASSES + own]++;
        cores.numbers().set(vertex, (int) (tally[0] - before));
    }

    /** With the parent's census. */
    private long bytesFor(long vertices, long edges) {
        return CoreCopy.bytesBesideLists(problem, vertices, edges)
                + 2 * edges * Integer.BYTES
                + problem.open.byteSize() * Byte.SIZE;
    }

    /** A vertex with fewer neighbours in the band or finished belongs to a lower band. */
    private void shrinkToFit(int least) {
        problem.openAll();
        for (long before = Long.MAX_VALUE; ; ) {
            PeelSweep.closeAllBut(band, problem, "peeling");
            long edges = problem.openEdges();
            problem.changed();
            long needed = bytesFor(band.count(0, band.length()), edges);
            if (needed <= job.memory().available() || edges > before - before / LEAST_FALLING_SHARE) {
                job.memory().require(needed);
                return;
            }
            before = edges;
            select(vertex -> problem.open.get(vertex)
                    && cores.numbers().get(vertex) + problem.tails.count(graph.begin(vertex), graph.end(vertex))
                            >= least);
        }
    }

    private void finishFrom(int least) {
        if (band.nextSet(0, band.length()) == band.length()) {
            return;
        }
        try (CoreCopy copy = new CoreCopy(problem);
                Arena arena = job.newArena()) {
            IntArray ids = copy.parentIds(arena);
            IntArray levels = arena.rawInts(ids.length());
            IntArray order = arena.rawInts(ids.length());
            CoreSolver.addDegrees(
                    copy.problem, levels, vertex -> cores.numbers().get(ids.get(vertex)));
            Peeling.run(copy.problem, levels, order);
            for (long place = order.length() - 1; place >= 0 && levels.get(order.get(place)) >= least; place--) {
                int vertex = ids.get(order.get(place));
                cores.numbers().set(vertex, levels.get(order.get(place)));
                cores.order().set(--unfinished, vertex);
                finished.set(vertex);
                classes.set(vertex, (byte) 0);
            }
        }
        problem.changed();
    }
}
