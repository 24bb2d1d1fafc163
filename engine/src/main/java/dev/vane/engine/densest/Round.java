package dev.vane.engine.densest;

import java.util.concurrent.atomic.AtomicLong;

/**
 * What the threads share during one test of a density. It ends when each tree's excess or room has cancelled, or can be
 * seen to have no way to go.
 */
final class Round {
    /** That of the amounts that move. */
    final int sign;

    /** Without it, a tree that finds no lower label stays where it is. */
    final boolean mayRise;

    /** Whether several threads take part, so that trees must be held. */
    final boolean shared;

    final int highestLabel;

    /** The steps along paths, and the rises, that a thread may take beyond what its mergers pay for. */
    final long patience;

    /** The roots with the other sign. */
    final AtomicLong targets;

    /** Set when a path was too long. Its root has then been left out if the round is shared, and else its amount is halfway. */
    volatile boolean metLongPath;

    /** Set when trees have risen for too long. */
    volatile boolean needsLabels;

    /** Set while a thread has nothing to do. */
    volatile boolean hasIdleThread;

    Round(int sign, boolean mayRise, boolean shared, int highestLabel, long patience, long targets) {
        this.sign = sign;
        this.mayRise = mayRise;
        this.shared = shared;
        this.highestLabel = highestLabel;
        this.patience = patience;
        this.targets = new AtomicLong(targets);
    }

    boolean goesOn() {
        return targets.get() > 0 && !needsLabels;
    }
}
