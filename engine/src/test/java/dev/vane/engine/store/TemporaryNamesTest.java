package dev.vane.engine.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class TemporaryNamesTest {
    @TempDir
    Path folder;

    @Test
    void reclaimsOnlyWhatNoLiveRunCanOwn() throws IOException {
        Path own = aged(TemporaryNames.newIn(folder, ".part").getFileName().toString(), 30);
        String[] parts = own.getFileName().toString().split("-", -1);
        aged(".vane-" + parts[1] + "-99999999-5-ab.part", 0);
        aged(".vane-" + parts[1] + "-" + parts[2] + "-" + (Long.parseLong(parts[3]) + 1) + "-ab.scratch", 0);
        aged(".vane-f00-99999999-5-cd.part", 8);
        Path otherNode = aged(".vane-f00-99999999-5-ab.part", 6);
        Path someoneElses = aged(".vane-notes.part", 30);

        TemporaryNames.reclaim(folder);

        assertThat(folder.toFile().listFiles())
                .containsExactlyInAnyOrder(own.toFile(), otherNode.toFile(), someoneElses.toFile());
    }

    private Path aged(String name, int days) throws IOException {
        FileTime then = FileTime.from(Instant.now().minus(Duration.ofDays(days)));
        return Files.setLastModifiedTime(Files.createFile(folder.resolve(name)), then);
    }
}
