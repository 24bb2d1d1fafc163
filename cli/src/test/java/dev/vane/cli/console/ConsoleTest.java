package dev.vane.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vane.engine.error.Report;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConsoleTest {
    @Test
    void aReportIsJsonOrAlignedText() {
        Report report = new Report()
                .add("n", 3)
                .add("name", "a\"\\\n\033ü")
                .add("seconds", 0.00025)
                .addJsonOnly("rows", List.of(new Report().add("x", Double.NaN), -2.0, true))
                .addTextOnly("table");
        assertThat(report.toJson())
                .isEqualTo("{\"n\": 3, \"name\": \"a\\\"\\\\\\n\\u001bü\", \"seconds\": 0.00025,"
                        + " \"rows\": [{\"x\": null}, -2.0, true]}");
        assertThat(Console.printable(report.toText()))
                .isEqualTo("n        3\nname     a\"\\??ü\nseconds  0.00025\ntable\n");
    }

    @ParameterizedTest
    @CsvSource({"100,100", "512m,536870912", "1.5G,1610612736", "3TiB,3298534883328"})
    void sizesAreRead(String text, long bytes) {
        assertThat(Sizes.parse(text)).isEqualTo(bytes);
    }

    @ParameterizedTest
    @CsvSource({"250ms,PT0.25S", "30s,PT30S", "10m,PT10M", "1.5h,PT1H30M"})
    void durationsAreRead(String text, Duration duration) {
        assertThat(Durations.parse(text)).isEqualTo(duration);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "0", "-1m", "m", "1x", "1 m", "99999999999p"})
    void nonsenseIsNeitherSizeNorDuration(String text) {
        assertThatThrownBy(() -> Sizes.parse(text)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> Durations.parse(text)).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void progressPredictsTheTimeLeft() {
        long second = 1_000_000_000L;
        assertThat(ConsoleProgress.describe(1, 4, 30 * second, true))
                .isEqualTo("[#####---------------] 25%, 1:30 left");
        assertThat(ConsoleProgress.describe(0, 4, 30 * second, false)).isEqualTo("0%");
        assertThat(ConsoleProgress.describe(9, -1, 3725 * second, true)).isEqualTo("1:02:05 so far");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aBarIsErasedButALogLineStays(boolean terminal) {
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        try (ConsoleProgress progress =
                new ConsoleProgress(new Console(OutputStream.nullOutputStream(), err, terminal), true)) {
            progress.phase("reading", 2);
            progress.paint();
            progress.warn("odd");
        }
        String shown = terminal ? "\r\033[Kreading [--------------------] 0%\r\033[K" : "vane: reading: 0%\n";
        assertThat(err.toString(UTF_8)).isEqualTo(shown + "vane: warning: odd\n");
    }
}
