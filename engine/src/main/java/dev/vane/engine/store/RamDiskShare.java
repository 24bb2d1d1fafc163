package dev.vane.engine.store;

import dev.vane.engine.error.JobException;
import dev.vane.engine.memory.MemoryBudget;
import dev.vane.engine.memory.MemoryLimit;
import dev.vane.engine.run.Host;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What one file on a tmpfs takes from the memory of its job, which the system ends without a word if it passes its limit. */
public final class RamDiskShare {
    /** Finding the kind of a file system takes longer than writing so much. */
    private static final long UNCOUNTED_BYTES = 4 << 20;

    private final Path folder;
    private @Nullable Boolean inMemory;
    private long lowest = Long.MAX_VALUE;
    private long highest;
    private long counted;

    public RamDiskShare(Path folder) {
        this.folder = folder;
    }

    public static boolean isInMemory(Path folder) {
        try {
            return Set.of("tmpfs", "ramfs").contains(Files.getFileStore(folder).type());
        } catch (IOException unknown) {
            return false;
        }
    }

    /** Call it before writing these bytes. Refuses them if the job cannot hold them. */
    public synchronized void cover(long from, long to) {
        lowest = Math.min(lowest, from);
        highest = Math.max(highest, to);
        if (inMemory == null && highest - lowest > UNCOUNTED_BYTES) {
            inMemory = isInMemory(folder);
        }
        if (Boolean.TRUE.equals(inMemory) && highest - lowest > counted) {
            MemoryLimit limit = Host.current().memory();
            if (!limit.allows(recount())) {
                throw JobException.outOfMemory("not enough memory: " + folder
                        + " is a tmpfs, so its files count as memory, and " + limit.owner() + " only "
                        + (limit.bytes() >> 20) + " MiB; let --scratch and -o name folders on a disk");
            }
        }
    }

    public synchronized void truncate(long length) {
        highest = Math.min(highest, length);
        if (counted > 0) {
            recount();
        }
    }

    private long recount() {
        long before = counted;
        counted = Math.max(0, highest - lowest);
        return MemoryBudget.holdInFiles(counted - before);
    }
}
