package dev.vane.converter.generate;

import dev.vane.converter.build.EdgeSource.Sink;

/** Shapes on which a careless solver takes quadratic time. */
final class WorstCases {
    private static final int CHAIN_CLIQUE = 8;
    private static final int SPOT_CLIQUE = 12;
    private static final int SPOT_SPACING = 64;

    private WorstCases() {}

    static RuleGraph path(int vertices) {
        return RuleGraph.perEdge(vertices, vertices - 1L, (step, sink) -> sink.edge((int) step, (int) step + 1));
    }

    static RuleGraph cycle(int vertices) {
        return RuleGraph.perVertex(vertices, 1, (vertex, sink) -> sink.edge(vertex, (vertex + 1) % vertices));
    }

    /** Cliques of 8, each tied to the one before by 4 edges. At the optimum of 4, the whole chain has 4 free places. */
    static RuleGraph cliqueChain(int vertices) {
        return RuleGraph.perVertex(vertices, CHAIN_CLIQUE / 2.0, (vertex, sink) -> {
            int place = vertex % CHAIN_CLIQUE;
            linkBack(vertex, place, sink);
            if (vertex >= CHAIN_CLIQUE && place < CHAIN_CLIQUE / 2) {
                sink.edge(vertex, vertex - CHAIN_CLIQUE / 2);
            }
        });
    }

    /** A strip of triangles in which the first 12 of every 64 vertices form a clique. */
    static RuleGraph denseSpots(int vertices) {
        long spots = (vertices - 1L) / SPOT_SPACING + 1;
        long edges = 2L * vertices + spots * (SPOT_CLIQUE - 2) * (SPOT_CLIQUE - 3) / 2;
        return new RuleGraph(vertices, vertices, edges, (step, sink) -> {
            int vertex = (int) step;
            int place = vertex % SPOT_SPACING;
            linkBack(vertex, Math.min(vertex, place < SPOT_CLIQUE ? Math.max(2, place) : 2), sink);
        });
    }

    /** The most even complete bipartite graph with at most {@code edges} edges, but at least a star. */
    static RuleGraph bipartite(int vertices, long edges) {
        int small = 1;
        while (small < vertices / 2 && (small + 1L) * (vertices - small - 1) <= edges) {
            small++;
        }
        int firstLarge = small;
        long large = (long) vertices - small;
        return RuleGraph.perEdge(
                vertices,
                small * large,
                (step, sink) -> sink.edge((int) (step / large), firstLarge + (int) (step % large)));
    }

    /** Vertex v links to 2 sqrt(n / v) random lower ids, so that each prefix is denser than the next longer one. */
    static RuleGraph nestedCores(int vertices, Dice dice) {
        return RuleGraph.perVertex(vertices, 4, (vertex, sink) -> {
            int links = (int) (2 * Math.sqrt(vertices / (vertex + 1.0)));
            if (links >= vertex) {
                linkBack(vertex, vertex, sink);
                return;
            }
            Dice own = dice.fork(vertex);
            for (int link = 0; link < links; link++) {
                sink.edge(vertex, own.below(link, vertex));
            }
        });
    }

    private static void linkBack(int vertex, int count, Sink sink) {
        for (int distance = 1; distance <= count; distance++) {
            sink.edge(vertex, vertex - distance);
        }
    }
}
