package dev.vane.engine.testing;

import dev.vane.engine.run.Machine;
import java.nio.file.Path;

/** Machines on which small graphs take the paths of very large ones. */
public final class Machines {
    /** Less than the solver sets aside for the JVM, so that no graph fits beside it. */
    public static final long TOO_SMALL_TO_CACHE = 200L << 20;

    private Machines() {}

    public static Machine tooSmallToCache(Path scratch) {
        return new Machine(TOO_SMALL_TO_CACHE, scratch);
    }

    /** With many processors, so that each thread gets a strip. */
    public static Machine of(boolean streaming, Path scratch) {
        return new Machine(streaming ? TOO_SMALL_TO_CACHE : Long.MAX_VALUE, scratch, 64);
    }
}
