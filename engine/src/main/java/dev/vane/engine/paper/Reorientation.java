package dev.vane.engine.paper;

import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.IntList;

/**
 * A maximum flow in Kowalik's network. The source feeds each vertex with its out-edges above a limit, the sink takes
 * what a vertex lacks of the limit, and each edge carries one unit in its direction. Sending a unit turns the edge,
 * so the orientation is its own residual network and no other is built.
 */
abstract class Reorientation {
    final PaperProblem problem;
    final Digraph graph;

    /** Per vertex its distance label, and how many of its slots have been tried under that label. */
    final IntArray labels;

    private final IntArray tried;
    private final IntList overloaded;

    Reorientation(PaperProblem problem, Digraph graph) {
        this.problem = problem;
        this.graph = graph;
        labels = problem.arena().rawInts(graph.vertexCount());
        tried = problem.arena().rawInts(graph.vertexCount());
        overloaded = new IntList(problem.arena());
    }

    /** Moves excess until no vertex above the limit reaches one below it. May change the list. */
    abstract void maximizeFlow(int limit, IntList overloaded);

    /**
     * Returns whether every out-degree could be brought down to the limit. If not, the problem's visited set is the
     * source side of a minimum cut, which is denser than the limit, and the problem's bound has been raised above it.
     */
    final boolean reach(int limit) {
        graph.collectAbove(limit, overloaded);
        maximizeFlow(limit, overloaded);
        graph.collectAbove(limit, overloaded);
        if (overloaded.isEmpty()) {
            return true;
        }
        problem.visited().resetTo(overloaded);
        problem.bound().offerClosure(graph, problem.visited());
        return false;
    }

    final void label(int vertex, int label) {
        labels.set(vertex, label);
        tried.set(vertex, 0);
    }

    /** The first slot not yet ruled out whose edge leads to a vertex with this label, or the vertex's end. */
    final long nextArc(int vertex, int label) {
        long begin = graph.begin(vertex);
        long end = graph.end(vertex);
        long slot = graph.nextOut(begin + tried.get(vertex), end);
        while (slot < end && labels.get(graph.neighbour(slot)) != label) {
            slot = graph.nextOut(slot + 1, end);
        }
        tried.set(vertex, (int) (slot - begin));
        return slot;
    }
}
