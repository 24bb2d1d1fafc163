package dev.vane.engine.solver;

/** An order of the open vertices in layers, which are numbered from 1. It tells a search which way is onward. */
interface Ranking {
    int UNREACHED = 0;

    int layerOf(int vertex);

    /** True if the open vertex is in a later layer or not reached yet. */
    boolean isPast(int vertex, int layer);
}
