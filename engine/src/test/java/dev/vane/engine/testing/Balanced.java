package dev.vane.engine.testing;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Solution;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Trace;
import dev.vane.engine.solver.SolverRun;
import java.util.ArrayDeque;
import java.util.BitSet;

/** Makes balanced orientations, and checks their proof on the heap. */
public final class Balanced {
    private Balanced() {}

    /** For graphs of any size. Returns null if the orientation is optimal and balanced, and has its true layers. */
    public static String faultIn(Csr graph, Solution orientation) {
        IntArray layers = orientation.layers().numbers();
        BitSet reached = new BitSet();
        ArrayDeque<Integer> queue = new ArrayDeque<>();
        for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
            long lack = layers.get(vertex) - orientation.tails().count(graph.begin(vertex), graph.end(vertex));
            if (lack == 0) {
                reached.set(vertex);
                queue.add(vertex);
            } else if (lack != 1) {
                return "vertex " + vertex + " lacks " + lack + " out-edges";
            }
        }
        while (!queue.isEmpty()) {
            int vertex = queue.remove();
            for (long slot = graph.begin(vertex); slot < graph.end(vertex); slot++) {
                int head = graph.neighbour(slot);
                if (orientation.tails().get(slot) && layers.get(head) < layers.get(vertex)) {
                    return "edge " + vertex + "-" + head + " points down";
                } else if (orientation.tails().get(slot)
                        && layers.get(head) == layers.get(vertex)
                        && !reached.get(head)) {
                    reached.set(head);
                    queue.add(head);
                }
            }
        }
        if (reached.cardinality() < graph.vertexCount()) {
            return "the layer of vertex " + reached.nextClearBit(0) + " is too high";
        }
        return graph.edgeCount() == 0 ? null : LargeShapes.faultIn(graph, orientation);
    }

    /** Runs the solver that is under test. */
    public static Solution solve(Csr graph, Job job, Trace trace, Arena result) {
        job.workers().forgoHeadStarts();
        try (SolverRun run = SolverRun.balanced(graph, job, trace, result)) {
            while (!run.done()) {
                run.step();
            }
            return run.orientation();
        }
    }
}
