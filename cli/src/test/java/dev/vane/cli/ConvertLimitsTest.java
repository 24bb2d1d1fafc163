package dev.vane.cli;

import static dev.vane.cli.Run.vane;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Converting within a time and a budget. */
class ConvertLimitsTest extends WithFiles {
    private Path table(int rows, LongFunction<String> name) throws IOException {
        return write(
                "g.txt",
                LongStream.range(0, rows)
                        .mapToObj(row -> name.apply(2 * row) + " " + name.apply(2 * row + 1) + "\n")
                        .collect(Collectors.joining("", "source target\n", "")));
    }

    private static String amountIn(Run refused) {
        Matcher amount = Pattern.compile("at least (\\d+) MiB")
                .matcher(refused.failed(71).err());
        assertThat(amount.find()).as(refused.err()).isTrue();
        return amount.group(1) + "m";
    }

    @ParameterizedTest
    @CsvSource({"user-%d, 1", "https://example.org/a/rather/long/path/to/page/%d, 1", "%d, 9000000001", "%d, 5003"})
    void theFirstRefusalAsksForEnoughForAllIds(String pattern, long factor) throws IOException {
        Path input = table(200_000, id -> pattern.replace("%d", Long.toString(id * factor)));
        for (String budget : List.of("2m", "9m")) {
            Run refused = vane("convert", input, "-o", graph, "--memory", budget, "--threads", 2);
            Run done = vane("convert", input, "-o", graph, "--memory", amountIn(refused), "--threads", 2, "--json")
                    .succeeded();
            assertThat(done.json("vertices")).isEqualTo("400000");
            assertThat(Long.parseLong(amountIn(refused).replace("m", ""))).isLessThan(250);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"orient", "densest", "cores"})
    void aHeaderThatDeclaresTooManyVerticesIsRefusedBeforeTheEntriesAreRead(String command) throws IOException {
        String header = "%%MatrixMarket matrix coordinate pattern general\n300000 300000 1\n";
        String amount =
                amountIn(vane(command, write("g.mtx", header + "no entry\n"), "--memory", "1m", "--threads", 2));
        vane(command, write("g.mtx", header + "1 2\n"), "--memory", amount, "--threads", 2)
                .succeeded();
    }

    @Test
    void aTimeLimitStopsAConversionAndACheckpointLetsItGoOn() throws IOException {
        Path input = table(50_000, id -> "n" + id % 4001);
        vane("convert", input, "-o", graph, "--time-limit", "0.000001s")
                .failed(75, "stopped at the time limit; with --checkpoint");
        assertThat(fileNames()).containsExactly("g.txt");

        Object[] words = {
            "convert", input, "-o", graph, "--checkpoint", folder.resolve("work"), "--time-limit", "0.000001s", "--json"
        };
        Run run = vane(words).failed(75, "run the command again");
        assertThat(fileNames()).containsExactly("g.txt", "work");
        for (int left = 99; left > 0 && run.exitCode() == 75; left--) {
            run = vane(words);
        }
        assertThat(run.succeeded().json("resumed")).isEqualTo("true");
        assertThat(fileNames()).containsExactly("g.csr", "g.txt");
        assertThat(run.json("graph_hash"))
                .isEqualTo(vane("convert", input, "-o", graph, "--json").json("graph_hash"));
    }

    @Test
    void aCheckpointNeedsAFolderOfItsOwnAndAnInputThatCanBeReadAgain() throws IOException {
        Path input = write("g.txt", DIAMOND);
        vane("convert", "-", "-o", graph, "--checkpoint", folder.resolve("work"))
                .failed(2, "a pipe cannot be read again");
        vane("convert", input, "-o", graph, "--checkpoint", write("notes", "mine"))
                .failed(2, "is a folder");
        vane("convert", input, "-o", graph, "--checkpoint", graph).failed(2, "different names");
        Path parts = Files.createDirectory(folder.resolve("parts"));
        write("parts/edges.txt", DIAMOND);
        vane("convert", parts, "-o", graph, "--checkpoint", parts.resolve("work"))
                .failed(2, "a part of the input");
        assertThat(fileNames()).containsExactly("g.txt", "notes", "parts");
    }

    @Test
    void theTraceNamesEachStep() throws IOException {
        Path input = write("g.txt", DIAMOND);
        assertThat(stepsOf(vane("convert", input, "-o", graph, "--trace", "--json")))
                .containsExactly("read", "number", "names", "deal", "sort", "finish");
        vane("orient", graph, "-o", result).succeeded();
        assertThat(stepsOf(vane(
                        "export",
                        graph,
                        result,
                        "--as",
                        "tails",
                        "--rows",
                        input,
                        "-o",
                        folder.resolve("tails"),
                        "--trace",
                        "--json")))
                .containsExactly("check", "read", "number", "match", "write");
    }

    private static List<String> stepsOf(Run run) {
        return Pattern.compile("\"step\": \"(\\w+)\", \"seconds\": [^,]+, \"serial_seconds\"")
                .matcher(run.succeeded().out())
                .results()
                .map(step -> step.group(1))
                .toList();
    }
}
