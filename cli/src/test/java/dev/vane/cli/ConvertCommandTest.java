package dev.vane.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConvertCommandTest {
    @TempDir
    Path folder;

    @Test
    void readsStandardInputAndReportsWhatItDropped() {
        InputStream original = System.in;
        System.setIn(new ByteArrayInputStream("9;1;2\n9;2;1\n9;2;2\n9;2;3\n".getBytes(UTF_8)));
        try {
            Run run = Run.vane("convert", "-", "-o", folder.resolve("g.csr"), "--columns", "2,3", "--json")
                    .succeeded();
            assertThat(List.of("format", "vertices", "edges", "loops_dropped", "repeats_merged"))
                    .map(run::json)
                    .containsExactly("\"edgelist\"", "3", "2", "1", "1");
        } finally {
            System.setIn(original);
        }
    }

    @Test
    void saysWhatItReadAlsoWhenItSkipsOrOrients() throws IOException {
        Path first = Files.writeString(folder.resolve("0.csv"), "id,from,to\n1,\"a \"\"b\"\", c\",Köln\n");
        Path second = Files.writeString(folder.resolve("1.csv"), "id,from,to\n2,Köln,d\n3,e,\n");
        Object[] convert = {
            "convert", first, second, "-o", folder.resolve("g.csr"), "--skip-incomplete", "--skip-existing", "--json"
        };
        List<Run> runs = List.of(
                Run.vane(convert), Run.vane(convert), Run.vane("orient", first, second, "--skip-incomplete", "--json"));
        for (Run run : runs) {
            assertThat(run.succeeded().out())
                    .contains("\"format\": \"edgelist\"", "\"vertices\": 4", "\"columns\": [2, 3]")
                    .contains("\"first_edge\": [\"a \\\"b\\\", c\", \"Köln\"]");
        }
        assertThat(List.of("skipped", "incomplete_rows")).map(runs.get(1)::json).containsExactly("true", "1");
        assertThat(Run.vane("orient", first).out())
                .contains("edgelist, columns 2 (from) and 3 (to), first edge a \"b\", c -- Köln\n");
    }

    @Test
    void theHelpDescribesEachFormat() {
        assertThat(Run.vane("convert", "--help").out()).contains("vane convert web", "  adjlist    A vertex and its");
    }

    @Test
    void aFailureLeavesTheOlderFileAndNothingElse() throws IOException {
        Path input = Files.writeString(folder.resolve("g.txt"), "1 2\n3\n4 5\n");
        Path output = Files.writeString(folder.resolve("g.csr"), "VANE-CSR, older");
        Run.vane("convert", input, "-o", output).failed(65, "g.txt: line 2");
        Run.vane("convert", folder.resolve("none"), "-o", output).failed(74, "no such file");
        Path empty = Files.createDirectory(folder.resolve("empty"));
        Run.vane("convert", empty, "-o", output).failed(74, "it is a folder");
        Files.delete(empty);
        Run.vane("convert", folder, "-o", input).failed(2, "would replace");
        Run.vane("convert", input, "-o", input).failed(2, "also the input");
        for (String option : List.of(
                "--format=gml", "--columns=1", "--columns=0,1", "--delimiter=ab", "--encoding=?", "--vertices=-1")) {
            Run.vane("convert", input, "-o", output, option).failed(2);
        }
        assertThat(output).hasContent("VANE-CSR, older");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("g.txt", "g.csr");
    }
}
