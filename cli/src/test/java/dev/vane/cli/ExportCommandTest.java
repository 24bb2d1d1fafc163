package dev.vane.cli;

import static dev.vane.cli.Run.vane;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.ZstdInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExportCommandTest extends WithFiles {
    private static final String BANNER = "%%MatrixMarket matrix coordinate pattern symmetric\n";
    private static final String ODD_NAMES = "source,target\n\"a\tb\",\"c\nd\"\n\"c\nd\",e\\t\ne\\t,\"#東京, \"\"x\"\"\"\n"
            + "\"#東京, \"\"x\"\"\",\"a\tb\"\nalone,alone\n";

    @Test
    void writesTheGraphInEachFormat() throws IOException {
        orientText(BANNER + "4 4 2\n4 1\n2 1\n");
        assertThat(export("mtx")).isEqualTo(BANNER + "4 4 2\n2 1\n4 1\n");
        assertThat(export("metis")).isEqualTo("4 2\n2 4\n1\n\n1\n");
        assertThat(export("edgelist")).isEqualTo("# Vane edge list: 4 vertices, 2 edges\n1\t2\n1\t4\n# vertex\t3\n");
        assertThat(export("vertices")).isEqualTo("1\n2\n3\n4\n");
        assertThat(export("binary_uu"))
                .isEqualTo(
                        "\0\0\0\0\0\0\0\2\0\0\0\0\0\0\0\10\0\0\0\0\0\0\0\4\0\0\0\2\0\0\0\1\0\0\0\3" + "\0".repeat(12));
    }

    @ParameterizedTest
    @CsvSource({"mtx,a.mtx", "metis,a.graph", "edgelist,a.txt.gz", "binary_uu,a.32", "directed-mtx,a.mtx.zst"})
    void convertsBackToTheSameEdges(String kind, String name) {
        orientGenerated("kron", 8192);
        String before = export("metis");
        vane("export", graph, result, "--as", kind, "-o", folder.resolve(name)).succeeded();
        vane("convert", folder.resolve(name), "-o", graph).succeeded();
        assertThat(vane("export", graph, "--as", "metis").out()).isEqualTo(before);
    }

    @Test
    void oddNamesSurviveEveryTrip() throws IOException {
        for (String text : List.of(ODD_NAMES, "# extremes\n-9223372036854775808 9223372036854775807\n-5 0\n7 7\n")) {
            orientText(text);
            vane("verify", graph, "--edges", write("arcs", export("edges"))).succeeded();
            List<String> names = export("vertices").lines().toList();
            long edges = export("edges").lines().count();
            orientText(export("edgelist"));
            assertThat(export("vertices").lines()).containsExactlyInAnyOrderElementsOf(names);
            assertThat(export("edges").lines()).hasSize((int) edges);
        }
    }

    @Test
    void tabsLineBreaksAndBackslashesAreEscaped() throws IOException {
        orientText(ODD_NAMES);
        assertThat(export("out-degrees").lines())
                .containsExactlyInAnyOrder("a\\tb\t1", "c\\nd\t1", "e\\\\t\t1", "#東京, \"x\"\t1", "alone\t0");
    }

    @Test
    void theKindsOfAResultAgree() {
        orientGenerated("kron", 8192);
        int optimum = Integer.parseInt(vane("verify", graph, result, "--json").json("max_out_degree"));
        List<String[]> rows = export("pseudoforests")
                .lines()
                .map(line -> line.split("\t", -1))
                .toList();
        assertThat(rows.stream().map(row -> row[0] + "\t" + row[1] + "\n").collect(joining()))
                .isEqualTo(export("edges"));
        assertThat(rows.stream().map(row -> row[0] + " " + row[2]).distinct().count())
                .isEqualTo(rows.size());
        assertThat(rows.stream()
                        .mapToInt(row -> Integer.parseInt(row[2]))
                        .distinct()
                        .sorted()
                        .toArray())
                .isEqualTo(IntStream.range(0, optimum).toArray());

        Map<String, Long> outDegrees = rows.stream().collect(groupingBy(row -> row[0], counting()));
        assertThat(export("out-degrees"))
                .isEqualTo(export("vertices")
                        .lines()
                        .map(name -> name + "\t" + outDegrees.getOrDefault(name, 0L) + "\n")
                        .collect(joining()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"metis", "pseudoforests", "mtx"})
    void threadsAndMemoryDoNotChangeTheBytesOfAHub(String kind) throws IOException {
        int leaves = 150_000;
        String hub =
                IntStream.rangeClosed(2, leaves + 1).mapToObj(Integer::toString).collect(joining(" "));
        String metis = (leaves + 1) + " " + leaves + "\n" + hub + "\n" + "1\n".repeat(leaves);
        vane("orient", write("star.graph", metis), "-o", result).succeeded();
        String expected = kind.equals("metis") ? metis : export(kind);
        for (List<String> limits : List.of(List.of("1", "1g"), List.of("8", "1g"), List.of("8", "20k"))) {
            Run run =
                    vane("export", graph, result, "--as", kind, "--threads", limits.get(0), "--memory", limits.get(1));
            assertThat(run.succeeded().out()).isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @CsvSource({"gz,0", "zst,0", "gz,30000", "zst,30000"})
    void compressesByName(String suffix, int edges) throws IOException {
        String path = IntStream.range(1, edges + 1)
                .mapToObj(end -> end + 1 + " " + end + "\n")
                .collect(joining());
        orientText(BANNER + "40000 40000 " + edges + "\n" + path);
        Path packed = folder.resolve("arcs." + suffix);
        Run run = vane("export", graph, result, "--as", "edges", "-o", packed, "--json")
                .succeeded();
        assertThat(run.json("file_bytes"))
                .isEqualTo(Long.toString(Files.size(packed)))
                .isNotEqualTo("0");
        try (InputStream file = Files.newInputStream(packed);
                InputStream text = suffix.equals("gz") ? new GZIPInputStream(file) : new ZstdInputStream(file)) {
            assertThat(new String(text.readAllBytes(), UTF_8)).isEqualTo(export("edges"));
        }
    }

    @Test
    void streamsAndDevicesAreWrittenInPlace() throws IOException {
        orientGenerated("urand", 8000);
        for (String name : List.of("-", "/dev/stdout")) {
            assertThat(vane("export", graph, "--as", "mtx", "-o", name).out()).isEqualTo(export("mtx"));
        }
        vane("export", graph, "--as", "mtx", "-o", "/dev/null").succeeded();
        vane("export", graph, "--as", "mtx", "-o", "/dev/full", "--threads", 4).failed(74, "/dev/full");
        vane("export", graph, "--as", "mtx", "--json").failed(2, "-o FILE");
        vane("export", graph, result, "--as", "mtx", "-o", result).failed(2, "also the input");
        assertThat(fileNames()).containsExactly("g.csr", "g.orient");
    }
}
