package dev.vane.cli.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

class ArgumentsTest {
    private final Arguments arguments = new Arguments();
    private final Argument<String> first =
            arguments.add("FIRST", Argument.TEXT, "help").required();
    private final Argument<String> others =
            arguments.add("OTHER", Argument.TEXT, "help").repeated();
    private final Argument<String> output = arguments.add("-o --output FILE", Argument.TEXT, "help");
    private final Argument<Integer> count = arguments.add("--count N", Argument.INTEGER, "help");
    private final Argument<Boolean> json = arguments.flag("--json", "help");

    private void parse(String line) {
        CommandSpec command = CommandSpec.create();
        arguments.describeIn(command);
        new CommandLine(command).setOverwrittenOptionsAllowed(true).parseArgs(line.split(" ", -1));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a | a [] null 0 false",
                "a -o b c | a [c] b 0 false",
                "-ob - | - [] b 0 false",
                "-o=b=c a | a [] b=c 0 false",
                "a -o - --count -1 -5 | a [-5] - -1 false",
                "--count 1 --count=2 --json a | a [] null 2 true",
                "--json --json=false a | a [] null 0 false",
                "-- --json -o -- | --json [-o, --] null 0 false"
            })
    void wordsAreReadAsUsual(String line, String read) {
        parse(line);
        assertThat(first.value() + " " + others.all() + " " + output.get() + " " + count.or(0) + " " + json.isGiven())
                .isEqualTo(read);
    }

    @Test
    void anOptionThatIsRepeatedKeepsAllItsValues() {
        parse("-o b a -o c");
        assertThat(output.all()).containsExactly("b", "c");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--json | FIRST",
                "a -o --json | --output",
                "a --count many | 'many' is not a whole number",
                "a --count 3000000000 | is not a whole number",
                "a --json=yes | 'yes'"
            })
    void aMistakeIsNamed(String line, String finding) {
        assertThatThrownBy(() -> parse(line))
                .isInstanceOf(CommandLine.ParameterException.class)
                .hasMessageContaining(finding);
    }
}
