package dev.vane.converter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vane.converter.reading.ReadOptions;
import dev.vane.engine.error.JobException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The parser's short cut must give what the long way gives, which every row takes that starts with a blank. */
class PlainRowsTest {
    private static final List<String> HARMLESS = List.of(
            "7",
            "0",
            "12345678",
            "123456789",
            "2147483648",
            "9223372036854775807",
            "9223372036854775808",
            "123456789012345678901234567",
            "-4",
            "-x",
            "+3",
            "1x",
            "x",
            "a_rather_long_name",
            "né",
            "名前",
            "a%20b",
            "it's",
            "a\"b",
            "a\\b",
            "\"q\"",
            "\"8\"",
            "\"a\"\"b\"",
            "\"a b\"",
            "\"a,b;c|d\"",
            "source",
            "Tobias",
            "nope",
            "10.0.0.1",
            "=1",
            "@ann");
    private static final List<String> DOUBTFUL = List.of(
            "",
            "007",
            "NA",
            "#N/A",
            "#tag",
            "%",
            "Total",
            "total ",
            "target",
            "a b",
            "a;b",
            "a,b",
            "x ",
            " x",
            "\"x \"",
            "\"\"",
            "\"x\"y",
            "\"two\nlines\"",
            "\"open",
            "a\tb",
            "a\001b",
            "\uFEFFx",
            "7.0",
            "\032");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = ':',
            ignoreLeadingAndTrailingWhitespace = false,
            value = {
                ",:source,target",
                " :source target",
                "\t:kind\tsource\ttarget\tnote",
                ";:source;note;target",
                "|:source|target",
                " :",
                ",:"
            })
    void bothWaysReadTheSameGraphOrGiveTheSameError(String gap, String header) {
        int width = header == null ? 2 : header.split(Pattern.quote(gap), -1).length;
        Random random = new Random(Objects.hash(gap, header));
        int converted = 0;
        for (int round = 0; round < 40; round++) {
            // Beyond the sample, so that both have the same plan.
            StringBuilder start = new StringBuilder(header == null ? "" : header + "\n");
            String prefix = round % 2 == 0 ? "" : "n";
            while (start.length() < 70_000) {
                start.append(row(width, gap, () -> prefix + (1_000_000 + random.nextInt(500))))
                        .append('\n');
            }
            StringBuilder quick = new StringBuilder(start);
            StringBuilder slow = new StringBuilder(start);
            for (int index = 0; index < 30; index++) {
                int fields = width + (random.nextInt(150) == 0 ? random.nextInt(3) - 1 : 0);
                String row = row(fields, gap + (random.nextInt(9) == 0 ? " " : ""), () -> {
                            List<String> pool = random.nextInt(40) == 0 ? DOUBTFUL : HARMLESS;
                            return pool.get(random.nextInt(pool.size()));
                        })
                        + List.of("\n", "\n", "\r\n", "\r", " \n").get(random.nextInt(5));
                quick.append(row);
                boolean mayBeInQuotes = slow.indexOf("\"open", start.length()) >= 0;
                slow.append(row.startsWith("\uFEFF") || mayBeInQuotes ? "" : " ")
                        .append(row);
            }
            ReadOptions options = Flags.parse(
                    "--accept spelling,id-spaces,id-types,columns" + (round % 4 < 2 ? "" : " --skip-incomplete"));
            Object outcome = outcomeOf(quick, options);
            assertThat(outcome).as(quick.substring(start.length())).isEqualTo(outcomeOf(slow, options));
            converted += outcome instanceof Conversion ? 1 : 0;
        }
        assertThat(converted).isBetween(10, 39);
    }

    private static String row(int fields, String gap, Supplier<String> field) {
        return Stream.generate(field).limit(fields).collect(Collectors.joining(gap));
    }

    private Object outcomeOf(CharSequence text, ReadOptions options) {
        try {
            return Converted.from(folder, "in", text.toString().getBytes(UTF_8), options)
                    .summary();
        } catch (JobException refusal) {
            return refusal.getMessage();
        }
    }
}
