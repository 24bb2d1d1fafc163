package dev.vane.engine.testing;

import dev.vane.engine.run.Machine;
import java.nio.file.Path;

/** Machines on which small graphs take the paths of very large ones. */
public final class Machines {
    /** Less than the solver sets aside for the JVM, so that no graph fits beside it. */
    public static final long TOO_SMALL_TO_CACHE = 200L << 20;

    private static final long TINY_CACHE = 32;

    private Machines() {}

    public static Machine tooSmallToCache(Path scratch) {
        return new Machine(TOO_SMALL_TO_CACHE, scratch);
    }

    public static Machine of(boolean streaming, boolean tinyCache, Path scratch) {
        long memory = streaming ? TOO_SMALL_TO_CACHE : Long.MAX_VALUE;
        return tinyCache ? new Machine(memory, scratch, TINY_CACHE) : new Machine(memory, scratch);
    }
}
