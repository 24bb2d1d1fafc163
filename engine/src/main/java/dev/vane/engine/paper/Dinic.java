package dev.vane.engine.paper;

import dev.vane.engine.memory.IntList;

/** Dinic's algorithm: each phase labels the vertices by distance from the source, then blocks all shortest paths. */
final class Dinic extends Reorientation {
    private static final int UNUSED = -1;

    private final VertexSet queue;
    private final Trail trail;

    Dinic(PaperProblem problem, Digraph graph) {
        super(problem, graph);
        queue = problem.visited();
        trail = new Trail(graph, problem.arena());
        labels.fill(0, labels.length(), UNUSED);
    }

    @Override
    void maximizeFlow(int limit, IntList overloaded) {
        boolean sinkReached = true;
        while (sinkReached && !overloaded.isEmpty()) {
            sinkReached = labelUpToSink(limit, overloaded);
            if (sinkReached) {
                problem.progress().advance(sendBlockingFlow(limit, overloaded));
                graph.retainAbove(limit, overloaded);
            }
            for (int place = 0; place < queue.size(); place++) {
                labels.set(queue.get(place), UNUSED);
            }
        }
    }

    private boolean labelUpToSink(int limit, IntList overloaded) {
        queue.resetTo(overloaded);
        for (int place = 0; place < queue.size(); place++) {
            label(queue.get(place), 0);
        }
        boolean sinkReached = false;
        for (int place = 0; place < queue.size() && !sinkReached; ) {
            for (int levelEnd = queue.size(); place < levelEnd; place++) {
                sinkReached |= labelNeighbours(queue.get(place), limit);
            }
        }
        return sinkReached;
    }

    /** Returns whether one of them has room. */
    private boolean labelNeighbours(int vertex, int limit) {
        boolean room = false;
        long end = graph.end(vertex);
        for (long slot = graph.nextOut(graph.begin(vertex), end); slot < end; slot = graph.nextOut(slot + 1, end)) {
            int neighbour = graph.neighbour(slot);
            if (queue.add(neighbour)) {
                label(neighbour, labels.get(vertex) + 1);
                room |= graph.outDegree(neighbour) < limit;
            }
        }
        return room;
    }

    private long sendBlockingFlow(int limit, IntList overloaded) {
        long flow = 0;
        for (long index = 0; index < overloaded.size(); index++) {
            int source = overloaded.get(index);
            while (graph.outDegree(source) > limit && augment(source, limit)) {
                flow++;
            }
        }
        return flow;
    }

    private boolean augment(int source, int limit) {
        trail.startAt(source);
        for (int vertex = source; graph.outDegree(vertex) >= limit; vertex = trail.tip()) {
            long slot = nextArc(vertex, labels.get(vertex) + 1);
            if (slot < graph.end(vertex)) {
                trail.advance(slot);
            } else if (trail.hasEdges()) {
                labels.set(vertex, UNUSED);
                trail.retreat();
            } else {
                return false;
            }
        }
        trail.flip();
        return true;
    }
}
