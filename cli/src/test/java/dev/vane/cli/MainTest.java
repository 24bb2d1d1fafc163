package dev.vane.cli;

import static dev.vane.cli.Run.vane;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vane.cli.process.Failure;
import dev.vane.engine.error.JobException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
    @ParameterizedTest
    @ValueSource(strings = {"convert", "orient", "densest", "cores", "verify", "export", "info", "generate", "bench"})
    void everyCommandHasHelpWithAnExample(String command) {
        assertThat(vane("--help").succeeded().out()).contains("\n  " + command + " ");
        assertThat(vane(command, "--help").succeeded().out()).contains("--threads", "Example:\n  vane ");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "orent g.csr",
                "orient",
                "orient a.csr b.csr",
                "orient g.csr --threads 0",
                "orient g.csr --threads many",
                "orient g.csr --memory lots",
                "orient g.csr --algorithm magic",
                "export g.csr --as edges -o x",
                "export g.csr --as pdf -o x",
                "verify g.csr g.orient --edges x"
            })
    void aUsageErrorIsAlsoOneJsonObject(String line) {
        assertThat(vane((Object[]) line.split(" ", -1)).failed(2).out()).isEmpty();
        assertThat(vane((Object[]) (line + " --json").split(" ", -1)).failed(2).out())
                .matches("\\{\"error\": \".+\", \"exit_code\": 2}\n");
    }

    @Test
    void theRehearsalStillFitsTheCommands(@TempDir Path folder) {
        assertThat(Rehearsal.perform(folder)).isTrue();
    }

    @Test
    void noCommandIsAUsageError() {
        vane().failed(2, "name a command");
    }

    @Test
    void onlyDebugShowsAStackTrace() {
        vane("verify", "missing.csr").failed(74, "missing.csr", "no such file");
        assertThat(vane("verify", "missing.csr", "--debug").err()).contains("\tat dev.vane");
    }

    @Test
    void unplannedFailuresHaveTheirExitCodes() {
        assertThat(Failure.of(new IllegalStateException()).exitCode()).isEqualTo(70);
        assertThat(Failure.of(new OutOfMemoryError("Java heap space")).exitCode())
                .isEqualTo(71);
        InternalError fault = new InternalError("a fault occurred in an unsafe memory access operation");
        assertThat(Failure.of(fault).exitCode()).isEqualTo(74);
        fault.addSuppressed(JobException.badInput("cut short"));
        assertThat(Failure.of(fault))
                .extracting(Failure::exitCode, Failure::message)
                .containsExactly(65, "cut short");
    }
}
