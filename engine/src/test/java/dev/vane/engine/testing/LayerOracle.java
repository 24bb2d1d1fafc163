package dev.vane.engine.testing;

import dev.vane.engine.graph.Csr;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.alg.flow.DinicMFImpl;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleDirectedWeightedGraph;

/** Layers straight from their definition, by a method that shares nothing with the solver. */
public final class LayerOracle {
    private static final int SOURCE = -1;
    private static final int SINK = -2;

    private LayerOracle() {}

    /** One maximum flow for each layer. */
    public static int[] layers(Csr graph) {
        int[] layers = new int[graph.vertexCount()];
        for (int layer = 1; ; layer++) {
            List<Integer> members = smallestBestSet(graph, layer - 1);
            if (members.isEmpty()) {
                return layers;
            }
            for (int vertex : members) {
                layers[vertex] = layer;
            }
        }
    }

    /** The smallest set with the most edges inside, less a price for each vertex. It is the source's side of a least cut. */
    private static List<Integer> smallestBestSet(Csr graph, int price) {
        Graph<Integer, DefaultWeightedEdge> network = new SimpleDirectedWeightedGraph<>(DefaultWeightedEdge.class);
        IntStream.range(SINK, graph.vertexCount()).forEach(network::addVertex);
        int pair = graph.vertexCount();
        for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
            network.setEdgeWeight(network.addEdge(vertex, SINK), price);
            for (long slot = graph.begin(vertex), end = slot; slot < graph.end(vertex); slot = end) {
                int other = graph.neighbour(slot);
                while (end < graph.end(vertex) && graph.neighbour(end) == other) {
                    end++;
                }
                if (other <= vertex) {
                    long copies = other == vertex ? (end - slot) / 2 : end - slot;
                    network.addVertex(pair);
                    network.setEdgeWeight(network.addEdge(SOURCE, pair), (double) copies);
                    for (int taker : new HashSet<>(List.of(vertex, other))) {
                        network.setEdgeWeight(network.addEdge(pair, taker), (double) copies + 1);
                    }
                    pair++;
                }
            }
        }
        DinicMFImpl<Integer, DefaultWeightedEdge> flow = new DinicMFImpl<>(network);
        flow.calculateMinCut(SOURCE, SINK);
        return flow.getSourcePartition().stream()
                .filter(node -> node >= 0 && node < graph.vertexCount())
                .toList();
    }
}
