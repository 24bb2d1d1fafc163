package dev.vane.cli;

import static dev.vane.cli.Run.vane;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vane.Cores;
import dev.vane.Graph;
import dev.vane.Options;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The CSV files that Vane writes, and how it reads them back. */
class CsvTest extends WithFiles {
    private static final List<String> FORMULAS = List.of("=1+1", "+a", "-", "-1-1", "@x,y", "\tt", "\rr", "=\"q\"");
    private static final List<String> HARMLESS = List.of(
            "-5",
            "+1.5e3",
            "-.5",
            "a=b",
            "'",
            "'x",
            "'@y",
            "a,b",
            "c\nd",
            "e\r\nf",
            " g ",
            "h\\t",
            "# i",
            "%j",
            "東京 \"k\"");

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "edges | tail,head",
                "witness | vertex",
                "out-degrees | vertex,out_degree",
                "layers | vertex,layer",
                "pseudoforests | tail,head,pseudoforest",
                "vertices | vertex"
            })
    void eachTableHasItsColumnNamesAndThenTheRowsOfText(String kind, String header) throws IOException {
        vane("generate", "kron", "--vertices", 8192, "-o", graph).succeeded();
        vane("orient", graph, "--balanced", "-o", result).succeeded();
        String expected = (header + "\n" + export(kind)).replace('\t', ',').replace("\n", "\r\n");

        assertThat(exportCsv(kind, "--threads", 4)).content().isEqualTo(expected);

        Path packed = folder.resolve("OUT.Csv.GZ");
        vane("export", graph, result, "--as", kind, "-o", packed).succeeded();
        try (InputStream text = new GZIPInputStream(Files.newInputStream(packed))) {
            assertThat(new String(text.readAllBytes(), UTF_8)).isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"mtx", "directed-mtx", "metis", "binary_uu"})
    void whatIsNoTableIsRefused(String kind) throws IOException {
        orientText(DIAMOND);
        Path output = folder.resolve("out.csv.gz");
        vane("export", graph, result, "--as", kind, "-o", output).failed(2, "no table");
        assertThat(output).doesNotExist();
    }

    @Test
    void anotherProgramReadsEveryNameAndNoFormula() throws IOException, SQLException {
        orientCycle(Stream.concat(FORMULAS.stream(), HARMLESS.stream()).toList());
        Path output = folder.resolve("out.csv");

        Run run = vane("export", graph, "--as", "vertices", "-o", output).succeeded();

        assertThat(run.err()).containsOnlyOnce("warning").contains(FORMULAS.size() + " cells");
        assertThat(cellsOf(output))
                .containsExactlyInAnyOrderElementsOf(
                        Stream.concat(FORMULAS.stream().map(name -> "'" + name), HARMLESS.stream())
                                .toList());
        Path exact = folder.resolve("out.tsv");
        assertThat(vane("export", graph, "--as", "vertices", "-o", exact).err()).doesNotContain("warning");
        assertThat(exact)
                .content(UTF_8)
                .isEqualTo(export("vertices"))
                .contains("=1+1\n")
                .doesNotContain("'=");
    }

    @Test
    void verifyReadsEveryNameBackAcrossBlocks() throws IOException {
        List<String> names = new ArrayList<>(List.of("tail", "head", "vertex", "core", "=a", "'=a", "''=a"));
        names.addAll(FORMULAS);
        names.addAll(HARMLESS);
        IntStream.range(0, 30_000).forEach(number -> names.add("line\n" + number + ",\n"));
        orientCycle(names);
        for (String kind : List.of("edges", "pseudoforests")) {
            Run run = vane("verify", graph, "--edges", exportCsv(kind), "--json", "--threads", 3);
            assertThat(run.succeeded().json("max_out_degree")).isEqualTo("1");
        }
        vane("verify", graph, "--edges", exportCsv("edgelist")).succeeded();
        assertThat(vane("verify", graph, "--cores", coresCsv(), "--json")
                        .succeeded()
                        .json("degeneracy"))
                .isEqualTo("2");
    }

    @Test
    void verifyStillFindsWhatIsWrong() throws IOException {
        orientCycle(List.of("=a", "b,c", "d"));
        String right = "tail,head\r\n'=a,\"b,c\"\r\n\"b,c\",d\r\nd,'=a\r\n";
        verifyEdges(right).succeeded();
        verifyEdges(right.replace("tail,head", "\"tail\",\"head\"").replace("'", ""))
                .succeeded();
        verifyEdges(right + "d,'=a\r\n").failed(1, "line 5", "twice");
        verifyEdges(right.replace("d,'=a\r\n", "")).failed(1);
        verifyEdges(right + "d,'=x\r\n").failed(1, "head that is no vertex");
        verifyEdges(right + "d\r\n").failed(65, "line 5", "not a tail and a head");
        verifyEdges(right + "d,\"b,c\r\n").failed(65, "line 5", "quote");
        String cores = Files.readString(coresCsv());
        vane("verify", graph, "--cores", write("c.csv", cores.replace("d,2", "d,1")))
                .failed(1);
        vane("verify", graph, "--cores", write("c.csv", cores.replace("d,2", "d,2,2")))
                .failed(65, "row");
    }

    @Test
    void twinsThatCannotBeToldApartGetNoVerdict() throws IOException {
        orientCycle(List.of("=a", "'=a", "b", "c"));
        String arcs = Files.readString(exportCsv("edges"));
        String cores = Files.readString(coresCsv());
        verifyEdges(arcs + "b,c\r\n").failed(1);
        verifyEdges(arcs.replace("\"", "")).failed(65, "may not tell apart", ".tsv");
        vane("verify", graph, "--cores", write("c.csv", cores.replace("\"", "")))
                .failed(65, "may not tell apart");

        orientCycle(List.of("=a,b", "'=a,b", "c", "d", "e"));
        vane("verify", graph, "--edges", exportCsv("edges")).failed(65, "may not tell apart");
    }

    @Test
    void aFirstLineThatMayBeAnArcGetsNoVerdict() throws IOException {
        orientCycle(List.of("tail", "head", "x"));
        String arcs = "tail,head\nhead,x\nx,tail\n";
        verifyEdges(arcs).failed(65, "line 1", "put another line tail,head above it");
        verifyEdges("tail,head\n" + arcs).succeeded();
        verifyEdges("tail,head\ntail,head\nhead,x\n").failed(1);
    }

    @Test
    void verifyReadsTabsUnderThatNameToo() throws IOException {
        orientCycle(List.of("tail,head", "vertex,core", "=a"));
        verifyEdges(export("edges")).succeeded();
        vane(
                        "verify",
                        graph,
                        "--cores",
                        write("c.csv", vane("cores", graph, "-o", "-").out()))
                .succeeded();
    }

    @Test
    void aSkippedRowStaysARow() throws IOException, SQLException {
        Path jobs = write("jobs.csv", "source,target\na,a\nb,\nc,c\n");
        vane("orient", jobs, "--multigraph", "--skip-incomplete", "-o", result).succeeded();
        Path tails = exportCsv("tails", "--rows", jobs, "--skip-incomplete");
        assertThat(tails).content().isEqualTo("tail\r\na\r\n\"\"\r\nc\r\n");
        assertThat(cellsOf(tails)).containsExactly("a", null, "c");
    }

    @Test
    void anEdgeListConvertsToTheSameEdgesWithoutLoneVertices() throws IOException {
        List<String> names = new ArrayList<>(List.of("source", "between", "target"));
        names.addAll(HARMLESS);
        orientText(cycle(names) + "lone,lone\n");
        String edges = export("edgelist");
        Path list = exportCsv("edgelist");
        assertThat(list).content(UTF_8).startsWith("source,target\r\n").doesNotContain("lone");

        vane("convert", list, "-o", graph).failed(65, "may name the columns");
        vane("convert", list, "-o", graph, "--header-rows", 1).succeeded();

        assertThat(edgesIn(vane("export", graph, "--as", "edgelist").out())).isEqualTo(edgesIn(edges));
    }

    /** As sorted letters, since the order of the ends may change. */
    private static List<List<Integer>> edgesIn(String list) {
        return list.lines()
                .filter(line -> !line.startsWith("#"))
                .map(line -> line.chars().sorted().boxed().toList())
                .toList();
    }

    @Test
    void theApiWritesAndReadsTheSame() throws IOException {
        orientCycle(FORMULAS);
        Options options = Options.defaults();
        Path table = folder.resolve("api.csv");
        try (Graph opened = Graph.open(graph, options)) {
            opened.export("edgelist", table, options);
            assertThat(table).hasSameBinaryContentAs(exportCsv("edgelist"));
            opened.cores(options).export(table, options);
            assertThat(table).content().startsWith("vertex,core\r\n").contains("'=1+1,2\r\n");
            assertThat(Cores.load(opened, table, options).degeneracy()).isEqualTo(2);
        }
    }

    private static String cycle(List<String> names) {
        List<String> cells = names.stream()
                .map(name -> '"' + name.replace("\"", "\"\"") + '"')
                .toList();
        return IntStream.range(0, cells.size())
                .mapToObj(index -> cells.get(index) + "," + cells.get((index + 1) % cells.size()) + "\n")
                .collect(joining("", "from,to\n", ""));
    }

    private void orientCycle(List<String> names) throws IOException {
        vane("convert", write("g.txt", cycle(names)), "--delimiter=,", "--columns=from,to", "-o", graph)
                .succeeded();
        vane("orient", graph, "-o", result).succeeded();
    }

    private Path exportCsv(String kind, Object... more) {
        Path output = folder.resolve("out.csv");
        vane(Stream.concat(Stream.of("export", graph, result, "--as", kind, "-o", output), Stream.of(more))
                        .toArray())
                .succeeded();
        return output;
    }

    private Path coresCsv() {
        Path output = folder.resolve("cores.csv");
        vane("cores", graph, "-o", output).succeeded();
        return output;
    }

    private Run verifyEdges(String text) throws IOException {
        return vane("verify", graph, "--edges", write("arcs.csv", text));
    }

    private static List<String> cellsOf(Path oneColumn) throws SQLException {
        List<String> cells = new ArrayList<>();
        try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
                ResultSet rows = connection
                        .createStatement()
                        .executeQuery(
                                "FROM read_csv('" + oneColumn
                                        + "', header = true, auto_detect = false, new_line = '\\r\\n', columns = {'cell': 'VARCHAR'})")) {
            while (rows.next()) {
                cells.add(rows.getString(1));
            }
        }
        return cells;
    }
}
