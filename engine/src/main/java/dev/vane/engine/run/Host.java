package dev.vane.engine.run;

import com.sun.management.OperatingSystemMXBean;
import dev.vane.engine.memory.MemoryLimit;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The processors and the memory that this process may use, from Slurm's variables, its cgroups and the machine. */
public final class Host {
    public static final int MAX_THREADS = 4096;

    private static final long NO_LIMIT = Long.MAX_VALUE;

    private static final String SLURM = "Slurm gives this job";
    private static final long FRESH_NANOS = 1_000_000_000L;
    private static volatile @Nullable Host latest;

    private final long madeAt = System.nanoTime();
    private final MemoryLimit memory;
    private final long cpuQuota;
    private final Map<String, String> environment;
    private final File root;
    private final String[] groups;

    /** Reads {@code proc} and {@code sys} under {@code root}. */
    Host(Map<String, String> environment, File root) {
        this.environment = environment;
        this.root = root;
        groups = read("proc/self/cgroup").split("\n", -1);
        cpuQuota = tightest("cpu", this::processorsOf);
        memory = slurmLimit()
                .orTighter(new MemoryLimit(machineMemory(), "this machine has", "use one with {} MiB"))
                .orTighter(new MemoryLimit(
                        tightest("memory", this::bytesOf),
                        "the cgroup of this job or container allows",
                        "ask for a limit of {} MiB"));
    }

    /** Reading the limits takes longer than a tiny job, so a process that runs many looks again only each second. */
    public static Host current() {
        Host host = latest;
        if (host == null || System.nanoTime() - host.madeAt > FRESH_NANOS) {
            host = new Host(System.getenv(), new File("/"));
            latest = host;
        }
        return host;
    }

    public int threads() {
        long granted = variable("SLURM_CPUS_PER_TASK");
        return (int) Math.min(
                Math.min(MAX_THREADS, cpuQuota),
                granted <= Integer.MAX_VALUE ? granted : Runtime.getRuntime().availableProcessors());
    }

    /** Java itself ignores {@code TMPDIR}, which is how schedulers name a node's disk. */
    public Path temporaryFolder() {
        String named = environment.getOrDefault("TMPDIR", "");
        return Path.of(
                !named.isEmpty() && new File(named).isDirectory() ? named : System.getProperty("java.io.tmpdir"));
    }

    /** The tightest of all limits. */
    public MemoryLimit memory() {
        return memory;
    }

    private MemoryLimit slurmLimit() {
        long perCpu = variable("SLURM_MEM_PER_CPU");
        // With both set, one was inherited from the submitting job. Memory per node is the more usual request.
        if (perCpu == NO_LIMIT) {
            return new MemoryLimit(times(variable("SLURM_MEM_PER_NODE"), 1 << 20), SLURM, "ask for --mem={}M");
        }
        long granted = Math.min(variable("SLURM_CPUS_PER_TASK"), variable("SLURM_CPUS_ON_NODE"));
        long cpus = granted == NO_LIMIT ? 1 : granted;
        return new MemoryLimit(
                times(times(perCpu, cpus), 1 << 20), MemoryLimit.JVM_BYTES, SLURM, "ask for --mem-per-cpu={}M", cpus);
    }

    /** The limit that one cgroup sets. */
    private interface GroupLimit {
        long of(String folder, boolean isVersion2);
    }

    /** A parent's limit binds too, which Java misses, and in a container only the top of the path may be visible. */
    private long tightest(String controller, GroupLimit setting) {
        long limit = NO_LIMIT;
        for (String line : groups) {
            String[] fields = line.split(":", 3);
            if (fields.length == 3
                    && (fields[1].isEmpty() || ("," + fields[1] + ",").contains("," + controller + ","))) {
                String mount = fields[1].isEmpty() ? "sys/fs/cgroup" : "sys/fs/cgroup/" + controller;
                for (int end = fields[2].length(); end >= 0; end = fields[2].lastIndexOf('/', end - 1)) {
                    limit = Math.min(limit, setting.of(mount + fields[2].substring(0, end), fields[1].isEmpty()));
                }
            }
        }
        return limit;
    }

    private long bytesOf(String group, boolean isVersion2) {
        return isVersion2
                ? Math.min(positive(read(group + "/memory.max")), positive(read(group + "/memory.high")))
                : positive(read(group + "/memory.limit_in_bytes"));
    }

    /** A quota is a time in each period. */
    private long processorsOf(String group, boolean isVersion2) {
        String setting = isVersion2
                ? read(group + "/cpu.max")
                : read(group + "/cpu.cfs_quota_us") + " " + read(group + "/cpu.cfs_period_us");
        int blank = Math.max(0, setting.indexOf(' '));
        long quota = positive(setting.substring(0, blank));
        long period = positive(setting.substring(blank));
        return quota == NO_LIMIT || period == NO_LIMIT ? NO_LIMIT : (quota - 1) / period + 1;
    }

    private long machineMemory() {
        String table = read("proc/meminfo");
        if (table.startsWith("MemTotal:") && table.contains("kB")) {
            return times(positive(table.substring("MemTotal:".length(), table.indexOf("kB"))), 1 << 10);
        }
        return Portable.machineMemory();
    }

    private long variable(String name) {
        return positive(environment.getOrDefault(name, ""));
    }

    /** Anything but a positive number sets no limit: "max" in a cgroup, 0 in Slurm. */
    private static long positive(String text) {
        try {
            long number = text.isEmpty() ? 0 : Long.parseLong(text.trim());
            return number > 0 ? number : NO_LIMIT;
        } catch (NumberFormatException noNumber) {
            return NO_LIMIT;
        }
    }

    private static long times(long count, long unit) {
        return count > NO_LIMIT / unit ? NO_LIMIT : count * unit;
    }

    /** Empty if the file cannot be read. */
    private String read(String name) {
        try (InputStream stream = new FileInputStream(new File(root, name))) {
            return new String(stream.readNBytes(1 << 13), StandardCharsets.ISO_8859_1);
        } catch (IOException absent) {
            return "";
        }
    }

    /** For systems without {@code /proc}. A class of its own, since the management beans are slow to load. */
    private static final class Portable {
        static long machineMemory() {
            return ManagementFactory.getOperatingSystemMXBean() instanceof OperatingSystemMXBean system
                    ? system.getTotalMemorySize()
                    : NO_LIMIT;
        }
    }
}
