package dev.vane.engine.cores;

import dev.vane.engine.graph.CoreNumbers;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.WeightUnit;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.kernel.Workspace;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.Bits;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Trace;
import java.util.Objects;
import java.util.SplittableRandom;

/**
 * Finds core numbers with weights. It always removes the vertex of the least <em>strength</em>, which is the weight of the edges that it
 * has left. Hardly two vertices are equally strong, so this takes one thread and a heap. Only the weakest are in that, so it stays in the cache.
 */
final class WeightedPeeling {
    /** The answer, the strengths, and the heap with its places. */
    static final int BYTES_PER_VERTEX = 40;

    private static final int REFILLS = 32;
    private static final int SAMPLE = 1024;
    private static final int OUTSIDE = -1;
    private static final int SLOTS_PER_REPORT = 1 << 16;
    /** It stays above every threshold, whatever is taken from it. */
    private static final long GONE = Long.MAX_VALUE;

    private final Workspace space;
    private final Csr graph;
    private final LongArray strengths;
    private final LongArray keys;
    private final IntArray heap;
    private final IntArray places;
    private final SplittableRandom dice = new SplittableRandom(0);
    private int size;
    /** The heap has just the vertices up to this strength. */
    private long threshold;

    private WeightedPeeling(Workspace space, Arena arena) {
        this.space = space;
        graph = space.graph;
        strengths = arena.rawLongs(graph.vertexCount());
        keys = arena.rawLongs(graph.vertexCount());
        heap = arena.rawInts(graph.vertexCount());
        places = arena.rawInts(graph.vertexCount());
    }

    static CoreNumbers solve(Csr graph, Job job, Trace trace, Arena result) {
        int vertices = graph.vertexCount();
        CoreNumbers cores =
                new CoreNumbers(result.rawInts(vertices), result.rawInts(vertices), result.rawLongs(vertices));
        if (vertices > 0) {
            try (Workspace space = new Workspace(graph, false, job, trace);
                    Arena arena = job.newArena()) {
                new WeightedPeeling(space, arena).run(cores, Objects.requireNonNull(cores.levels()));
            }
        }
        return cores;
    }

    private void run(CoreNumbers cores, LongArray levels) {
        space.sweep("weighing vertices", (worker, first, count) -> {
            for (int vertex = first; vertex != first + count; vertex++) {
                long strength = 0;
                for (long slot = graph.begin(vertex), end = graph.end(vertex); slot != end; slot++) {
                    strength += graph.weight(slot);
                }
                strengths.set(vertex, strength);
                places.set(vertex, OUTSIDE);
            }
            return 0;
        });
        space.trace.read(2 * graph.slotCount());
        space.job.progress().phase("peeling", graph.slotCount() + graph.vertexCount());
        int rank = -1;
        long unreported = 0;
        for (int place = 0; place < graph.vertexCount(); place++) {
            while (size == 0) {
                refill();
            }
            int vertex = heap.get(0);
            if (rank < 0 || keys.get(0) > levels.get(rank)) {
                levels.set(++rank, keys.get(0));
            }
            cores.numbers().set(vertex, rank);
            cores.order().set(place, vertex);
            remove(vertex);
            if ((unreported += graph.degree(vertex) + 1L) > SLOTS_PER_REPORT) {
                space.job.progress().advance(unreported);
                space.job.workers().stopSignal().check();
                unreported = 0;
            }
        }
    }

    /** Takes the next weakest vertices, or all if few are left. */
    private void refill() {
        long[] sample = dice.ints(SAMPLE, 0, graph.vertexCount())
                .mapToLong(strengths::get)
                .sorted()
                .toArray();
        threshold = Math.min(WeightUnit.MAX_TOTAL, sample[SAMPLE / REFILLS]);
        for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
            if (strengths.get(vertex) <= threshold) {
                raise(vertex);
            }
        }
        space.trace.read(graph.vertexCount() / Long.BYTES);
        if (size == 0 && threshold == WeightUnit.MAX_TOTAL) {
            throw Problem.malformedGraph();
        }
    }

    private void remove(int vertex) {
        strengths.set(vertex, GONE);
        size--;
        sink(heap.get(size), keys.get(size));
        for (long slot = graph.begin(vertex), end = graph.end(vertex); slot != end; slot++) {
            int other = graph.neighbour(slot);
            long strength = strengths.get(other) - graph.weight(slot);
            strengths.set(other, strength);
            if (strength <= threshold) {
                raise(other);
            }
        }
    }

    /** Adds the vertex, or moves it up for its lower strength. */
    private void raise(int vertex) {
        long key = strengths.get(vertex);
        int place = places.get(vertex) == OUTSIDE ? size++ : places.get(vertex);
        for (int above = (place - 1) / 2; place > 0 && keys.get(above) > key; place = above, above = (place - 1) / 2) {
            put(place, heap.get(above), keys.get(above));
        }
        put(place, vertex, key);
    }

    /** Puts the vertex in place of the top. */
    private void sink(int vertex, long key) {
        long place = 0;
        for (long below; (below = 2 * place + 1) < size; place = below) {
            below += below + 1 < size ? Bits.oneIfBelow(keys.get(below + 1), keys.get(below)) : 0;
            if (keys.get(below) >= key) {
                break;
            }
            put((int) place, heap.get(below), keys.get(below));
        }
        put((int) place, vertex, key);
    }

    private void put(int place, int vertex, long key) {
        heap.set(place, vertex);
        keys.set(place, key);
        places.set(vertex, place);
    }
}
