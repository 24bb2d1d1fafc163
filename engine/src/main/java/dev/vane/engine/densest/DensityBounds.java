package dev.vane.engine.densest;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Density;
import dev.vane.engine.graph.WeightUnit;

/** What is proven about the highest density so far, for a run that may be stopped. */
public final class DensityBounds {
    private Density lower;
    private long lowerVertices;
    private double upper;

    /** No set of a simple graph is denser than a clique with all the edges. */
    public DensityBounds(Csr graph) {
        lower = Density.of(graph.edgeCount(), graph.vertexCount());
        lowerVertices = graph.vertexCount();
        upper = graph.isWeighted()
                ? (double) WeightUnit.MAX_TOTAL
                : graph.isMultigraph()
                        ? (double) graph.edgeCount()
                        : Math.ceil((Math.sqrt(8.0 * (double) graph.edgeCount() + 1) - 1) / 4);
    }

    /** For a part of a graph of which nothing is known yet. */
    DensityBounds() {
        lower = new Density(0, 1);
        upper = Double.POSITIVE_INFINITY;
    }

    /** The density of some set, in units of weight. */
    public Density lower() {
        return lower;
    }

    /** The size of that set. */
    long lowerVertices() {
        return lowerVertices;
    }

    public double upper() {
        return upper;
    }

    /** Notes a set with these counts. */
    void raise(long weight, long vertices) {
        Density density = Density.of(weight, vertices);
        if (density.exceeds(lower)) {
            lower = density;
            lowerVertices = vertices;
        }
    }

    /** Notes that the edges can be shared so that no vertex gets more than this. */
    void cap(double load) {
        upper = Math.min(upper, load);
    }
}
