package dev.vane.engine.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vane.engine.error.JobException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigurationTest {
    @Test
    void textNamesTheSettingsInOneOrder() {
        assertThat(Configuration.parse("rpo:eager-size=7:reduce=never"))
                .isEqualTo(new Configuration(Algorithm.RPO, Map.of(Setting.REDUCE, "never", Setting.EAGER_SIZE, "7")))
                .hasToString("rpo:reduce=never:eager-size=7");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    fastest               | choose from auto, rpo,
                    ''                    | no algorithm
                    auto:reduce=always    | --reduce does not apply to the algorithm auto
                    dfs:layers=2          | choose from rpo, eps-dfs, eps-bfs
                    kowalik:flow=dinic    | choose from gp
                    rpo:depth=2           | no setting 'depth'
                    rpo:layers            | cannot read
                    rpo:layers=1:layers=2 | each setting once
                    rpo:layers=-1         | --layers cannot be '-1'
                    rpo:layers=9999999999 | --layers cannot be
                    rpo:reduce=NaN        | always, never or a density
                    """)
    void refusesWhatDoesNotFit(String text, String message) {
        assertThatThrownBy(() -> Configuration.parse(text))
                .isInstanceOfSatisfying(
                        JobException.class,
                        failure -> assertThat(failure.kind()).isEqualTo(JobException.Kind.USAGE))
                .hasMessageContaining(message);
    }

    @Test
    void onlyTheDefaultSolverUsesSeveralThreads() {
        assertThat(Algorithm.values())
                .filteredOn(algorithm -> algorithm.threads(8) != 1)
                .containsExactly(Algorithm.AUTO);
    }
}
