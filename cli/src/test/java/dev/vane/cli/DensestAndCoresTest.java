package dev.vane.cli;

import static dev.vane.cli.Run.vane;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DensestAndCoresTest extends WithFiles {
    private static final String DIAMOND_WITH_TAIL = DIAMOND + "40 50\n50 60\n";

    @Test
    void theDensestSubgraphIsSavedCheckedAndExported() throws IOException {
        Path file = folder.resolve("g.densest");
        Run found = vane("densest", write("g.txt", DIAMOND_WITH_TAIL), "-o", file, "--json", "--trace")
                .succeeded();
        assertThat(found.out()).contains("\"steps\": [", "\"graph_file\"");
        for (Run run : List.of(
                found,
                vane("verify", graph, file, "--json").succeeded(),
                vane("info", file, "--json").succeeded())) {
            assertThat(Stream.of(
                                    "density_numerator",
                                    "density_denominator",
                                    "density",
                                    "subgraph_vertices",
                                    "subgraph_edges")
                            .map(run::json))
                    .containsExactly("5", "4", "1.25", "4", "5");
        }
        assertThat(vane("export", graph, file, "--as", "witness").succeeded().out())
                .isEqualTo("10\n20\n30\n40\n");
        vane("export", graph, file, "--as", "edges").failed(2, "export witness");
        vane("convert", write("other.txt", DIAMOND), "-o", graph).succeeded();
        vane("verify", graph, file).failed(65, "belongs to graph");
    }

    @Test
    void withoutEdgesTheSubgraphIsEmpty() throws IOException {
        Path input = write("g.mtx", "%%MatrixMarket matrix coordinate pattern general\n2 2 0\n");
        Run found = vane("densest", input, "-o", result, "--json").succeeded();
        assertThat(Stream.of("density_numerator", "density_denominator", "subgraph_vertices")
                        .map(found::json))
                .containsExactly("0", "1", "0");
        vane("verify", graph, result).succeeded();
        assertThat(vane("cores", input, "-o", "-").succeeded().out()).isEqualTo("1\t0\n2\t0\n");
    }

    @Test
    void coreNumbersComeInOrderAndLeaveNothingElse() throws IOException {
        Path input = write("g.txt", DIAMOND_WITH_TAIL);
        Path table = folder.resolve("cores.tsv");
        Run run =
                vane("cores", input, "-o", table, "--json", "--scratch", folder).succeeded();
        assertThat(List.of(run.json("degeneracy"), run.json("max_core_vertices")))
                .containsExactly("2", "4");
        assertThat(table).hasContent("60\t1\n50\t1\n10\t2\n40\t2\n20\t2\n30\t2\n");
        vane("densest", input, "--scratch", folder).succeeded();
        assertThat(fileNames()).containsExactly("cores.tsv", "g.txt");
        vane("cores", input, "-o", input).failed(2, "also the input");
        vane("cores", input, "-o", "-", "--json").failed(2, "--json");
    }

    @ParameterizedTest
    @ValueSource(strings = {"tsv", "tsv.gz", "tsv.zst", "npy", "npy.gz", "parquet"})
    void aCoreTableIsVerifiedInEachFormatAndUnderEachKindOfName(String suffix) throws IOException {
        Path table = folder.resolve("cores." + suffix);
        String oddNames = "from,to\n\"a\tb\",c\\n\nc\\n,\"# d\"\n\"a\tb\",\"# d\"\n7,\u00e9\n";
        for (String text : List.of("0 1\n1 2\n0 2\n2 3\n", DIAMOND_WITH_TAIL, oddNames)) {
            vane("convert", write("g.txt", text), "-o", graph).succeeded();
            vane("cores", graph, "-o", table).succeeded();
            assertThat(vane("verify", graph, "--cores", table, "--json")
                            .succeeded()
                            .json("degeneracy"))
                    .isEqualTo("2");
        }
        vane("convert", write("g.txt", oddNames + "7,c\\n\n\u00e9,c\\n\n"), "-o", graph)
                .succeeded();
        vane("verify", graph, "--cores", table).failed(1, "has the number 1");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "60 1,50 2,10 2,40 2,20 2,30 2|1|only 1 of its neighbours",
                "60 1,50 1,10 1,40 2,20 2,30 2|1|2 of its neighbours come after",
                "60 1,50 1,20 2,10 2,40 2,30 2|1|3 of its neighbours come after",
                "50 1,60 1,10 2,40 2,20 2,30 2|1|2 of its neighbours come after",
                "10 2,60 1,50 1,40 2,20 2,30 2|1|follows one with a higher number",
                "60 1,50 1,10 2,40 2,20 2|1|it has 5 rows",
                "60 1,50 1,10 2,40 2,20 2,30 2,30 2|1|row 7 names the same vertex",
                "60 1,70 1|1|row 2 names no vertex",
                "60 4294967297|1|row 1 has a number",
                "60 one|65|row 1 is not a vertex",
                "60|65|row 1 is not a vertex"
            })
    void aWrongCoreTableIsRefused(String rows, int exitCode, String finding) throws IOException {
        vane("convert", write("g.txt", DIAMOND_WITH_TAIL), "-o", graph).succeeded();
        Path table = write("cores.tsv", rows.replace(' ', '\t').replace(',', '\n'));
        vane("verify", graph, "--cores", table).failed(exitCode, finding);
    }

    @Test
    void aTimeLimitStopsBothAndLeavesNothing() throws IOException {
        vane("generate", "urand", "--vertices", 20_000, "-o", graph).succeeded();
        double density = Double.parseDouble(vane("densest", graph, "--time-limit", "1h", "--json")
                .succeeded()
                .json("density"));
        Run stopped = vane("densest", graph, "-o", result, "--time-limit", "0s", "--json")
                .failed(75, "time limit");
        assertThat(density)
                .isBetween(
                        Double.parseDouble(stopped.json("lower_bound")),
                        Double.parseDouble(stopped.json("upper_bound")));
        vane("cores", graph, "-o", result, "--time-limit", "0s").failed(75, "time limit");
        assertThat(fileNames()).containsExactly("g.csr");
        assertThat(vane("cores", graph, "--time-limit", "1h", "--trace", "--json")
                        .succeeded()
                        .out())
                .contains("\"step\": \"peel\"", "\"joins\"");
    }

    @Test
    void aDensestSubgraphIsSkippedOnlyIfItIsWholeAndOfThisGraph() throws IOException {
        Path file = folder.resolve("g.densest");
        Supplier<Run> again = () -> vane("densest", folder.resolve("g.txt"), "-o", file, "--skip-existing", "--json")
                .succeeded();
        write("g.txt", DIAMOND_WITH_TAIL);
        assertThat(again.get().json("skipped")).isEqualTo("false");
        assertThat(Stream.of("skipped", "density").map(again.get()::json)).containsExactly("true", "1.25");
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 5000));
        assertThat(again.get().json("skipped")).isEqualTo("false");
        vane("convert", write("g.txt", DIAMOND + "10 40\n"), "-o", graph).succeeded();
        assertThat(Stream.of("skipped", "density").map(again.get()::json)).containsExactly("false", "1.5");
        vane("densest", graph, "--skip-existing").failed(2, "-o");
    }

    @Test
    void tooLittleMemoryIsSaidAndLeavesNothing() throws IOException {
        vane("generate", "urand", "--vertices", 100_000, "-o", graph).succeeded();
        vane("orient", graph, "--memory", "4m").succeeded();
        vane("densest", graph, "-o", result, "--memory", "4m").failed(71, "--memory");
        vane("cores", graph, "-o", result, "--memory", "100k").failed(71, "--memory");
        assertThat(fileNames()).containsExactly("g.csr");
    }
}
