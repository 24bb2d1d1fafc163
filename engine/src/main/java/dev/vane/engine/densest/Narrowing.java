package dev.vane.engine.densest;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.kernel.PeelSweep;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.Bits;
import dev.vane.engine.memory.LongArray;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Closes the vertices that are too light for the densest subgraph, by sweeps that only read and so suit weights and a disk alike. A
 * vertex's <em>strength</em> is the weight of its edges into a set. One whose strength is below some set's density can take all those edges.
 */
final class Narrowing implements AutoCloseable {
    /** A round that leaves more than this share is the last. */
    private static final double SLOW = 0.85;

    private static final int SAMPLE = 256;

    private final Problem problem;
    private final Csr graph;
    private final DensityBounds bounds;
    private final Arena arena;
    private final LongArray strengths;
    private final BitArray set;
    private long vertices;
    private long edges;
    private long weight;

    /** Leaves the {@code removed} vertices all their edges. The bounds are those of the rest. */
    Narrowing(Problem problem, @Nullable BitArray removed, DensityBounds bounds) {
        this.problem = problem;
        this.bounds = bounds;
        graph = problem.graph;
        problem.job.memory().require(bytesFor(graph.vertexCount()));
        arena = problem.job.newArena();
        try {
            strengths = arena.rawLongs(graph.vertexCount());
            set = arena.rawBits(graph.vertexCount());
            problem.openAll();
            if (removed != null) {
                PeelSweep.closeAllBut(
                        problem.select(problem.open, vertex -> !removed.get(vertex), set), problem, "removing blocks");
            }
            measureOpen();
        } catch (RuntimeException | Error failure) {
            close();
            throw failure;
        }
    }

    static long bytesFor(long vertices) {
        return Long.BYTES * vertices + 2 * BitArray.bytesFor(vertices);
    }

    /** Of the open part. */
    long vertices() {
        return vertices;
    }

    long edges() {
        return edges;
    }

    private void measureOpen() {
        LongAdder slots = new LongAdder();
        LongAccumulator strongest = new LongAccumulator(Math::max, 0);
        weight = problem.sweep("weighing vertices", (worker, first, count) -> {
                    long sum = 0;
                    long counted = 0;
                    long most = 0;
                    for (long bits = problem.open.word(first >>> 6); bits != 0; bits = Bits.rest(bits)) {
                        int vertex = first + Bits.first(bits);
                        strengths.set(vertex, problem.weightAtTails(vertex));
                        sum += strengths.get(vertex);
                        most = Math.max(most, strengths.get(vertex));
                        counted += problem.tails.count(graph.begin(vertex), graph.end(vertex));
                    }
                    slots.add(counted);
                    strongest.accumulate(most);
                    return sum;
                })
                / 2;
        vertices = problem.open.count(0, graph.vertexCount());
        edges = slots.sum() / 2;
        problem.trace.read(graph.isWeighted() ? 2 * edges : vertices);
        problem.setExcess(edges);
        bounds.raise(weight, vertices);
        bounds.cap(Math.max(bounds.lower().value(), (double) strongest.get() / 2));
    }

    /** Keeps the vertices above the set's mean strength until none is left, or only a rim falls. One of those sets is mostly near the answer. */
    void raiseBound() {
        try (Arena own = problem.job.newArena()) {
            BitArray kept = own.rawBits(graph.vertexCount());
            problem.open.copyTo(kept);
            for (long size = vertices, inside = weight, before = Long.MAX_VALUE;
                    inside > 0 && (double) size < SLOW * (double) before; ) {
                long mean = 2 * inside / size;
                before = size;
                problem.select(kept, vertex -> strengths.get(vertex) > mean, kept);
                size = kept.count(0, graph.vertexCount());
                inside = problem.sweep("looking for a dense set", (worker, first, count) -> measure(first, kept)) / 2;
                bounds.raise(inside, size);
            }
        }
        measureOpen();
        problem.endStep("sieve");
    }

    private long measure(int first, BitArray members) {
        long sum = 0;
        long slots = 0;
        for (long bits = members.word(first >>> 6); bits != 0; bits = Bits.rest(bits)) {
            int vertex = first + Bits.first(bits);
            strengths.set(vertex, strength(graph.begin(vertex), graph.end(vertex), members));
            sum += strengths.get(vertex);
            slots += graph.degree(vertex);
        }
        if (slots > 0) {
            problem.trace.read(slots);
        }
        return sum;
    }

    private long strength(long from, long to, BitArray members) {
        long sum = 0;
        for (long slot = from; slot != to; slot++) {
            sum += graph.weight(slot) & -members.bit(graph.neighbour(slot));
        }
        return sum;
    }

    /** About a quarter of the slots belong to open vertices that are as strong. */
    long upperQuartile() {
        long[] sample = new SplittableRandom(0)
                .longs(SAMPLE, 0, graph.slotCount())
                .mapToInt(problem.pieces::vertexAt)
                .mapToLong(vertex -> problem.open.get(vertex) ? strengths.get(vertex) : 0)
                .sorted()
                .toArray();
        return sample[SAMPLE / 4 * 3];
    }

    /** Closes vertices below a strength that may rise with the bounds, while that pays. */
    void peel(LongSupplier least) {
        long before;
        do {
            long threshold = Math.max(1, least.getAsLong());
            before = edges;
            if (problem.select(problem.open, vertex -> strengths.get(vertex) >= threshold, set)
                            .count(0, graph.vertexCount())
                    < vertices) {
                PeelSweep.closeAllBut(set, problem, "peeling");
                measureOpen();
            }
        } while ((double) edges < SLOW * (double) before);
        problem.endStep("sweep-peel");
    }

    @Override
    public void close() {
        arena.close();
    }
}
