package dev.vane.engine.paper;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Witness;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.run.Progress;

/**
 * Charikar's 2-approximation: removes a vertex of least degree until none is left, and lets it take its remaining
 * edges. When a vertex takes {@code d} edges, what remains has a density of at least {@code d / 2}, so the densest
 * remainder proves at least half of the largest out-degree. Linear time, 12 bytes per vertex.
 *
 * <p>The bucket queue is one array sorted by degree: a vertex moves down a bucket by swapping with its bucket's first.
 */
final class LeastDegreePeeling {
    private static final int PROGRESS_STEP = 1 << 16;

    private final Csr graph;
    private final BitArray tails;
    private final IntArray order;
    private final IntArray bucketStarts;

    /** Per vertex its remaining degree and its place in the order, side by side to share a cache line. */
    private final IntArray entries;

    /** Peels the graph, sets the bits of the cleared {@code tails}, and offers the densest remainder to the bound. */
    LeastDegreePeeling(Csr graph, BitArray tails, BestWitness bound, Arena arena, Progress progress) {
        this.graph = graph;
        this.tails = tails;
        order = arena.rawInts(graph.vertexCount());
        entries = arena.rawInts(2L * graph.vertexCount());
        bucketStarts = arena.ints(maxDegree(graph) + 1L);
        progress.phase("peeling", graph.vertexCount());
        sortByDegree();
        removeAll(progress);
        offerDensestRemainder(bound);
    }

    private static int maxDegree(Csr graph) {
        int largest = 0;
        for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
            largest = Math.max(largest, graph.degree(vertex));
        }
        return largest;
    }

    private void sortByDegree() {
        for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
            bucketStarts.set(graph.degree(vertex), bucketStarts.get(graph.degree(vertex)) + 1);
        }
        for (long degree = 1; degree < bucketStarts.length(); degree++) {
            bucketStarts.set(degree, bucketStarts.get(degree) + bucketStarts.get(degree - 1));
        }
        for (int vertex = graph.vertexCount() - 1; vertex >= 0; vertex--) {
            int degree = graph.degree(vertex);
            bucketStarts.set(degree, bucketStarts.get(degree) - 1);
            entries.set(2L * vertex, degree);
            put(vertex, bucketStarts.get(degree));
        }
    }

    private void removeAll(Progress progress) {
        for (int place = 0; place < graph.vertexCount(); place++) {
            remove(place);
            if (place % PROGRESS_STEP == PROGRESS_STEP - 1) {
                progress.advance(PROGRESS_STEP);
            }
        }
    }

    private void remove(int place) {
        int vertex = order.get(place);
        int remaining = degreeOf(vertex);
        bucketStarts.set(remaining, place + 1);
        for (long slot = graph.begin(vertex), end = graph.end(vertex); remaining > 0 && slot < end; slot++) {
            int neighbour = graph.neighbour(slot);
            if (placeOf(neighbour) > place) {
                tails.set(slot);
                moveDown(neighbour);
                remaining--;
            }
        }
    }

    private void moveDown(int vertex) {
        int degree = degreeOf(vertex);
        int first = bucketStarts.get(degree);
        put(order.get(first), placeOf(vertex));
        put(vertex, first);
        bucketStarts.set(degree, first + 1);
        entries.set(2L * vertex, degree - 1);
    }

    private void offerDensestRemainder(BestWitness bound) {
        int vertices = graph.vertexCount();
        int bestSize = 0;
        long bestEdges = 0;
        long best = 0;
        long edges = 0;
        for (int place = vertices - 1; place >= 0; place--) {
            edges += takenAt(place);
            if (edges > best * (vertices - place)) {
                bestSize = vertices - place;
                bestEdges = edges;
                best = Witness.boundOf(edges, bestSize);
            }
        }
        bound.offer(bestSize, bestEdges, index -> order.get(vertices - 1 - index));
    }

    /** How many vertices went before the first that had more than {@code limit} edges left. */
    int removedUpTo(int limit) {
        int place = 0;
        while (place < graph.vertexCount() && takenAt(place) <= limit) {
            place++;
        }
        return place;
    }

    /** The largest out-degree among the first {@code removed} vertices. */
    int maxOutDegree(int removed) {
        int largest = 0;
        for (int place = 0; place < removed; place++) {
            largest = Math.max(largest, takenAt(place));
        }
        return largest;
    }

    /** Sets the bits of all but the first {@code removed} vertices, and returns the number of edges among them. */
    long markRemainder(int removed, BitArray members) {
        long edges = 0;
        for (int place = removed; place < graph.vertexCount(); place++) {
            members.set(order.get(place));
            edges += takenAt(place);
        }
        return edges;
    }

    private int takenAt(int place) {
        return degreeOf(order.get(place));
    }

    private int degreeOf(int vertex) {
        return entries.get(2L * vertex);
    }

    private int placeOf(int vertex) {
        return entries.get(2L * vertex + 1);
    }

    private void put(int vertex, int place) {
        order.set(place, vertex);
        entries.set(2L * vertex + 1, place);
    }
}
