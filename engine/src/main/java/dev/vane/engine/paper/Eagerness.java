package dev.vane.engine.paper;

/**
 * The parameters of the eager path search.
 *
 * @param layers how many out-degrees below the largest are searched too, or {@link #DYNAMIC}
 * @param eagerSize in a layer with fewer vertices than this, each may improve several times in a row
 * @param bfsFrom batched BFS finishes if the largest out-degree is still at least this, and otherwise DFS
 */
public record Eagerness(int layers, int eagerSize, int bfsFrom) {
    /** The square root of the largest out-degree at the start less the density. */
    public static final int DYNAMIC = -1;

    int layersFor(int maxOutDegree, double density) {
        return layers == DYNAMIC ? (int) Math.sqrt(maxOutDegree - density) : Math.min(layers, maxOutDegree);
    }
}
