package dev.vane.engine.store;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Names temporary files after the process that owns them, so that a later run can tell what a killed one left.
 *
 * <p>File locks would not do: they are lost when a second descriptor is closed, and on some cluster file systems they
 * hold on one node only. So a file goes when its process is known to have ended, which can be seen only from the same
 * machine, or when it has not been written to for a week.
 */
public final class TemporaryNames {
    private static final String PREFIX = ".vane-";
    private static final Duration ABANDONED_AFTER = Duration.ofDays(7);
    private static final String ENDED = "";
    private static final String UNKNOWN = "0";

    /** In /proc/PID/stat, counted from the first field after the command's name. */
    private static final int START_TIME_FIELD = 19;

    private static final int MOST_REMEMBERED_FOLDERS = 1000;
    private static final Set<Path> RECLAIMED = ConcurrentHashMap.newKeySet();
    private static final String PID = Long.toString(ProcessHandle.current().pid());
    private static final String MACHINE = machine();
    private static final String OWNER = MACHINE + "-" + PID + "-" + startTimeOf(PID);

    private TemporaryNames() {}

    /** A new name in the folder. The first call for a folder also deletes what killed runs left there. */
    public static Path newIn(Path folder, String suffix) {
        if (RECLAIMED.size() > MOST_REMEMBERED_FOLDERS) {
            RECLAIMED.clear();
        }
        if (RECLAIMED.add(folder)) {
            reclaim(folder);
        }
        return folder.resolve(PREFIX + OWNER + "-"
                + Long.toHexString(ThreadLocalRandom.current().nextLong()) + suffix);
    }

    /** Deletes what killed runs left in the folder. */
    public static void reclaim(Path folder) {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
            for (Path file : files) {
                if (isLeftOver(file)) {
                    file.toFile().delete();
                }
            }
        } catch (IOException | DirectoryIteratorException unlisted) {
            // Tidying is optional. If the folder is really unusable, creating the file says so.
        }
    }

    private static boolean isLeftOver(Path file) {
        String name = String.valueOf(file.getFileName());
        if (!name.startsWith(PREFIX) || !name.matches("\\.vane-\\p{XDigit}+-\\d+-\\d+-\\p{XDigit}+\\.(part|scratch)")) {
            return false;
        }
        String[] parts = name.split("-", -1);
        if (parts[1].equals(MACHINE) && !parts[3].equals(UNKNOWN)) {
            String startTime = startTimeOf(parts[2]);
            return !startTime.equals(parts[3]) && !startTime.equals(UNKNOWN);
        }
        long modified = file.toFile().lastModified();
        return modified > 0
                && Instant.ofEpochMilli(modified).plus(ABANDONED_AFTER).isBefore(Instant.now());
    }

    /** Together with the id, which is used again, the start time identifies a process. */
    private static String startTimeOf(String pid) {
        try {
            String stat = Files.readString(Path.of("/proc", pid, "stat"), StandardCharsets.ISO_8859_1);
            String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
            return fields[0].equals("Z") ? ENDED : fields[START_TIME_FIELD];
        } catch (NoSuchFileException gone) {
            return pid.equals(PID) ? UNKNOWN : ENDED;
        } catch (IOException unreadable) {
            return UNKNOWN;
        }
    }

    /** Equal only for processes that are sure to see each other: the same boot, process namespace and user. */
    private static String machine() {
        try {
            String boot = Files.readString(Path.of("/proc/sys/kernel/random/boot_id"));
            String view = Files.readSymbolicLink(Path.of("/proc/self/ns/pid")) + " " + System.getProperty("user.name");
            if (Files.readSymbolicLink(Path.of("/proc/self")).toString().equals(PID)) {
                return boot.strip().replace("-", "") + Integer.toHexString(view.hashCode());
            }
        } catch (IOException noProc) {
            // Then no other process counts as being on this machine.
        }
        return Long.toHexString(ThreadLocalRandom.current().nextLong());
    }
}
