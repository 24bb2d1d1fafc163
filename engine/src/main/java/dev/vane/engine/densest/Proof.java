package dev.vane.engine.densest;

import dev.vane.engine.graph.DensestSubgraph;
import dev.vane.engine.graph.Witness;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.Bits;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import org.jspecify.annotations.Nullable;

/**
 * A densest subgraph whose directions are in its problem's bits, and in which no vertex is the tail of two split edges.
 *
 * @param splits for each tail the head and the head's units, or 0
 * @param wholes for each tail, as in a {@link DensestSubgraph}
 */
record Proof(
        Witness set,
        long weight,
        int units,
        LongArray splits,
        @Nullable LongArray wholes) {
    static long split(int head, long headUnits) {
        return (long) head << Integer.SIZE | headUnits;
    }

    static int headOf(long split) {
        return (int) (split >>> Integer.SIZE);
    }

    static int unitsOf(long split) {
        return (int) split;
    }

    private long isSplit(int vertex) {
        return Bits.oneIfAny(splits.get(vertex) | (wholes == null ? 0 : wholes.get(vertex)));
    }

    /** The same with a list of the splits, which is allocated in {@code result}. */
    DensestSubgraph listed(Problem problem, Arena result) {
        try (Arena arena = problem.job.newArena()) {
            LongArray before = arena.rawLongs(problem.open.wordCount() + 1);
            before.set(0, 0);
            problem.sumWords((worker, first, count) -> {
                long tails = 0;
                for (int vertex = first; vertex != first + count; vertex++) {
                    tails += isSplit(vertex);
                }
                before.set((first >>> 6) + 1L, tails * DensestSubgraph.INTS_PER_SPLIT);
                return 0;
            });
            IntArray list = result.rawInts(before.accumulate(0, problem.open.wordCount()));
            LongArray listedWholes =
                    wholes == null ? null : result.rawLongs(list.length() / DensestSubgraph.INTS_PER_SPLIT);
            problem.sumWords((worker, first, count) -> {
                long at = before.get(first >>> 6);
                for (int vertex = first; vertex != first + count; vertex++) {
                    long split = splits.get(vertex);
                    if (isSplit(vertex) != 0) {
                        if (listedWholes != null && wholes != null) {
                            listedWholes.set(at / DensestSubgraph.INTS_PER_SPLIT, wholes.get(vertex));
                        }
                        list.set(at++, vertex);
                        list.set(at++, headOf(split));
                        list.set(at++, unitsOf(split));
                    }
                }
                return 0;
            });
            return new DensestSubgraph(set, weight, units, problem.tails, list, listedWholes);
        }
    }
}
