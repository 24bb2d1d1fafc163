package dev.vane.engine.paper;

import dev.vane.engine.memory.IntList;

/** Looks for improving paths: from a peak to a vertex with at least two out-edges fewer. */
@FunctionalInterface
interface PeakSearch {
    /**
     * Flips at most one path per peak, and returns how many. It returns 0 only if no peak has one.
     *
     * @param peaks all the vertices of the largest out-degree
     */
    long improve(IntList peaks);
}
