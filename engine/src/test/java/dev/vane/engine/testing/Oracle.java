package dev.vane.engine.testing;

import java.util.List;
import org.jgrapht.Graph;
import org.jgrapht.alg.flow.PushRelabelMFImpl;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleDirectedWeightedGraph;

/** The right answer, by methods that share nothing with the solvers. */
public final class Oracle {
    private static final int BRUTE_FORCE_VERTICES = 14;
    private static final int SOURCE = -1;
    private static final int SINK = -2;

    private Oracle() {}

    /** The smallest possible largest out-degree. */
    public static int pseudoarboricity(SmallGraph graph) {
        return graph.vertexCount() <= BRUTE_FORCE_VERTICES ? byBruteForce(graph) : byMaximumFlow(graph);
    }

    /** The largest density of any vertex set, rounded up. */
    static int byBruteForce(SmallGraph graph) {
        int[] higherNeighbours = new int[graph.vertexCount()];
        graph.edges().forEach(edge -> higherNeighbours[edge[0]] |= 1 << edge[1]);
        int best = 0;
        for (int set = 1; set < 1 << graph.vertexCount(); set++) {
            int inside = 0;
            for (int rest = set; rest != 0; rest &= rest - 1) {
                inside += Integer.bitCount(higherNeighbours[Integer.numberOfTrailingZeros(rest)] & set);
            }
            best = Math.max(best, -Math.floorDiv(-inside, Integer.bitCount(set)));
        }
        return best;
    }

    static int byMaximumFlow(SmallGraph graph) {
        List<int[]> edges = graph.edges();
        if (edges.isEmpty()) {
            return 0;
        }
        int tooLow = (edges.size() - 1) / graph.vertexCount();
        int step = 1;
        while (!fits(edges, graph.vertexCount(), tooLow + step)) {
            tooLow += step;
            step *= 2;
        }
        for (step /= 2; step > 0; step /= 2) {
            if (!fits(edges, graph.vertexCount(), tooLow + step)) {
                tooLow += step;
            }
        }
        return tooLow + 1;
    }

    /** Whether each edge can send one unit through one of its ends, when a vertex passes at most {@code limit}. */
    private static boolean fits(List<int[]> edges, int vertices, int limit) {
        Graph<Integer, DefaultWeightedEdge> network = new SimpleDirectedWeightedGraph<>(DefaultWeightedEdge.class);
        network.addVertex(SOURCE);
        network.addVertex(SINK);
        for (int vertex = 0; vertex < vertices; vertex++) {
            network.addVertex(vertex);
            network.setEdgeWeight(network.addEdge(vertex, SINK), limit);
        }
        int node = vertices;
        for (int[] edge : edges) {
            network.addVertex(node);
            network.addEdge(SOURCE, node);
            network.addEdge(node, edge[0]);
            network.addEdge(node, edge[1]);
            node++;
        }
        return Math.round(new PushRelabelMFImpl<>(network).calculateMaximumFlow(SOURCE, SINK)) == edges.size();
    }
}
