package dev.vane.engine.solver;

import dev.vane.engine.graph.SolverState;
import dev.vane.engine.graph.SolverState.LevelState;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.memory.BitArray;
import org.jspecify.annotations.Nullable;

/**
 * How far the solver is with one graph, and so what its bits mean. A checkpoint stores this.
 */
enum Stage {
    /** The bits hold nothing. */
    NEW(0),
    /** The early bounds are in; the bits hold nothing. */
    BOUNDED(1),
    /** The closed vertices have their final bits. */
    REDUCING(2),
    /** As {@link #REDUCING}, and the open part is being solved as a copy. */
    COPIED(3),
    /** From here on every edge has one direction. */
    DIRECTED(4),
    DONE(SolverState.LAST_STAGE);

    /** What checkpoints store. */
    final int number;

    Stage(int number) {
        this.number = number;
    }

    /** The numbers between those of the last two stages mean the same as the first of them. */
    static Stage numbered(int number) {
        return number == DONE.number ? DONE : values()[Math.min(number, DIRECTED.number)];
    }

    boolean hasBits() {
        return this != NEW && this != BOUNDED;
    }

    boolean hasClosed() {
        return this == REDUCING || this == COPIED;
    }

    LevelState save(Problem problem) {
        return new LevelState(number, hasBits() ? problem.tails : null, hasClosed() ? problem.open : null);
    }

    /** False if the state lacks what this stage needs, or is that of another copy. The problem's bits then hold nothing. */
    boolean restore(LevelState state, Problem problem) {
        return (!hasBits() || copy(state.tails(), problem.tails)) && (!hasClosed() || copy(state.open(), problem.open));
    }

    private static boolean copy(@Nullable BitArray source, BitArray target) {
        if (source == null || source.length() != target.length()) {
            return false;
        }
        source.copyTo(target);
        return true;
    }
}
