package dev.vane.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vane.engine.algorithms.Algorithm;
import dev.vane.engine.algorithms.Setting;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AlgorithmOptionsTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @EnumSource(Setting.class)
    void everySettingIsAnOptionThatAutoRefuses(Setting setting) {
        Run.vane("orient", "any.csr", "--" + setting, "1").failed(2, "--" + setting + " does not apply");
    }

    @Test
    void theHelpNamesEveryAlgorithm() {
        assertThat(Run.vane("orient", "--help").succeeded().out().replaceAll("\\s", ""))
                .contains(Stream.of(Algorithm.values()).map(String::valueOf).toList());
    }

    @Test
    void theReportSaysThatThePapersAlgorithmsUseOneThread() {
        Path graph = folder.resolve("torus.csr");
        Run.vane("generate", "torus", "--vertices", 100, "-o", graph).succeeded();
        Run run = Run.vane("orient", graph, "--algorithm=rpo", "--layers=3", "--threads=4", "--json");
        assertThat(run.succeeded().json("threads")).isEqualTo("1");
        assertThat(run.json("algorithm")).isEqualTo("\"rpo\"");
        assertThat(run.json("max_out_degree")).isEqualTo("2");
    }
}
