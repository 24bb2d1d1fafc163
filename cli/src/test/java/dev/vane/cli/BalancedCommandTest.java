package dev.vane.cli;

import static dev.vane.cli.Run.vane;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BalancedCommandTest extends WithFiles {
    /** A clique of five in layer 2, a path from it in layer 1, and the isolated vertex z. */
    private static final String KITE = "a b\na c\na d\na e\nb c\nb d\nb e\nc d\nc e\nd e\ne f\nf g\nz z\n";

    private Run balance() throws IOException {
        vane("convert", write("g.txt", KITE), "-o", graph).succeeded();
        return vane("orient", graph, "--balanced", "-o", result, "--json").succeeded();
    }

    private List<String> part(String kind, String within) {
        return vane("export", graph, result, "--as", kind, "--within", within)
                .succeeded()
                .out()
                .lines()
                .filter(line -> !line.startsWith("#"))
                .toList();
    }

    @Test
    void allThreeReportsHaveTheLayers() throws IOException {
        for (Run run : List.of(balance(), vane("verify", graph, result, "--json"), vane("info", result, "--json"))) {
            assertThat(Stream.of("balanced", "layers", "top_layer_vertices", "sum_of_squares")
                            .map(run.succeeded()::json))
                    .containsExactly("true", "2", "5", "22");
        }
        assertThat(vane("info", result).out()).containsPattern("layer +vertices\n0 +1 .*\n1 +2 .*\n2 +5 ");
        assertThat(export("layers").lines())
                .containsExactlyInAnyOrder("a\t2", "b\t2", "c\t2", "d\t2", "e\t2", "f\t1", "g\t1", "z\t0");
    }

    @Test
    void aPlainResultHasNoLayersAndIsNotTakenForABalancedOne() throws IOException {
        orientText(KITE);

        assertThat(vane("verify", graph, result, "--json").json("balanced")).isEqualTo("false");
        vane("export", graph, result, "--as", "layers").failed(2, "--balanced");
        vane("export", graph, result, "--as", "edges", "--within", "layer=1").failed(2, "--balanced");
        vane("orient", graph, "--balanced", "--algorithm", "two-approx").failed(2, "--balanced");
        for (String skipped : List.of("false", "true")) {
            Run run = vane("orient", graph, "--balanced", "--skip-existing", "-o", result, "--json");
            assertThat(Stream.of("skipped", "layers").map(run.succeeded()::json))
                    .containsExactly(skipped, "2");
        }
    }

    @Test
    void aPartHasItsVerticesAndTheEdgesAmongThem() throws IOException {
        balance();

        for (String top : List.of("layer=2", "layer=max", "core=2", "core=4", "core=max")) {
            assertThat(part("vertices", top)).containsExactlyInAnyOrder("a", "b", "c", "d", "e");
            assertThat(part("edgelist", top)).hasSize(10).allMatch(line -> line.matches("[a-e]\t[a-e]"));
            assertThat(part("edges", top))
                    .containsExactlyElementsOf(export("edges")
                            .lines()
                            .filter(line -> line.matches("[a-e]\t[a-e]"))
                            .toList());
        }
        assertThat(part("vertices", "witness"))
                .containsExactlyElementsOf(export("witness").lines().toList());
        assertThat(part("layers", "layer=1")).hasSize(7);
        assertThat(part("out-degrees", "core=0")).hasSize(8);
    }

    @Test
    void aCoreNeedsNoResultAndConvertsToItsSubgraph() throws IOException {
        orientGenerated("kron", 1024);
        Run cores = vane("cores", graph, "--json").succeeded();
        Path core = folder.resolve("core.txt");

        Run written = vane("export", graph, "--as", "edgelist", "--within", "core=max", "-o", core, "--json");

        Run again = vane("cores", core, "--json").succeeded();
        assertThat(again.json("degeneracy")).isEqualTo(cores.json("degeneracy"));
        assertThat(again.json("vertices"))
                .isEqualTo(cores.json("max_core_vertices"))
                .isEqualTo(written.json("vertices"));
        assertThat(again.json("edges")).isEqualTo(written.json("edges"));
    }

    @Test
    void aDensestSubgraphIsWrittenOnlyWhenAskedFor() throws IOException {
        balance();
        result = folder.resolve("g.densest");
        vane("densest", graph, "-o", result).succeeded();

        Run whole = vane("export", graph, result, "--as", "edgelist").succeeded();

        assertThat(whole.out())
                .isEqualTo(vane("export", graph, "--as", "edgelist").out());
        assertThat(whole.err()).contains("warning", "was not used", "--within witness");
        assertThat(part("edgelist", "witness")).hasSize(10);
    }

    @Test
    void aPartOfAMultigraphKeepsItsRepeatsAndLoops() throws IOException {
        Path jobs = write("jobs.txt", "a b\na b\nb a\na a\nb c\nc d\n");
        vane("orient", jobs, "--multigraph", "--balanced", "-o", result).succeeded();

        assertThat(part("edgelist", "layer=max")).hasSize(4).containsOnlyOnce("a\ta");
        assertThat(part("edges", "layer=max")).hasSize(4);
    }

    @Test
    void refusesWhatHasNoMeaningAndWarnsOfAnEmptyPart() throws IOException {
        balance();

        vane("export", graph, "--as", "edgelist", "--within", "core").failed(2, "core=K");
        vane("export", graph, "--as", "edgelist", "--within", "witness").failed(2, "needs an orientation");
        vane("export", graph, "--as", "metis", "--within", "core=2").failed(2, "only with tables");
        vane("export", graph, "--as", "edgelist", "-o", folder.resolve("g.npz")).failed(2, "the kind edges");
        Run empty =
                vane("export", graph, "--as", "vertices", "--within", "core=5").succeeded();
        assertThat(empty.out()).isEmpty();
        assertThat(empty.err()).contains("highest core number is 4");
    }
}
