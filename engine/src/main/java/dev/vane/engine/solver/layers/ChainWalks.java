package dev.vane.engine.solver.layers;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.kernel.PerWorker;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.Bits;
import dev.vane.engine.memory.IntArray;

/**
 * Raises the vertices of load 1 for a {@link LayerSearch}. In a street map or a genome those are nearly all. Each has one
 * out-edge, so the complement of its head stands in for its layer meanwhile, and a step along a chain reads nothing else.
 */
final class ChainWalks {
    private static final int WALKS = 64;

    private final Problem problem;
    private final IntArray layers;
    private final int[] places = new int[WALKS + 2 * Long.SIZE];
    private int count;

    private ChainWalks(Problem problem, IntArray layers) {
        this.problem = problem;
        this.layers = layers;
    }

    /** The layers begin as the loads. Takes those of load 1 out of the candidates, and returns their number. */
    static long raise(Problem problem, IntArray layers, BitArray candidates) {
        long taken = problem.sweep("listing chains", (worker, first, count) -> {
            long chains = candidates.word(first >>> 6) & withLoad(1, layers, first, count);
            for (long bits = chains; bits != 0; bits = Bits.rest(bits)) {
                int vertex = first + Bits.first(bits);
                Csr graph = problem.graph;
                layers.set(vertex, ~graph.neighbour(problem.tails.nextSet(graph.begin(vertex), graph.end(vertex))));
            }
            candidates.setWord(first >>> 6, candidates.word(first >>> 6) ^ chains);
            return Long.bitCount(chains);
        });
        if (taken > 0) {
            PerWorker<ChainWalks> walks = new PerWorker<>(problem.job, () -> new ChainWalks(problem, layers));
            problem.sweep(
                    "following chains",
                    (worker, first, count) -> walks.of(worker).start(first, withLoad(2, layers, first, count)));
            problem.job
                    .workers()
                    .forRanges(
                            walks.all().size(),
                            1,
                            (worker, index, next) ->
                                    walks.all().get((int) index).advanceUntil(0));
            problem.sumWords((worker, first, count) -> {
                layers.setAt(first, ~layers.above(first, count, -1) & -1L >>> -count, 1);
                return 0;
            });
            problem.trace.read(2 * taken);
        }
        return taken;
    }

    private static long withLoad(int load, IntArray layers, int first, int count) {
        return layers.above(first, count, load - 1) & ~layers.above(first, count, load);
    }

    /** Some of these may have been raised meanwhile, which costs them one needless step. */
    private long start(int first, long sources) {
        Csr graph = problem.graph;
        for (long bits = sources; bits != 0; bits = Bits.rest(bits)) {
            int vertex = first + Bits.first(bits);
            long end = graph.end(vertex);
            for (long slot = graph.begin(vertex); (slot = problem.tails.nextSet(slot, end)) < end; slot++) {
                places[count++] = graph.neighbour(slot);
            }
        }
        advanceUntil(WALKS);
        return 0;
    }

    /** The walks take turns, so that their cache misses overlap. Two threads that meet write the same value. */
    private void advanceUntil(int left) {
        while (count > left) {
            layers.fetch(places, count);
            int goingOn = 0;
            for (int index = 0; index != count; index++) {
                int vertex = places[index];
                int layer = layers.get(vertex);
                if (layer < 0) {
                    layers.set(vertex, 2);
                    places[goingOn++] = ~layer;
                }
            }
            count = goingOn;
        }
    }
}
