package dev.vane.engine.paper;

/** The paper's Algorithm 3: one pass that turns each edge whose tail has at least two out-edges more than its head. */
final class FastImprove {
    private FastImprove() {}

    static void run(Digraph graph) {
        graph.forEachMember(vertex -> {
            giveEdges(graph, vertex);
            takeEdges(graph, vertex);
        });
    }

    private static void giveEdges(Digraph graph, int vertex) {
        long end = graph.end(vertex);
        for (long slot = graph.nextOut(graph.begin(vertex), end); slot < end; slot = graph.nextOut(slot + 1, end)) {
            if (graph.outDegree(graph.neighbour(slot)) < graph.outDegree(vertex) - 1) {
                graph.flip(vertex, slot);
            }
        }
    }

    /** A neighbour that is no member counts as having no out-edges, so it keeps its edge. */
    private static void takeEdges(Digraph graph, int vertex) {
        for (long slot = graph.begin(vertex), end = graph.end(vertex); slot < end; slot++) {
            if (graph.outDegree(graph.neighbour(slot)) - 1 > graph.outDegree(vertex) && !graph.leaves(slot)) {
                graph.flipIncoming(vertex, slot);
            }
        }
    }
}
