package dev.vane.engine.paper;

import dev.vane.engine.graph.Csr;

/**
 * What happens before an exact algorithm starts.
 *
 * @param reduceAbove the 2-approximation reduces graphs with more edges per vertex than this
 * @param fastImprove whether FastImprove runs on the starting orientation
 */
public record Preparation(double reduceAbove, boolean fastImprove) {
    public static final double ALWAYS = 0;
    public static final double NEVER = Double.POSITIVE_INFINITY;

    boolean reduces(Csr graph) {
        return graph.edgeCount() > reduceAbove * graph.vertexCount();
    }

    /** Gives the members their first orientation. */
    void orient(Digraph graph) {
        graph.orientDownwards();
        if (fastImprove) {
            FastImprove.run(graph);
        }
    }
}
