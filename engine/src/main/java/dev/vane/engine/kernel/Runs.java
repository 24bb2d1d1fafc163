package dev.vane.engine.kernel;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.Bits;

/**
 * The bits of a multigraph's runs. Any copy of an edge can stand for any other, so only the number of set bits in a run
 * matters. Before edges are turned, each run is <em>packed</em>: its set bits come first. The bit to set or to clear is
 * then found by a search, however long the run is.
 */
public final class Runs {
    private Runs() {}

    /** Work on one list, by the thread that owns its bits. */
    private interface ListTask {
        void run(int vertex, OwnedBits owned);
    }

    /** Leaves each loop one set bit. It has two while it is undecided, and peeling does not look for it. */
    public static void settleLoops(Problem problem) {
        Csr graph = problem.graph;
        if (graph.hasLoops()) {
            forEachList(problem, "directing loops", (vertex, owned) -> {
                int loops = graph.loopsAt(vertex);
                if (loops > 0) {
                    long first = graph.slotOf(vertex, vertex);
                    owned.setOnlyFirst(loops, first, first + 2L * loops);
                }
            });
            problem.trace.read(graph.vertexCount());
        }
    }

    public static void pack(Problem problem) {
        if (problem.graph.isMultigraph()) {
            forEachList(problem, "sorting repeated edges", (vertex, owned) -> pack(problem, vertex, owned));
            problem.trace.read(problem.graph.slotCount());
        }
    }

    private static void forEachList(Problem problem, String phase, ListTask task) {
        problem.changed();
        PerWorker<OwnedBits> owners = new PerWorker<>(problem.job, () -> new OwnedBits(problem));
        problem.sweep(phase, (worker, first, count) -> {
            OwnedBits owned = owners.of(worker);
            owned.take(first, first + count);
            for (int vertex = first; vertex != first + count; vertex++) {
                task.run(vertex, owned);
            }
            return 0;
        });
    }

    /** It looks at the neighbours only where a set bit follows a clear one. */
    private static void pack(Problem problem, int vertex, OwnedBits owned) {
        Csr graph = problem.graph;
        long begin = graph.begin(vertex);
        long end = graph.end(vertex);
        for (long from = begin; from + 1 < end; ) {
            long bits = problem.tails.window(from, end);
            long next = from + BitArray.WINDOW - 1;
            for (long rises = (bits >>> 1) & ~bits; rises != 0; rises = Bits.rest(rises)) {
                long slot = from + Bits.first(rises);
                if (graph.neighbour(slot) == graph.neighbour(slot + 1)) {
                    next = packRun(problem, slot, begin, end, owned);
                    break;
                }
            }
            from = next;
        }
    }

    /** Returns the end of the slot's run. */
    private static long packRun(Problem problem, long slot, long begin, long end, OwnedBits owned) {
        Csr graph = problem.graph;
        int neighbour = graph.neighbour(slot);
        long from = slot;
        while (from > begin && graph.neighbour(from - 1) == neighbour) {
            from--;
        }
        long to = slot + 2;
        while (to < end && graph.neighbour(to) == neighbour) {
            to++;
        }
        owned.setOnlyFirst(problem.tails.count(from, to), from, to);
        return to;
    }

    /** The slot whose bit is set to take one more edge of a packed run, given the run's first slot. */
    public static long slotToSet(Problem problem, int vertex, long first) {
        return problem.graph.isMultigraph()
                ? Problem.below(problem.packedTails.firstClear(vertex, first), problem.graph.slotCount())
                : first;
    }

    /** The slot whose bit is cleared to give up one edge of a packed run, given any of its slots whose bit is set. */
    public static long slotToClear(Problem problem, int vertex, long set) {
        return problem.graph.isMultigraph() ? problem.packedTails.afterSet(vertex, set) - 1 : set;
    }
}
