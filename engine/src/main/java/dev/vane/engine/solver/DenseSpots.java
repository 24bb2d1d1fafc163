package dev.vane.engine.solver;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.BitArray;

/**
 * Tells from a few lists whether a graph without hubs has dense spots, since looking for them costs two passes. In such
 * a spot the neighbours of a high degree have high degrees too; around one that is high by chance they have the usual.
 */
final class DenseSpots {
    private static final int SAMPLED_VERTICES = 63;
    private static final double STRIKING_RATIO = 1.2;

    private DenseSpots() {}

    /** Overwrites {@code scratch}, a set of vertices. */
    static boolean seemToExist(Csr graph, DegreeClasses degrees, BitArray scratch) {
        int left = MemoryPlan.placesToSample(graph, true, SAMPLED_VERTICES);
        int least = DegreeClasses.COUNT - 1;
        while (least > 1 && degrees.sizeFrom(least) < left / 2) {
            least--;
        }
        double striking = STRIKING_RATIO * degrees.meanNeighbourDegree();
        // The classes above the least are few, and come first so that they are sure to be seen.
        for (int degreeClass : new int[] {least + 1, least}) {
            degrees.select(degreeClass, scratch);
            long end = scratch.length();
            for (long vertex = scratch.nextSet(0, end); vertex < end && left > 0; left--) {
                if (meanDegreeAround((int) vertex, graph, degrees) > striking) {
                    return true;
                }
                vertex = scratch.nextSet(vertex + 1, end);
            }
        }
        return false;
    }

    private static double meanDegreeAround(int vertex, Csr graph, DegreeClasses degrees) {
        long sum = 0;
        for (long slot = graph.begin(vertex); slot < graph.end(vertex); slot++) {
            sum += DegreeClasses.leastDegree(degrees.bytes().get(graph.neighbour(slot)));
        }
        return (double) sum / graph.degree(vertex);
    }
}
