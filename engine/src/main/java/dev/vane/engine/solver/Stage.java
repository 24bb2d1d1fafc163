package dev.vane.engine.solver;

import dev.vane.engine.graph.SolverState;

/** How far the solver is with one graph. */
enum Stage {
    /** The bits hold nothing. */
    NEW(0),
    /** The early bounds are in; the bits hold nothing. */
    BOUNDED(1),
    /** The vertices that are not open have their final bits. */
    PEELING(2),
    /** As {@link #PEELING}, and the open part is being solved as a copy. */
    COPIED(3),
    /** From here on every edge has one direction. */
    DIRECTED(4),
    /** Sweeps and tables have done what they can. */
    RELIEVED(5),
    /** So have local searches. */
    SEARCHED(6),
    /** Only blocking flows are left to do. */
    FINISHING(7),
    DONE(SolverState.LAST_STAGE);

    /** What checkpoints store. */
    final int number;

    Stage(int number) {
        this.number = number;
    }

    static Stage numbered(int number) {
        for (Stage stage : values()) {
            if (stage.number == number) {
                return stage;
            }
        }
        throw new IllegalArgumentException("there is no stage " + number);
    }

    boolean hasBits() {
        return this != NEW && this != BOUNDED;
    }
}
