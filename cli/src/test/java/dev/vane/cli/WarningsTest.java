package dev.vane.cli;

import static dev.vane.cli.Run.vane;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WarningsTest extends WithFiles {
    private static final String RATINGS = "userId,movieId\n1,1\n1,2\n2,1\n";

    @ParameterizedTest
    @ValueSource(strings = {"convert", "orient", "densest", "cores"})
    void eachCommandStopsAtADoubtUntilItIsAccepted(String command) throws IOException {
        Path table = write("ratings.csv", RATINGS);
        Path output = folder.resolve("out");

        Run stop = vane(command, table, "-o", output, "--json").failed(65, "--bipartite", "--accept id-spaces");
        assertThat(stop.out())
                .startsWith(
                        "{\"code\": \"id-spaces\", \"choices\": [{\"options\": [\"--bipartite\"], \"reads_as\": \"an id");
        assertThat(fileNames()).containsExactly("ratings.csv");
        Run run = vane(
                        command,
                        table,
                        "-o",
                        output,
                        "--json",
                        "--strict",
                        "--accept",
                        "id-spaces,missing",
                        "--accept=sums")
                .succeeded();

        assertThat(List.of(run.json("code"), run.json("count"))).containsExactly("\"id-spaces\"", "1");
        assertThat(vane(command, table, "-o", folder.resolve("two"), "--bipartite", "--strict", "--json")
                        .succeeded()
                        .out())
                .contains("\"warnings\": []");
    }

    @Test
    void strictRefusesAWarningUnlessItIsAccepted() throws IOException {
        Path table = write("t.txt", "My graph of 2020\n" + DIAMOND);

        vane("convert", table, "-o", graph, "--strict").failed(65, "as a title", "--accept header");
        vane("convert", table, "-o", graph, "--strict", "--accept", "header").succeeded();
        vane("convert", table, "-o", graph, "--accept", "title").failed(2, "no code 'title'");
    }

    @Test
    void aSkippedConversionStillHasItsWarningsAndItsDoubts() throws IOException {
        Path table = write("ratings.csv", RATINGS);
        vane("convert", table, "-o", graph, "--skip-existing", "--accept", "id-spaces")
                .succeeded();

        Run again = vane(
                        "convert", table, "-o", graph, "--skip-existing", "--accept", "id-spaces", "--strict", "--json")
                .succeeded();

        assertThat(List.of(again.json("skipped"), again.json("code"))).containsExactly("true", "\"id-spaces\"");
        assertThat(again.err()).contains("warning", "two id spaces");
        vane("convert", table, "-o", graph, "--skip-existing").failed(65, "id-spaces");
    }

    @ParameterizedTest
    @ValueSource(strings = {"orient", "densest", "cores"})
    void readingOptionsBesideAGraphFileAreNotIgnored(String command) throws IOException {
        vane("convert", write("g.txt", DIAMOND + "10 20\n"), "-o", graph).succeeded();

        vane(command, graph, "--multigraph").failed(65, "--multigraph has no effect", "--accept unused-option");
        vane(command, graph, "--columns", "2,3").failed(65, "--columns has no effect");
        assertThat(vane(command, graph, "--delimiter", ",").succeeded().err()).contains("warning", "no effect");
        assertThat(vane(command, graph, "--strict").succeeded().err()).doesNotContain("warning");
        vane("convert", folder.resolve("g.txt"), "-o", graph, "--multigraph").succeeded();
        vane(command, graph, "--multigraph", "--strict").succeeded();
    }

    @Test
    void columnsAreFoundInAHeaderThatIsAComment() throws IOException {
        Path table = write("t.tsv", "#when\twho\twhom\n7\t1\t2\n7\t2\t3\n");

        for (String columns : List.of("who,whom", "#when,whom")) {
            assertThat(vane("convert", table, "-o", graph, "--columns", columns, "--strict", "--json")
                            .succeeded()
                            .json("vertices"))
                    .isEqualTo("3");
        }
    }

    @Test
    void anArrayThatWouldBeMostlyPaddingIsRefused() throws IOException {
        String path = IntStream.range(0, 5000)
                .mapToObj(id -> "v" + id + " v" + (id + 1) + "\n")
                .collect(Collectors.joining());
        for (String text : List.of("a " + "b".repeat(8193) + "\n", path + "v0 " + "b".repeat(4000) + "\n")) {
            vane("convert", write("g.txt", text), "-o", graph).succeeded();

            vane("export", graph, "--as", "edgelist", "-o", folder.resolve("g.npy"))
                    .failed(2, ".parquet");
            assertThat(folder.resolve("g.npy")).doesNotExist();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"npy", "parquet"})
    void idsPastSignedNumbersStayNumbers(String suffix) throws IOException {
        Run first = vane(
                "convert",
                write("g.txt", "18446744073709551615 7\n7 9223372036854775808\n7 8\n"),
                "-o",
                graph,
                "--json");
        Path table = folder.resolve("edges." + suffix);
        Path cores = folder.resolve("cores." + suffix);

        vane("export", graph, "--as", "edgelist", "-o", table).succeeded();
        vane("cores", graph, "-o", cores).succeeded();

        assertThat(Files.readString(table, ISO_8859_1))
                .contains("\377".repeat(8))
                .doesNotContain("18446744");
        assertThat(vane("convert", table, "-o", folder.resolve("again.csr"), "--json")
                        .json("graph_hash"))
                .isEqualTo(first.json("graph_hash"));
        vane("verify", graph, "--cores", cores).succeeded();
    }
}
