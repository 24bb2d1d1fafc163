package dev.vane.engine.paper;

import dev.vane.engine.memory.IntList;

/**
 * Goldberg and Tarjan's push-relabel, first in first out, with global relabelling. A label is at most the distance to a
 * vertex with room. Excess that reaches none is not sent back, since a minimum cut is known without that.
 */
final class FifoPushRelabel extends Reorientation {
    private static final int CUT_OFF = Integer.MAX_VALUE;

    private final VertexSet queue;
    private final IntList next;

    /** The slots that relabelling may still scan before exact labels are worth another search. */
    private long credit;

    FifoPushRelabel(PaperProblem problem, Digraph graph) {
        super(problem, graph);
        queue = problem.visited();
        next = new IntList(problem.arena());
    }

    @Override
    void maximizeFlow(int limit, IntList active) {
        credit = 0;
        while (!active.isEmpty()) {
            if (credit <= 0) {
                relabelAll(limit);
            }
            for (long index = 0; index < active.size(); index++) {
                discharge(active.get(index), limit);
            }
            problem.progress().advance(active.size());
            active.clear();
            active.drain(next);
        }
    }

    /** Pushes what the vertex's label allows; if excess is left, relabels it and queues it again. */
    private void discharge(int vertex, int limit) {
        if (labels.get(vertex) == CUT_OFF) {
            return;
        }
        while (graph.outDegree(vertex) > limit) {
            long slot = nextArc(vertex, labels.get(vertex) - 1);
            if (slot == graph.end(vertex)) {
                relabel(vertex);
                next.add(vertex);
                return;
            }
            graph.flip(vertex, slot);
            if (graph.outDegree(graph.neighbour(slot)) == limit + 1) {
                next.add(graph.neighbour(slot));
            }
        }
    }

    private void relabel(int vertex) {
        int lowest = CUT_OFF;
        long end = graph.end(vertex);
        for (long slot = graph.nextOut(graph.begin(vertex), end); slot < end; slot = graph.nextOut(slot + 1, end)) {
            lowest = Math.min(lowest, labels.get(graph.neighbour(slot)));
        }
        label(vertex, lowest >= graph.vertexCount() ? CUT_OFF : lowest + 1);
        credit -= end - graph.begin(vertex);
    }

    /** Breadth-first search against the edges, from all vertices with room. */
    private void relabelAll(int limit) {
        queue.clear();
        credit = 0;
        graph.forEachMember(vertex -> {
            boolean room = graph.outDegree(vertex) < limit;
            label(vertex, room ? 0 : CUT_OFF);
            credit += graph.outDegree(vertex);
            if (room) {
                queue.add(vertex);
            }
        });
        for (int place = 0; place < queue.size(); place++) {
            labelInNeighbours(queue.get(place));
        }
    }

    private void labelInNeighbours(int vertex) {
        for (long slot = graph.begin(vertex), end = graph.end(vertex); slot < end; slot++) {
            int neighbour = graph.neighbour(slot);
            if (!graph.leaves(slot) && graph.isMember(neighbour) && queue.add(neighbour)) {
                label(neighbour, labels.get(vertex) + 1);
            }
        }
    }
}
