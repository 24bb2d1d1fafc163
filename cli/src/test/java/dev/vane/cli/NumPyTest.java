package dev.vane.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads what NumPy and SciPy have written, and has NumPy read the exports. */
class NumPyTest extends WithFiles {
    @TempDir
    static Path saved;

    @BeforeAll
    static void save() throws Exception {
        assumeTrue(Shell.run(saved, Map.of(), "python3 -c 'import scipy'").exitCode() == 0, "python3 lacks SciPy");
        Path script = Path.of("src/test/resources/write_arrays.py").toAbsolutePath();
        Shell.run(saved, Map.of("SCRIPT", script.toString()), "python3 \"$SCRIPT\"")
                .succeeded();
    }

    private String edgesOf(Path input, Object... options) {
        List<Object> words = new ArrayList<>(List.of("convert", input, "-o", graph));
        words.addAll(List.of(options));
        assertThat(Run.vane(words.toArray()).succeeded().err().lines()).allMatch(line -> line.contains("were merged"));
        return Run.vane("export", graph, "--as", "edgelist").succeeded().out().replaceAll("(?m)^# vertex.*\\n", "");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1g", "600k"})
    void everyTypeOrderAndLayoutGivesTheSameEdges(String memory) throws IOException {
        String expected = edgesOf(saved.resolve("edges.txt"));
        try (Stream<Path> files = Files.list(saved)) {
            List<Path> arrays = files.filter(file -> file.toString().matches(".*\\.\\d+\\.\\d+\\.np[yz]"))
                    .toList();
            assertThat(arrays).hasSize(46);
            for (Path array : arrays) {
                String vertices = array.toString().contains(".120.") ? "120" : "100";
                assertThat(edgesOf(array, "--memory", memory, "--threads", 2))
                        .as(array.toString())
                        .isEqualTo(expected.replace("100 vertices", vertices + " vertices"));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "oblong-csr.npz, 0 4 1 2",
        "oblong-csc.npz, 0 4 1 2",
        "oblong-coo.npz, 0 4 1 2",
        "signs.npy, -128 5 -1 5 5 6",
        "large.npy, 9223372036854775807 18446744073709551615"
    })
    void namesTheVerticesAsTheFileDoes(String name, String ends) {
        assertThat(edgesOf(saved.resolve(name)).replaceFirst("#.*", "").strip().replaceAll("\\s", " "))
                .isEqualTo(ends);
    }

    @ParameterizedTest
    @CsvSource({
        "floats.npy, astype",
        "objects.npy, pickled",
        "wide.npy, its shape is (3",
        "two.npz, its shape is (40000)",
        "other.npz, --member",
        "blocks.npz, tocsr"
    })
    void refusesWhatHoldsNoEdges(String name, String cause) throws IOException {
        Run.vane("convert", saved.resolve(name), "-o", graph).failed(65, cause);
        assertThat(fileNames()).isEmpty();
    }

    @Test
    void readsTheMemberThatItAsksFor() {
        assertThat(edgesOf(saved.resolve("other.npz"), "--member", "weights.npy"))
                .isEqualTo(edgesOf(saved.resolve("edges.txt")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"signs.npy", "oblong-csr.npz"})
    void refusesEveryCutAndSurvivesEveryChangedByte(String name) throws IOException {
        byte[] whole = Files.readAllBytes(saved.resolve(name));
        int directory = new String(whole, ISO_8859_1).indexOf("PK\1\2");
        Path damaged = folder.resolve(name);
        for (int at = 6; at < (directory < 0 ? whole.length : directory); at += directory < 0 ? 1 : 5) {
            Run.vane("convert", Files.write(damaged, Arrays.copyOf(whole, at)), "-o", graph)
                    .failed(65);
            byte[] changed = whole.clone();
            changed[at] = '9';
            assertThat(Run.vane("convert", Files.write(damaged, changed), "-o", graph)
                            .exitCode())
                    .isIn(0, 65);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"1 2\n2 3\n3 1\n3 4\n", "-7 5000000000\n-7 3\n3 5000000000\n", "Köln,7\n7,𝄞 a\n𝄞 a,Köln\n"})
    void numPyReadsEachTableAsItsTextHasIt(String edges) throws Exception {
        orientText(edges);
        for (String kind : List.of("edges", "witness", "out-degrees", "pseudoforests", "vertices")) {
            Run.vane("export", graph, result, "--as", kind, "-o", folder.resolve("table.npy"))
                    .succeeded();
            Run python = Shell.run(folder, Map.of("PYTHONUTF8", "1"), """
                    python3 -c 'import numpy
                    for row in numpy.load("table.npy"): print(*numpy.atleast_1d(row), sep="\\t")'
                    """);
            assertThat(python.succeeded().out())
                    .isEqualTo(Run.vane("export", graph, result, "--as", kind).out());
        }
        Path array = folder.resolve("edges.npy.gz");
        Run.vane("export", graph, "--as", "edgelist", "-o", array).succeeded();
        Run.vane("convert", array, "-o", folder.resolve("copy.csr")).succeeded();
        assertThat(folder.resolve("copy.csr")).hasSameBinaryContentAs(graph);
        Run.vane("export", graph, "--as", "metis", "-o", array).failed(2, "no table");
    }
}
