package dev.vane.cli;

import static dev.vane.cli.Run.vane;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vane.Graph;
import dev.vane.Options;
import dev.vane.Orientation;
import dev.vane.VaneException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TailsTest extends WithFiles {
    private Object[] options = {};

    /** The first row of numbers is held back while it may be a count line, and some rows name one server or none. */
    @ParameterizedTest
    @CsvSource({"true, ''", "true, s", "false, ''", "false, s"})
    void eachRowGetsOneOfItsEndsAndTheLoadsAreThoseOfTheResult(boolean multigraph, String prefix) throws IOException {
        Random random = new Random(1);
        List<List<String>> rows = new ArrayList<>(List.of(List.of(prefix + 5, prefix + 3)));
        while (rows.size() < 150_000) {
            rows.add(random.ints(2, 0, 301)
                    .mapToObj(id -> id == 300 ? "" : prefix + id * id / 300)
                    .toList());
        }
        rows.set(1, List.of("", ""));
        rows.add(List.of("", ""));
        Path input = write(
                "jobs.csv",
                rows.stream().map(row -> String.join(",", row) + "\n").collect(Collectors.joining()));
        options = Stream.of("--skip-incomplete", multigraph ? "--multigraph" : "--accept=repeats")
                .toArray();
        run("orient", input, "-o", result).succeeded();
        List<String> tails = tails(input).succeeded().out().lines().toList();
        assertThat(tails).hasSameSizeAs(rows);
        Collection<String> arcs = multigraph ? new ArrayList<>() : new HashSet<>();
        for (int row = 0; row < rows.size(); row++) {
            List<String> ends = rows.get(row);
            String tail = tails.get(row);
            assertThat(ends.contains("") ? tail.isEmpty() : ends.contains(tail))
                    .as("row %d", row)
                    .isTrue();
            if (!tail.isEmpty() && (multigraph || !ends.get(0).equals(ends.get(1)))) {
                arcs.add(tail + "\t" + ends.get(1 - ends.indexOf(tail)));
            }
        }
        assertThat(arcs.stream().sorted().toList())
                .isEqualTo(export("edges").lines().sorted().toList());
        assertThat(tails(input, "--memory", "1m", "--threads", 5)
                        .succeeded()
                        .out()
                        .lines()
                        .toList())
                .isEqualTo(tails);
    }

    @Test
    void parquetKeepsItsOrderAndGetsNulls() throws SQLException {
        Path input = folder.resolve("jobs.parquet");
        Path output = folder.resolve("tails.parquet");
        query(
                "COPY (SELECT CASE WHEN i % 1001 > 1 THEN i % 97 END AS source, CASE WHEN i % 1001 > 0 THEN 100 + i % 89 END AS target"
                        + " FROM range(200000) t(i)) TO '" + input + "' (FORMAT parquet, ROW_GROUP_SIZE 4096)");
        options = new Object[] {"--skip-incomplete", "--multigraph"};
        run("orient", input, "-o", result).succeeded();
        tails(input, "-o", output, "--threads", 4).succeeded();
        assertThat(query("SELECT count(*) FROM '" + input + "' POSITIONAL JOIN '" + output
                        + "' WHERE CASE WHEN source IS NULL THEN tail IS NULL ELSE tail IN (source, target) END"))
                .isEqualTo(200_000);
        tails(input, "-o", folder.resolve("tails.npy")).failed(2, "no null");
    }

    @Test
    void shardsCountLinesAndDroppedZerosKeepTheirPlaces() throws IOException {
        Path first = write("1.txt", "7 7\n8 8\n");
        Path second = write("2.txt", "9 9\n7 7\n6 6\n");
        options = new Object[] {"--multigraph"};
        run("orient", first, second, "-o", result).succeeded();
        assertThat(tails(first, "--rows", second).succeeded().out()).isEqualTo("7\n8\n9\n7\n6\n");
        Files.delete(graph);
        Path matrix = write("m.mtx", "%%MatrixMarket matrix coordinate real general\n3 3 3\n3 3 1\n1 2 0\n2 2 5\n");
        options = new Object[] {"--drop-zeros", "--multigraph"};
        run("orient", matrix, "-o", result).succeeded();
        assertThat(tails(matrix).succeeded().out()).isEqualTo("3\n\n2\n");
    }

    @Test
    void warnsIfTheAnswersDoNotLineUp() throws IOException {
        orientText("a b\n# more\nb c\n");
        assertThat(tails(folder.resolve("g.txt")).succeeded().err()).contains("do not line up");
        assertThat(tails(write("end.txt", "# jobs\na b\nb c\n\n# end\n"))
                        .succeeded()
                        .err())
                .doesNotContain("warning");
    }

    @Test
    void refusesAnotherTable() throws IOException {
        vane("orient", write("g.txt", "a b\na b\nb c\nc c\n"), "--multigraph", "-o", result)
                .succeeded();
        Path output = folder.resolve("tails.txt");
        tails(write("t", "a b\na b\nb c\n"), "-o", output).failed(65, "only 3 of the 4 edges");
        tails(write("t", "a b\na b\nb a\nc c\n"), "-o", output).failed(65, "row 3 repeats an edge");
        tails(write("t", "a b\na b\nc c\nc c\n"), "-o", output).failed(65, "row 4 repeats an edge");
        tails(write("t", "a b\na c\nb c\nc c\n"), "-o", output).failed(65, "row 2 is no edge");
        tails(write("t", "a b\na b\nb x\nc c\n"), "-o", output).failed(65, "row 3 names 'x'");
        assertThat(output).doesNotExist();
        tails(folder.resolve("g.txt"), "-o", folder.resolve("g.txt")).failed(2);
        vane("export", graph, result, "--as", "tails").failed(2, "--rows");
        vane("export", graph, result, "--as", "edges", "--multigraph").failed(2, "--as tails");
    }

    /** Each graph but the last is a triangle with a path at 'c', whose optimum is 1. */
    @ParameterizedTest
    @CsvSource(
            quoteCharacter = '`',
            value = {
                "ab bc ca cd cd cd cd cd, 'd' would get 5 rows",
                "ab bc ca cd dc, 'd' would get 2 rows",
                "ab bc ca cd dd, 'd' would get 2 rows",
                "ab ab bc bc ca ca cd cd, would get 2 rows",
                "ab ba bc cb ca ac cd cd, would get 2 rows",
                "ab ba ab ba bc cb ca ac cd dc, would get 4 rows",
                "ab ba bc cb ca ac cd dc dd, 'd' would get 3 rows",
                "ab cc cc, 'c' would get 2 rows"
            })
    void stopsWhereAVertexWouldGetMoreRowsThanTheResultSays(String rows, String finding) throws IOException {
        Path input = orientRows(rows);
        Path output = folder.resolve("tails.csv");

        Run stopped = tails(input, "-o", output, "--json");

        assertThat(stopped.exitCode()).isEqualTo(65);
        assertThat(stopped.json("code")).isEqualTo("\"repeats\"");
        assertThat(stopped.json("error")).contains(finding, "max_out_degree is 1", "--multigraph and orient again");
        assertThat(stopped.out()).containsOnlyOnce("\"options\"").contains("[\"--accept\", \"repeats\"]");
        assertThat(output).doesNotExist();
        assertThat(tails(input).out()).isEmpty();

        Run accepted = tails(input, "--accept", "repeats", "--strict").succeeded();
        assertThat(accepted.err()).containsOnlyOnce("warning").contains(finding);
        assertThat(accepted.out().lines()).hasSameSizeAs(rows.split(" "));

        Files.delete(graph);
        run("orient", input, "--multigraph", "-o", result).succeeded();
        assertThat(tails(input).succeeded().err()).doesNotContain("warning");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ab ba bc cb ca ac cd dc",
                "ab ba bc cb ca ac dd",
                "ab bc ca dd",
                "ab ac ad bc bd cd ef fe",
                "ab ac ad bc bd cd ee ee"
            })
    void repeatsAndLoopsThatPushNoVertexOverTheMaximumPass(String rows) throws IOException {
        Run run = tails(orientRows(rows)).succeeded();
        assertThat(run.err()).doesNotContain("warning");
        assertThat(run.out().lines()).hasSameSizeAs(rows.split(" "));
    }

    @Test
    void theFullestVertexIsFoundInAnyPass() throws IOException {
        String pairs = IntStream.range(0, 100_000)
                .mapToObj(pair -> 2 * pair + "," + (2 * pair + 1) + "\n")
                .collect(Collectors.joining("", "source,target\n", "7,7\n7,7\n" + "200000,200000\n".repeat(5)));
        Path input = write("jobs.csv", pairs);
        options = new Object[] {"--header-rows=1", "--accept=repeats,id-spaces"};
        run("orient", input, "-o", result).succeeded();
        for (String memory : List.of("1g", "2m")) {
            assertThat(tails(input, "--memory", memory, "--threads", 3)
                            .succeeded()
                            .err())
                    .contains("'200000' would get 5 rows");
        }
    }

    @Test
    void theApiStopsToo() throws IOException {
        List<Path> input = List.of(orientRows("ab bc ca cd cd"));
        Path output = folder.resolve("tails.txt");
        Options defaults = Options.defaults();
        try (Graph opened = Graph.open(graph, defaults)) {
            Orientation orientation = opened.orient(defaults);
            assertThatThrownBy(() -> orientation.exportTails(input, output, defaults))
                    .isInstanceOfSatisfying(
                            VaneException.class, stop -> assertThat(stop.code()).contains("repeats"));
            assertThat(output).doesNotExist();
            orientation.exportTails(input, output, defaults.withAccept("repeats"));
            assertThat(Files.readAllLines(output)).hasSize(5);
        }
    }

    /** Each word is a row of two letters. */
    private Path orientRows(String rows) throws IOException {
        Path input = write("jobs.csv", "source,target\n" + rows.replaceAll("(\\w)(\\w) ?", "$1,$2\n"));
        run("orient", input, "-o", result).succeeded();
        return input;
    }

    private Run tails(Path input, Object... more) {
        return run(Stream.concat(Stream.of("export", graph, result, "--as", "tails", "--rows", input), Stream.of(more))
                .toArray());
    }

    private Run run(Object... words) {
        return vane(Stream.concat(Stream.of(words), Stream.of(options)).toArray());
    }

    private static long query(String query) throws SQLException {
        try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
                Statement statement = connection.createStatement()) {
            ResultSet rows = statement.execute(query) ? statement.getResultSet() : null;
            return rows != null && rows.next() ? rows.getLong(1) : 0;
        }
    }
}
