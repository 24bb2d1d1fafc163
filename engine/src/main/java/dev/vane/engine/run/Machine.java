package dev.vane.engine.run;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * What a job may use beyond its memory budget.
 *
 * @param memoryLimit all the memory that it has, which the page cache of its mapped files must share
 * @param scratch a folder for temporary files, if there is one
 * @param processors how many threads can really work at once
 */
public record Machine(long memoryLimit, @Nullable Path scratch, int processors) {
    public static final Machine UNLIMITED = new Machine(Long.MAX_VALUE, null);

    public Machine(long memoryLimit, @Nullable Path scratch) {
        this(memoryLimit, scratch, Runtime.getRuntime().availableProcessors());
    }

    /** The most that faster layouts may take under any budget, since a job that passes its limit is killed. */
    public long safeBytes() {
        return memoryLimit / 4 * 3;
    }
}
