package dev.vane.engine.solver;

/** How far the solver is with one graph. Checkpoints store the ordinal, so new stages go to the end. */
enum Stage {
    /** The bits hold nothing. */
    NEW,
    /** The early bounds are in; the bits hold nothing. */
    BOUNDED,
    /** The vertices that are not open have their final bits. */
    PEELING,
    /** As {@link #PEELING}, and the open part is being solved as a copy. */
    COPIED,
    /** From here on every edge has one direction. */
    DIRECTED,
    RELIEVED,
    SEARCHED,
    /** Only blocking flows are left to do. */
    FINISHING,
    DONE
}
