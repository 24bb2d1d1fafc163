package dev.vane.engine.store;

/** The header fields and sections of a graph file. */
final class GraphLayout {
    static final int VERTICES_FIELD = 0;
    static final int EDGES_FIELD = 1;
    static final int ID_BYTES_FIELD = 2;
    static final int NAME_KIND_FIELD = 3;
    static final int FIRST_NAME_FIELD = 4;
    static final int HAS_LOOPS_FIELD = 5;
    static final int WEIGHT_EXPONENT_FIELD = 6;

    /** Older releases must refuse a multigraph or weights, and must read all other graphs. */
    static final int MULTIGRAPH_VERSION = 2;

    static final int WEIGHTED_VERSION = 3;

    static final int RANGE_NAMES = 0;
    static final int NUMBER_NAMES = 1;
    static final int TEXT_NAMES = 2;

    static final int OFFSETS = 1;
    static final int NEIGHBOURS = 2;
    static final int NAME_NUMBERS = 3;
    static final int NAME_OFFSETS = 4;
    static final int NAME_TEXT = 5;
    static final int WEIGHTS = 6;

    private GraphLayout() {}
}
