package dev.vane.cli.commands;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vane.cli.options.OptionGroup;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

class QuickParserTest {
    private static final List<String> VALUES =
            List.of("3", "2g", "90s", "edges", "EDGES", "a b=c", "", "-1", "--json", "true");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "convert a -o b",
                "orient a",
                "densest a b",
                "cores a",
                "verify a b",
                "export a --as mtx",
                "info a"
            })
    void readsEveryOptionAsPicocliDoes(String line) {
        List<String> start = List.of(line.split(" ", -1));
        for (OptionSpec option : Commands.parserFor()
                .getSubcommands()
                .get(start.get(0))
                .getCommandSpec()
                .options()) {
            for (String name : option.names()) {
                boolean understood = agrees(start, name);
                for (String value : VALUES) {
                    understood |= agrees(start, name, value);
                    understood |= agrees(start, name + "=" + value);
                    agrees(start, name, value, name, "4", "c");
                }
                assertThat(understood).as(name).isEqualTo(!option.usageHelp());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"convert a -o b", "orient a", "densest a", "cores a", "verify a", "export a --as mtx", "info a"})
    void takesNoFieldThatIsNoOption(String line) {
        List<String> start = List.of(line.split(" ", -1));
        List<Class<?>> types =
                new ArrayList<>(List.of(Commands.create(start.get(0)).getClass(), Subcommand.class));
        for (int next = 0; next < types.size(); next++) {
            for (Field field : types.get(next).getDeclaredFields()) {
                String flag = "--" + field.getName().replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT);
                agrees(start, flag);
                agrees(start, flag, "3");
                if (OptionGroup.class.isAssignableFrom(field.getType())) {
                    types.add(field.getType());
                }
            }
        }
        assertThat(agrees(start, "--", "c")).isEqualTo(!line.startsWith("info"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "orient",
                "orient -",
                "orient -- -a",
                "convert a",
                "export a b",
                "verify a b c",
                "info a b",
                "bench a",
                "generate grid"
            })
    void leavesOtherLinesToPicocli(String line) {
        assertThat(agrees(List.of(line.split(" ", -1)))).isFalse();
    }

    /** Returns whether the line was taken. Then picocli must have found the same. */
    private static boolean agrees(List<String> start, String... more) {
        List<String> words = new ArrayList<>(start);
        words.addAll(List.of(more));
        Subcommand quick = Commands.create(words.get(0));
        if (!QuickParser.fill(quick, words.subList(1, words.size()))) {
            return false;
        }
        String[] args = words.toArray(new String[0]);
        CommandLine.ParseResult parsed = Commands.parserFor(args).parseArgs(args);
        assertThat(quick)
                .as("%s", words)
                .usingRecursiveComparison()
                .isEqualTo(parsed.subcommand().commandSpec().userObject());
        return true;
    }
}
