package dev.vane.cli;

import static dev.vane.cli.Run.vane;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CheckpointCommandTest extends WithFiles {
    private Path checkpoint() {
        return folder.resolve("g.checkpoint");
    }

    private Run stopEarly() {
        return vane("orient", graph, "-o", result, "--checkpoint", checkpoint(), "--time-limit", "0.001s", "--json");
    }

    private Run resume() {
        return vane("orient", graph, "-o", result, "--checkpoint", checkpoint(), "--threads", 3, "--json");
    }

    @BeforeEach
    void generate() {
        vane("generate", "social", "--vertices", 2000, "-o", graph).succeeded();
    }

    @Test
    void aStoppedRunGivesBoundsAndResumesOnOtherThreads() throws IOException {
        Run stopped = stopEarly().failed(75, "run the command again");
        assertThat(fileNames()).containsExactly("g.checkpoint", "g.csr");
        assertThat(vane("info", checkpoint(), "--json").succeeded().json("lower_bound"))
                .isEqualTo(stopped.json("lower_bound"));
        Run resumed = resume().succeeded();
        assertThat(resumed.json("resumed")).isEqualTo("true");
        assertThat(Integer.parseInt(resumed.json("max_out_degree")))
                .isBetween(
                        Integer.valueOf(stopped.json("lower_bound")), Integer.valueOf(stopped.json("max_out_degree")));
        vane("verify", graph, result).succeeded();
        assertThat(fileNames()).containsExactly("g.csr", "g.orient");
    }

    @Test
    void aDamagedCheckpointIsReportedAndIgnored() throws IOException {
        stopEarly().failed(75);
        byte[] bytes = Files.readAllBytes(checkpoint());
        bytes[4096] ^= 1;
        Files.write(checkpoint(), bytes);
        Run afresh = resume().succeeded();
        assertThat(afresh.err()).contains("starting afresh");
        assertThat(afresh.json("resumed")).isEqualTo("false");
        vane("verify", graph, result).succeeded();
    }

    @Test
    void anotherGraphsCheckpointIsRefusedAndKept() {
        stopEarly().failed(75);
        vane("generate", "grid", "--vertices", 100, "-o", graph).succeeded();
        resume().failed(65, "belongs to graph");
        assertThat(checkpoint()).exists();
    }

    /** These files were written by format version 1, and must never be replaced. */
    @ParameterizedTest
    @ValueSource(strings = {"bounded", "peeling", "copied"})
    void frozenCheckpointsResume(String stage) throws IOException {
        Files.copy(getClass().getResourceAsStream("version-1/core.csr"), graph, REPLACE_EXISTING);
        Files.copy(getClass().getResourceAsStream("version-1/" + stage + ".checkpoint"), checkpoint());
        assertThat(resume().succeeded().json("resumed")).isEqualTo("true");
        vane("verify", graph, result).succeeded();
    }

    @Test
    void textResumesToo() throws IOException {
        Path text = folder.resolve("g.mtx");
        vane("export", graph, "--as", "mtx", "-o", text).succeeded();
        vane("orient", text, "--checkpoint", checkpoint(), "--time-limit", "1ms")
                .failed(75);
        assertThat(vane("orient", text, "--checkpoint", checkpoint(), "--json")
                        .succeeded()
                        .json("resumed"))
                .isEqualTo("true");
        assertThat(fileNames()).containsExactly("g.csr", "g.mtx");
    }

    @Test
    void otherAlgorithmsRefuseACheckpoint() {
        vane("orient", graph, "--algorithm", "two-approx", "--checkpoint", checkpoint())
                .failed(2, "cannot stop early");
    }

    /** {@code -Dvane.corruptions=N} sets the number for each kind of file. */
    @Test
    void everyCorruptionOfEveryKindOfFileIsDetected() throws IOException {
        resume().succeeded();
        stopEarly().failed(75);
        Random random = new Random(1);
        for (Path file : List.of(graph, result, checkpoint())) {
            byte[] whole = Files.readAllBytes(file);
            for (int round = 0; round < Integer.getInteger("vane.corruptions", 30); round++) {
                Files.write(file, corrupted(whole, random));
                vane("info", file).failed(65, file.toString());
            }
            Files.write(file, whole);
            vane("info", file).succeeded();
        }
    }

    private static byte[] corrupted(byte[] whole, Random random) {
        int position = random.nextInt(whole.length);
        return switch (random.nextInt(4)) {
            case 0 -> Arrays.copyOf(whole, position);
            case 1 -> Arrays.copyOf(whole, whole.length + 1 + position);
            default -> {
                byte[] flipped = whole.clone();
                flipped[position] ^= (byte) (1 << random.nextInt(8));
                yield flipped;
            }
        };
    }
}
