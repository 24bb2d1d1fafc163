package dev.vane.cli;

import static dev.vane.cli.Run.vane;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vane.cli.commands.Provenance;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SkipExistingTest extends WithFiles {
    private Path edges;

    @BeforeEach
    void writeEdges() throws IOException {
        edges = Files.writeString(folder.resolve("edges.txt"), "10 20\n20 30\n30 10\n30 10\n");
    }

    private Run convert() {
        return vane("convert", edges, "-o", graph, "--skip-existing", "--json").succeeded();
    }

    private Run orient(Path input, String algorithm) {
        return vane("orient", input, "-o", result, "--algorithm", algorithm, "--skip-existing", "--json")
                .succeeded();
    }

    private static Object identityOf(Path file) throws IOException {
        return Files.readAttributes(file, "fileKey,lastModifiedTime");
    }

    private static void damage(Path file) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        bytes[4100] ^= 1;
        Files.write(file, bytes);
    }

    @Test
    void aSecondConversionIsSkippedWithTheSameReport() throws IOException {
        Run first = convert();
        Object before = identityOf(graph);
        Run second = convert();
        assertThat(first.json("skipped")).isEqualTo("false");
        assertThat(second.json("skipped")).isEqualTo("true");
        assertThat(second.json("repeats_merged")).isEqualTo("1");
        assertThat(second.json("graph_hash")).isEqualTo(first.json("graph_hash"));
        assertThat(identityOf(graph)).isEqualTo(before);
    }

    @Test
    void aNoteThatNoAttributeTakesGoesToAHiddenFileIfItIsNeeded() throws IOException {
        convert();
        String note = Provenance.read(graph);
        Files.write(graph, Files.readAllBytes(Files.move(graph, folder.resolve("with its attribute"))));
        Path hidden = folder.resolve("." + graph.getFileName() + ".source");
        Files.deleteIfExists(hidden);
        // No file system takes an attribute of this size.
        String tooLong = "x".repeat(1 << 17);
        Provenance.write(graph, tooLong, false);
        assertThat(hidden).doesNotExist();
        Provenance.write(graph, tooLong, true);
        assertThat(Provenance.read(graph)).isEqualTo(tooLong);
        Files.writeString(hidden, note);
        assertThat(convert().json("skipped")).isEqualTo("true");
    }

    @Test
    void anEditOfTheSameSizeAndTimeIsNoticed() throws IOException {
        convert();
        FileTime modified = Files.getLastModifiedTime(edges);
        Files.setLastModifiedTime(Files.writeString(edges, "10 20\n20 30\n30 10\n30 40\n"), modified);
        assertThat(convert().json("edges")).isEqualTo("4");
    }

    @Test
    void aFolderCountsByItsPartsAndTheirCompanions() throws IOException {
        edges = Files.createDirectory(folder.resolve("table"));
        graph = edges.resolve("g.csr");
        Files.writeString(Files.createDirectory(edges.resolve("edges")).resolve("part-0.csv"), "1,2\n");
        convert();
        Files.writeString(edges.resolve("slurm.out"), "a log");
        assertThat(convert().json("skipped")).isEqualTo("true");
        Files.writeString(edges.resolve("edges/part-1.csv"), "2,3\n");
        assertThat(convert().json("edges")).isEqualTo("2");
        Files.writeString(edges.resolve("nodes.csv"), "1\n2\n3\n4\n");
        assertThat(convert().json("vertices")).isEqualTo("4");
    }

    @Test
    void aWebGraphCountsByBothItsFiles() throws IOException {
        // Two lists: the residual 1, and nothing.
        Files.write(folder.resolve("web.graph"), new byte[] {0b0101_0111});
        String properties =
                "graphclass=it.unimi.dsi.webgraph.BVGraph\nnodes=2\narcs=1\nwindowsize=0\nminintervallength=0\n";
        write("web.properties", properties);
        edges = folder.resolve("web");
        assertThat(convert().json("edges")).isEqualTo("1");
        assertThat(convert().json("skipped")).isEqualTo("true");
        write("web.properties", properties + "arcs=2\n");
        vane("convert", edges, "-o", graph, "--skip-existing").failed(65, "not 2");
    }

    @Test
    void otherOptionsOrADamagedOutputAreConvertedAgain() throws IOException {
        convert();
        damage(graph);
        assertThat(convert().json("skipped")).isEqualTo("false");
        vane("verify", graph).succeeded();
        assertThat(vane("convert", edges, "-o", graph, "--vertices", 50, "--skip-existing", "--json")
                        .json("vertices"))
                .isEqualTo("50");
    }

    @Test
    void aFreshCopyOfTheInputLeavesTheOutputUntouched() throws IOException {
        convert();
        Object before = identityOf(graph);
        edges = Files.copy(edges, folder.resolve("copy.txt"));
        assertThat(convert().json("skipped")).isEqualTo("false");
        assertThat(identityOf(graph)).isEqualTo(before);
    }

    @Test
    void aResultIsSkippedOnlyIfWholeAndOfTheSameGraphAndAlgorithm() throws IOException {
        convert();
        assertThat(orient(graph, "two-approx").json("skipped")).isEqualTo("false");
        assertThat(orient(graph, "auto").json("skipped")).isEqualTo("false");
        Run skipped = orient(graph, "auto");
        assertThat(skipped.json("skipped")).isEqualTo("true");
        assertThat(skipped.json("max_out_degree")).isEqualTo("1");
        damage(result);
        assertThat(orient(graph, "auto").json("skipped")).isEqualTo("false");
        vane("generate", "grid", "--vertices", 100, "-o", graph).succeeded();
        assertThat(orient(graph, "auto").json("max_out_degree")).isEqualTo("2");
    }

    @Test
    void textIsNeitherConvertedNorOrientedTwiceAndReplacesNoOtherGraph() throws IOException {
        orient(edges, "auto");
        Object before = identityOf(graph);
        assertThat(orient(edges, "auto").json("skipped")).isEqualTo("true");
        Files.writeString(edges, "5 6\n6 7\n7 9\n");
        vane("orient", edges, "-o", result, "--skip-existing").failed(2, "a different graph");
        assertThat(identityOf(graph)).isEqualTo(before);
    }

    @Test
    void itNeedsAnOutput() {
        vane("orient", edges, "--skip-existing").failed(2, "needs -o");
    }
}
