package dev.vane.engine.testing;

import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test two workers, an arena and a folder. */
public abstract class WithJob {
    protected final Job job = Job.of(2);
    protected final Arena arena = job.newArena();

    @TempDir
    protected Path folder;

    @AfterEach
    final void release() {
        arena.close();
        job.close();
    }
}
