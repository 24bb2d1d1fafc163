package dev.vane.engine.store;

import dev.vane.engine.error.JobException;
import dev.vane.engine.run.Progress;
import java.io.File;
import java.nio.file.Path;

/** Says early that a disk is too small. */
public final class DiskSpace {
    private DiskSpace() {}

    /** Some network and FUSE file systems report no sizes at all, and are trusted. */
    public static long free(Path folder) {
        File disk = folder.toFile();
        return disk.getTotalSpace() == 0 ? Long.MAX_VALUE : disk.getUsableSpace();
    }

    public static boolean has(Path folder, long bytes) {
        return free(folder) >= bytes;
    }

    /** Refuses if fewer than {@code atLeast} bytes are free, and warns if fewer than {@code atMost} are. */
    public static void check(Path folder, String purpose, long atLeast, long atMost, Progress progress) {
        long free = free(folder);
        if (free >= atMost) {
            return;
        }
        String finding = folder + ": up to " + ((atMost >> 20) + 1) + " MiB are needed for " + purpose + ", but only "
                + (free >> 20) + " MiB are free";
        if (free < atLeast) {
            throw new JobException(JobException.Kind.IO, finding + "; make room or use another disk", null);
        }
        progress.warn(finding);
    }
}
