package dev.vane.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vane.cli.console.Console;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What one command did. */
record Run(int exitCode, String out, String err) {
    /** Runs a command in this JVM. */
    static Run vane(Object... words) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        String[] args = Arrays.stream(words).map(String::valueOf).toArray(String[]::new);
        int exitCode = Main.run(args, new Console(out, err, false));
        return new Run(exitCode, out.toString(UTF_8), err.toString(UTF_8));
    }

    Run succeeded() {
        assertThat(exitCode).as("exit code, after: %s", err).isZero();
        return this;
    }

    /** Asserts an error of at most two lines, besides its choices. */
    Run failed(int expectedExitCode, String... messageParts) {
        assertThat(exitCode).as("exit code, after: %s", err).isEqualTo(expectedExitCode);
        assertThat(err).contains("vane: error: ").contains(messageParts.length == 0 ? new String[] {""} : messageParts);
        assertThat(err.substring(err.indexOf("vane: error: ")).lines().filter(line -> !line.startsWith("  --")))
                .hasSizeLessThanOrEqualTo(2);
        return this;
    }

    /** The first plain value under this key in the JSON output, a string with its quotes. */
    String json(String key) {
        Matcher value = Pattern.compile("\"" + key + "\": (\"(?:[^\"\\\\]|\\\\.)*\"|[^,}]+)")
                .matcher(out);
        assertThat(value.find()).as("key %s in %s", key, out).isTrue();
        return value.group(1);
    }
}
