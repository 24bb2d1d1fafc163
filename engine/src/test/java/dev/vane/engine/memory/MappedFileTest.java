package dev.vane.engine.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MappedFileTest {
    private static final Path MAPPINGS = Path.of("/proc/self/maps");

    @ParameterizedTest
    @ValueSource(longs = {5000, (3L << 30) + 5})
    @EnabledOnOs(OS.LINUX)
    void closingUnmapsThatMappingAloneOnAnyThread(long length, @TempDir Path folder) throws IOException {
        Path path = folder.resolve("mapped.bin");
        try (RandomAccessFile hole = new RandomAccessFile(path.toFile(), "rw")) {
            hole.seek(length - 1);
            hole.write(7);
        }
        MappedFile first = MappedFile.open(path);
        MappedFile second = MappedFile.open(path);
        first.close();
        assertThat(second.bytes().get(length - 1)).isEqualTo((byte) 7);
        assertThat(MAPPINGS).content().containsOnlyOnce("mapped.bin");
        CompletableFuture.runAsync(second::close).join();
        assertThat(MAPPINGS).content().doesNotContain("mapped.bin");
    }
}
