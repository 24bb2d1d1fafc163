package dev.vane.cli;

import static dev.vane.cli.Run.vane;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MultigraphCommandTest extends WithFiles {
    private static final String JOBS = "a b\na b\nb a\na b\na a\na a\n";

    @ParameterizedTest
    @ValueSource(
            strings = {
                JOBS,
                "t 2 6\nv 1 x\nv 2 x\ne 1 2\ne 1 2\ne 2 1\ne 1 2\ne 1 1\ne 1 1\n",
                "%%MatrixMarket matrix coordinate pattern general\n2 2 6\n1 2\n1 2\n2 1\n1 2\n1 1\n1 1\n",
                "p edge 2 6\ne 1 2\ne 1 2\ne 2 1\ne 1 2\ne 1 1\ne 1 1\n"
            })
    void eachRowIsAnEdge(String text) throws IOException {
        Path input = write("jobs.txt", text);
        Run orient =
                vane("orient", input, "--multigraph", "--json", "-o", result).succeeded();
        assertThat(Stream.of("edges", "max_out_degree", "loops_dropped", "repeats_merged")
                        .map(orient::json))
                .containsExactly("6", "3", "0", "0");
        assertThat(orient.err()).doesNotContain("warning");
        assertThat(vane("cores", graph, "--json").succeeded().json("degeneracy"))
                .isEqualTo("4");
        assertThat(vane("densest", graph, "--json").succeeded().json("density")).isEqualTo("3.0");
        Run info = vane("info", graph, "--json").succeeded();
        assertThat(Stream.of("multigraph", "format_version", "min_degree", "max_degree")
                        .map(info::json))
                .containsExactly("true", "2", "4", "6");
        assertThat(vane("verify", graph, "--edges", write("arcs.tsv", export("edges")), "--json")
                        .succeeded()
                        .json("max_out_degree"))
                .isEqualTo("3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"orient", "densest", "cores"})
    void withoutTheOptionTheDroppedRowsAreReported(String command) throws IOException {
        Run run = vane(command, write("jobs.txt", JOBS), "--json").succeeded();
        assertThat(Stream.of("edges", "loops_dropped", "repeats_merged").map(run::json))
                .containsExactly("1", "2", "3");
        assertThat(run.err()).contains("warning", "3 of 4 rows", "--multigraph");
        assertThat(vane(command, write("both.txt", "a b\nb a\nb c\nc b\n"))
                        .succeeded()
                        .err())
                .doesNotContain("warning");
    }

    @Test
    void onlyTheEdgesOfTaggedRowsGetTails() throws IOException {
        Path input = write("g.txt", "t 3 2\nv 0 x\nv 1 x\nv 2 x\ne 0 0\ne 1 1\n");
        assertThat(vane("orient", input, "--multigraph", "-o", result, "--json")
                        .succeeded()
                        .json("vertices"))
                .isEqualTo("3");
        assertThat(vane("export", graph, result, "--as", "tails", "--rows", input)
                        .succeeded()
                        .out())
                .isEqualTo("0\n1\n");
    }

    @Test
    void aSimpleGraphKeepsItsBytesAndALoneVertexIsNoLoop() throws IOException {
        Path input = write("g.csv", "from,to\na,b\nc,\n,d\nb,c\n");
        Path plain = folder.resolve("plain.csr");
        vane("convert", input, "--skip-incomplete", "-o", plain).succeeded();
        vane("convert", input, "--skip-incomplete", "--multigraph", "-o", graph).succeeded();
        assertThat(graph).hasSameBinaryContentAs(plain);
    }

    @Test
    void aListOfVerticesAddsNoLoops() throws IOException {
        Files.createDirectory(folder.resolve("set"));
        write("set/g.v", "1\n2\n3\n");
        write("set/g.e", "1 2\n1 2\n2 2\n");
        Run run = vane("convert", folder.resolve("set"), "--multigraph", "-o", graph, "--json")
                .succeeded();
        assertThat(Stream.of("vertices", "edges", "loops_dropped").map(run::json))
                .containsExactly("3", "3", "0");
    }

    @Test
    void aCoreNumberMayBeAboveTheNumberOfVertices() throws IOException {
        vane("convert", write("g.txt", "ann bob\n".repeat(9)), "--multigraph", "-o", graph)
                .succeeded();
        Path table = folder.resolve("cores.tsv");
        assertThat(vane("cores", graph, "-o", table, "--json").json("degeneracy"))
                .isEqualTo("9");
        vane("verify", graph, "--cores", table).succeeded();
    }

    @Test
    void skippingTellsTheTwoReadingsApart() throws IOException {
        Path input = write("jobs.txt", JOBS);
        vane("convert", input, "-o", graph, "--skip-existing").succeeded();
        assertThat(vane("convert", input, "-o", graph, "--skip-existing", "--multigraph", "--json")
                        .json("edges"))
                .isEqualTo("6");
    }

    /** One pair has more rows than the smaller budgets hold. */
    @ParameterizedTest
    @ValueSource(strings = {"edgelist", "mtx"})
    void anExportComesBackAsTheSameFileUnderAnyBudget(String kind) throws IOException {
        Random random = new Random(1);
        StringBuilder rows = new StringBuilder("7 9\n".repeat(100_000)).append("3 3\n".repeat(40_000));
        random.ints(50_000, 0, 3600)
                .forEach(pair -> rows.append(pair / 60 + 1)
                        .append(' ')
                        .append(pair % 60 + 1)
                        .append('\n'));
        assertThat(vane("convert", write("g.txt", rows.toString()), "--multigraph", "-o", graph, "--json")
                        .json("edges"))
                .isEqualTo("190000");
        Path exported = write(
                "exported", vane("export", graph, "--as", kind).succeeded().out());
        for (String memory : List.of("1g", "2m", "300k")) {
            vane(
                            "convert",
                            exported,
                            "--multigraph",
                            "--memory",
                            memory,
                            "--threads",
                            3,
                            "-o",
                            folder.resolve("back.csr"))
                    .succeeded();
            assertThat(folder.resolve("back.csr")).as(memory).hasSameBinaryContentAs(graph);
        }
    }

    @Test
    void whatCannotHoldRepeatsSaysSo() throws IOException {
        vane("convert", write("jobs.txt", JOBS), "--multigraph", "-o", graph).succeeded();
        vane("orient", graph, "--algorithm", "rpo").failed(2, "multigraph", "--algorithm auto");
        vane("orient", graph, "--algorithm", "two-approx").failed(2, "multigraph");
        vane("info", graph, "--reduction").failed(2, "multigraph");
        vane("export", graph, "--as", "metis").failed(2, "mtx or edgelist");
        vane("export", graph, "--as", "binary_uu").failed(2, "multigraph");
        vane("orient", write("g.graph", "3 2\n2\n1 3\n2\n"), "--multigraph").failed(2, "lists neighbours");
        vane("verify", graph, "--edges", write("arcs", "a b\n".repeat(5))).failed(1, "more often");
    }
}
