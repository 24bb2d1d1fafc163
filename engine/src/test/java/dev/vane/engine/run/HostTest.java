package dev.vane.engine.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vane.engine.memory.MemoryBudget;
import dev.vane.engine.memory.MemoryLimit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HostTest {
    private static final long GIB = 1L << 30;

    @TempDir
    Path root;

    @BeforeEach
    void machineOf24GiB() throws IOException {
        write("proc/meminfo", "MemTotal:       25165824 kB\nMemFree:  1 kB");
    }

    @Test
    void theBudgetLeavesRoomForThePageCacheAndTheJvm() {
        assertThat(host(Map.of()).memory().defaultBudget()).isEqualTo(16 * GIB);
        assertThat(host(Map.of("SLURM_MEM_PER_NODE", "256")).memory().defaultBudget())
                .isEqualTo(GIB / 8);
    }

    @Test
    void slurmGrantsMemoryPerNodeOrPerProcessor() {
        assertThat(host(Map.of("SLURM_MEM_PER_NODE", "2048")).memory().bytes()).isEqualTo(2 * GIB);
        assertThat(host(Map.of("SLURM_MEM_PER_NODE", "0")).memory().bytes()).isEqualTo(24 * GIB);
        assertThat(host(Map.of("SLURM_MEM_PER_CPU", "1024", "SLURM_CPUS_PER_TASK", "3", "SLURM_CPUS_ON_NODE", "6"))
                        .memory()
                        .bytes())
                .isEqualTo(3 * GIB);
    }

    @Test
    void memoryPerNodeFromTheSubmittingJobDoesNotCount() {
        for (String inherited : List.of("512", "20000")) {
            Map<String, String> job =
                    Map.of("SLURM_MEM_PER_NODE", inherited, "SLURM_MEM_PER_CPU", "1024", "SLURM_CPUS_PER_TASK", "2");
            assertThat(host(job).memory().bytes()).isEqualTo(2 * GIB);
        }
    }

    @Test
    void slurmGrantsThreads() {
        assertThat(host(Map.of("SLURM_CPUS_PER_TASK", "80")).threads()).isEqualTo(80);
        assertThat(host(Map.of("SLURM_CPUS_PER_TASK", "many")).threads())
                .isEqualTo(Runtime.getRuntime().availableProcessors());
    }

    @Test
    void aParentsLimitBindsInCgroupVersion2() throws IOException {
        write("proc/self/cgroup", "0::/job/step");
        write("sys/fs/cgroup/job/step/memory.max", "max");
        write("sys/fs/cgroup/job/memory.max", Long.toString(5 * GIB));
        assertThat(host(Map.of()).memory().bytes()).isEqualTo(5 * GIB);
    }

    @Test
    void aParentsQuotaLimitsTheThreads() throws IOException {
        Map<String, String> job = Map.of("SLURM_CPUS_PER_TASK", "80");
        write("proc/self/cgroup", "0::/job/step");
        write("sys/fs/cgroup/job/step/cpu.max", "max 100000");
        write("sys/fs/cgroup/job/cpu.max", "250000 100000");
        assertThat(host(job).threads()).isEqualTo(3);

        write("proc/self/cgroup", "5:cpu,cpuacct:/job/step");
        for (String group : List.of("job", "job/step")) {
            write("sys/fs/cgroup/cpu/" + group + "/cpu.cfs_quota_us", group.equals("job") ? "50000" : "-1");
            write("sys/fs/cgroup/cpu/" + group + "/cpu.cfs_period_us", "100000");
        }
        assertThat(host(job).threads()).isEqualTo(1);
    }

    @Test
    void aContainerSeesOnlyTheTopOfCgroupVersion1() throws IOException {
        write("proc/self/cgroup", "5:cpu:/\n4:blkio,memory:/docker/abc\n0::/");
        write("sys/fs/cgroup/memory/memory.limit_in_bytes", Long.toString(3 * GIB));
        assertThat(host(Map.of()).memory().bytes()).isEqualTo(3 * GIB);
    }

    @Test
    void adviceNamesTheLimitThatBindsAndWhatToAskFor() throws IOException {
        assertThat(advice(Map.of("SLURM_MEM_PER_NODE", "3072"), 2500)).endsWith("2048 MiB; raise --memory");
        assertThat(advice(Map.of("SLURM_MEM_PER_NODE", "3072"), 4000))
                .endsWith("; Slurm gives this job only 3072 MiB, so ask for --mem=6000M");
        assertThat(host(Map.of("SLURM_MEM_PER_NODE", "6000")).memory().defaultBudget())
                .isEqualTo(4000L << 20);
        assertThat(advice(Map.of("SLURM_MEM_PER_CPU", "100", "SLURM_CPUS_PER_TASK", "7"), 4000))
                .endsWith("only 700 MiB, so ask for --mem-per-cpu=858M");
        assertThat(advice(Map.of(), 30_000)).endsWith("; this machine has only 24576 MiB, so use one with 45000 MiB");

        write("proc/self/cgroup", "0::/job");
        write("sys/fs/cgroup/job/memory.max", Long.toString(GIB));
        assertThat(advice(Map.of(), 1000)).endsWith("container allows only 1024 MiB, so ask for a limit of 1500 MiB");
        assertThat(advice(Map.of("SLURM_MEM_PER_NODE", "1024"), 1000)).endsWith("--mem=1500M");
        assertThat(new MemoryBudget(1, host(Map.of()).memory()).adviceFor(GIB)).endsWith(", and leave --memory out");
    }

    private String advice(Map<String, String> environment, long neededMebibytes) {
        MemoryLimit limit = host(environment).memory();
        return new MemoryBudget(limit.defaultBudget(), limit)
                .refusal(neededMebibytes << 20, "")
                .getMessage();
    }

    private Host host(Map<String, String> environment) {
        return new Host(environment, root.toFile());
    }

    private void write(String name, String content) throws IOException {
        Files.createDirectories(root.resolve(name).getParent());
        Files.writeString(root.resolve(name), content + "\n");
    }
}
