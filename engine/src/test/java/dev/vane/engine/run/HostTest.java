package dev.vane.engine.run;

import static org.assertj.core.api.Assertions.assertThat;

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
        assertThat(host(Map.of()).memoryBudget()).isEqualTo(16 * GIB);
        assertThat(host(Map.of("SLURM_MEM_PER_NODE", "256")).memoryBudget()).isEqualTo(GIB / 8);
    }

    @Test
    void slurmGrantsMemoryPerNodeOrPerProcessor() {
        assertThat(host(Map.of("SLURM_MEM_PER_NODE", "2048")).memoryLimit()).isEqualTo(2 * GIB);
        assertThat(host(Map.of("SLURM_MEM_PER_NODE", "0")).memoryLimit()).isEqualTo(24 * GIB);
        assertThat(host(Map.of("SLURM_MEM_PER_CPU", "1024", "SLURM_CPUS_PER_TASK", "3", "SLURM_CPUS_ON_NODE", "6"))
                        .memoryLimit())
                .isEqualTo(3 * GIB);
    }

    @Test
    void memoryPerNodeFromTheSubmittingJobDoesNotCount() {
        for (String inherited : List.of("512", "20000")) {
            Map<String, String> job =
                    Map.of("SLURM_MEM_PER_NODE", inherited, "SLURM_MEM_PER_CPU", "1024", "SLURM_CPUS_PER_TASK", "2");
            assertThat(host(job).memoryLimit()).isEqualTo(2 * GIB);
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
        assertThat(host(Map.of()).memoryLimit()).isEqualTo(5 * GIB);
    }

    @Test
    void aContainerSeesOnlyTheTopOfCgroupVersion1() throws IOException {
        write("proc/self/cgroup", "5:cpu:/\n4:blkio,memory:/docker/abc\n0::/");
        write("sys/fs/cgroup/memory/memory.limit_in_bytes", Long.toString(3 * GIB));
        assertThat(host(Map.of()).memoryLimit()).isEqualTo(3 * GIB);
    }

    private Host host(Map<String, String> environment) {
        return new Host(environment, root.toFile());
    }

    private void write(String name, String content) throws IOException {
        Files.createDirectories(root.resolve(name).getParent());
        Files.writeString(root.resolve(name), content + "\n");
    }
}
