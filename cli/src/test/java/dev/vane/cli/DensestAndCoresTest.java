package dev.vane.cli;

import static dev.vane.cli.Run.vane;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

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
        vane("export", graph, file, "--as", "edges").failed(2, "--as witness");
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

    @Test
    void tooLittleMemoryIsSaidAndLeavesNothing() throws IOException {
        vane("generate", "urand", "--vertices", 100_000, "-o", graph).succeeded();
        vane("orient", graph, "--memory", "4m").succeeded();
        vane("densest", graph, "-o", result, "--memory", "4m").failed(71, "--memory");
        vane("cores", graph, "-o", result, "--memory", "100k").failed(71, "--memory");
        assertThat(fileNames()).containsExactly("g.csr");
    }
}
