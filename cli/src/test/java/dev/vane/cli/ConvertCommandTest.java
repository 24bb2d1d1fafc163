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
    void aFailureLeavesTheOlderFileAndNothingElse() throws IOException {
        Path input = Files.writeString(folder.resolve("g.txt"), "1 2\n3\n4 5\n");
        Path output = Files.writeString(folder.resolve("g.csr"), "older");
        Run.vane("convert", input, "-o", output).failed(65, "g.txt: line 2");
        Run.vane("convert", folder.resolve("none"), "-o", output).failed(74, "no such file");
        Run.vane("convert", folder, "-o", output).failed(74, "it is a folder");
        Run.vane("convert", input, "-o", input).failed(2, "also the input");
        for (String option : List.of(
                "--format=gml", "--columns=1", "--columns=0,1", "--delimiter=ab", "--encoding=?", "--vertices=-1")) {
            Run.vane("convert", input, "-o", output, option).failed(2);
        }
        assertThat(output).hasContent("older");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("g.txt", "g.csr");
    }
}
