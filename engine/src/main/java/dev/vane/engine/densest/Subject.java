package dev.vane.engine.densest;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import org.jspecify.annotations.Nullable;

/**
 * An oriented graph whose densest subgraph is to be found: the input, or a smaller or renumbered copy of it.
 *
 * @param keys if there are any, a list of more than two slots ascends by those of the neighbours and not by their ids
 * @param hidden if there are any, each vertex stands for so many more, and for as many more edges
 */
record Subject(
        Problem problem, @Nullable IntArray keys, @Nullable IntArray hidden) {
    private static final int SCANNED_SLOTS = 16;

    /** The first slot of an edge that is known from the neighbour's list. */
    long slot(int vertex, int neighbour) {
        Csr graph = problem.graph;
        if (keys == null) {
            return Problem.slotOfEdge(graph, vertex, neighbour);
        }
        long low = graph.begin(vertex);
        long end = graph.end(vertex);
        for (long high = end; high - low > SCANNED_SLOTS; ) {
            long middle = (low + high) >>> 1;
            if (keys.get(graph.neighbour(middle)) >= keys.get(neighbour)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        while (graph.neighbour(Problem.below(low, end)) != neighbour) {
            low++;
        }
        return low;
    }

    int hiddenIn(int vertex) {
        return hidden == null ? 0 : hidden.get(vertex);
    }

    /** The hidden counts in the order of these ids. */
    @Nullable
    IntArray hiddenAt(IntArray ids, Arena arena) {
        if (hidden == null) {
            return null;
        }
        IntArray counts = arena.rawInts(ids.length());
        for (long index = 0; index < ids.length(); index++) {
            counts.set(index, hidden.get(ids.get(index)));
        }
        return counts;
    }

    long hiddenIn(BitArray vertices) {
        IntArray counts = hidden;
        return counts == null
                ? 0
                : problem.sumWords((worker, first, count) -> counts.sumAt(first, vertices.word(first >>> 6)));
    }
}
