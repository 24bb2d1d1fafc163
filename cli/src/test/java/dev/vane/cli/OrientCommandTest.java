package dev.vane.cli;

import static dev.vane.cli.Run.vane;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class OrientCommandTest extends WithFiles {
    @Test
    void theReportHasItsPromisedKeys() throws IOException {
        orientText(DIAMOND);
        assertThat(vane("orient", graph, "--json", "--threads", 3).succeeded().out())
                .startsWith("{\"vertices\": 4, \"edges\": 5, \"algorithm\": \"auto\", \"threads\": 3,"
                        + " \"max_out_degree\": 2, \"lower_bound\": 2, \"optimal\": true, \"witness_vertices\": 4,"
                        + " \"witness_edges\": 5, \"balanced\": false, \"resumed\": false, ")
                .matches(".*, \"peak_offheap_bytes\": \\d+, \"solve_seconds\": [\\d.]+, \"total_seconds\": [\\d.]+}\n");
    }

    @Test
    void theTraceListsStepsThatAddUpToTheSolve() {
        vane("generate", "urand", "--vertices", 5000, "-o", graph).succeeded();
        for (String algorithm : List.of("auto", "rpo")) {
            Run run = vane("orient", graph, "--algorithm", algorithm, "--trace", "--json", "--quiet")
                    .succeeded();
            List<MatchResult> steps = Pattern.compile(
                            "\\{\"step\": \"([a-z-]+)\", \"seconds\": ([\\d.]+), \"serial_seconds\": [\\d.]+,"
                                    + " \"slots_read\": \\d+, \"joins\": \\d+, \"lower_bound\": (\\d+), \"excess\": (\\d+)}")
                    .matcher(run.out())
                    .results()
                    .toList();
            assertThat(run.err().lines()).hasSameSizeAs(steps).allMatch(line -> line.startsWith("vane: step="));
            assertThat(steps.stream()
                            .mapToDouble(step -> Double.parseDouble(step.group(2)))
                            .sum())
                    .isCloseTo(Double.parseDouble(run.json("solve_seconds")), within(1e-4));
            MatchResult last = steps.get(steps.size() - 1);
            assertThat(List.of(last.group(3), last.group(4))).containsExactly(run.json("max_out_degree"), "0");
        }
    }

    @Test
    void textWithoutAnOutputLeavesNothing() throws IOException {
        Path sample = Path.of("../src/sample/knights.txt");
        assertThat(vane("orient", sample, "--scratch", folder, "--json")
                        .succeeded()
                        .json("max_out_degree"))
                .isEqualTo("3");
        assertThat(fileNames()).isEmpty();
    }

    @Test
    void textWithAnOutputKeepsItsGraphAndMayBeRunAgain() throws IOException {
        Path text = write("in.txt", DIAMOND);
        assertThat(vane("orient", text, "-o", result).succeeded().err()).contains("kept the graph as " + graph);
        Run again = vane("orient", text, "-o", result, "--quiet").succeeded();
        assertThat(again.err()).isEmpty();
        assertThat(again.out()).contains(graph.toString());
        vane("verify", graph, result).succeeded();
        assertThat(fileNames()).containsExactly("g.csr", "g.orient", "in.txt");
    }

    @Test
    void anotherGraphsFileIsNeverReplaced() throws IOException {
        orientText(DIAMOND);
        Path other = write("other.txt", DIAMOND + "10 40\n");
        vane("orient", other, "-o", result).failed(2, "g.csr", "a different graph");
        assertThat(vane("verify", graph, result, "--json").succeeded().json("edges"))
                .isEqualTo("5");

        write("notes.csr", "notes");
        vane("orient", other, "-o", folder.resolve("notes.orient")).failed(2, "no graph");
        vane("orient", other, "-o", folder.resolve("new.csr")).failed(2, ".orient");
        assertThat(fileNames()).containsExactly("g.csr", "g.orient", "g.txt", "notes.csr", "other.txt");
    }

    @Test
    void aUselessOutputIsRefusedBeforeTheInputIsRead() throws IOException {
        Path damaged = write("g.csr", DIAMOND);
        vane("orient", damaged, "-o", folder.resolve("missing/r.orient")).failed(74, "no such file or folder");
        vane("orient", damaged, "-o", folder).failed(74, "it is a folder");
        vane("orient", damaged, "--scratch", folder.resolve("missing")).failed(74, "missing");
        vane("orient", damaged, "-o", Files.createSymbolicLink(result, damaged)).failed(2, "also the input");
        vane("orient", damaged).failed(65, "not a Vane graph file");
    }

    @Test
    void aFailedRunLeavesTheOlderResultWhole() throws IOException {
        orientGenerated("urand", 2000);
        byte[] before = Files.readAllBytes(result);
        vane("orient", graph, "-o", result, "--memory", "1k").failed(71, "--memory");
        assertThat(result).hasBinaryContent(before);
        assertThat(fileNames()).containsExactly("g.csr", "g.orient");
    }

    @Test
    void noCheckSkipsTheChecksums() throws IOException {
        orientText(DIAMOND);
        byte[] bytes = Files.readAllBytes(graph);
        int inThePaddingOfTheFirstSection = 2 * 4096 - 1;
        bytes[inThePaddingOfTheFirstSection] ^= 1;
        Files.write(graph, bytes);
        vane("orient", graph).failed(65, "checksum");
        vane("orient", graph, "--no-check").succeeded();
    }
}
