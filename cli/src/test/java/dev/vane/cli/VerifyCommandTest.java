package dev.vane.cli;

import static dev.vane.cli.Run.vane;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vane.engine.run.Job;
import dev.vane.engine.store.AtomicFile;
import dev.vane.engine.store.GraphFile;
import dev.vane.engine.store.ResultFile;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerifyCommandTest extends WithFiles {
    @Test
    void aGapBetweenTheBoundsIsWrongOnlyForAnExactAlgorithm() {
        vane("generate", "urand", "--vertices", 500, "-o", graph).succeeded();
        vane("orient", graph, "-o", result, "--algorithm", "two-approx").succeeded();
        Run run = vane("verify", graph, result, "--json").succeeded();
        assertThat(run.json("optimal")).isEqualTo("false");
        assertThat(run.err()).contains("not proven optimal");

        Path boastful = folder.resolve("boastful.orient");
        try (Job job = Job.of(1);
                GraphFile graphFile = GraphFile.open(graph);
                ResultFile approximate = ResultFile.open(result);
                AtomicFile file = new AtomicFile(boastful)) {
            ResultFile.write(file, graphFile, "auto", approximate.orientation(), job);
            file.commit();
        }
        vane("verify", graph, boastful).failed(1, "proves only");
    }

    @Test
    void anotherGraphsResultIsMismatched() throws IOException {
        orientText(DIAMOND);
        vane("convert", write("other.txt", DIAMOND.replace("40", "50")), "-o", graph)
                .succeeded();
        vane("verify", graph, result).failed(65, "belongs to graph");
        vane("export", graph, result, "--as", "edges").failed(65, "belongs to graph");
        vane("verify", result, graph).failed(65, "a result file");
    }

    @Test
    void readsArcsAsOtherProgramsWriteThem() throws IOException {
        orientText(DIAMOND);
        Path arcs = write("arcs", "% by another program\r\n20 10\r\n\r\n  20,30\n20\t40\t0.5\n# more\n10  30\n40, 30");
        assertThat(vane("verify", graph, "--edges", arcs, "--json").succeeded().json("max_out_degree"))
                .isEqualTo("3");
    }

    @ParameterizedTest
    @CsvSource({
        "'', 1, between 30 and 40 has no direction",
        "30 40;40 30, 1, between 30 and 40 goes both ways",
        "30 40;30 40, 1, line 6: '30 40' occurs twice",
        "10 40, 1, line 5: '10 40' is no edge",
        "40 40, 1, is no edge",
        "30 41, 1, head that is no vertex",
        "18446744073709551646 40, 1, tail that is no vertex",
        "30, 65, line 5: '30' is not a tail and a head"
    })
    void namesWhatIsWrongWithArcs(String lastLines, int exitCode, String finding) throws IOException {
        orientText(DIAMOND);
        Path arcs = write("arcs", "10 20\n10 30\n20 30\n20 40\n" + lastLines.replace(';', '\n'));
        vane("verify", graph, "--edges", arcs).failed(exitCode, finding);
    }

    @Test
    void readsLongCompressedFilesAndCountsTheirLines() throws IOException {
        orientGenerated("urand", 8000);
        Path packed = folder.resolve("arcs.gz");
        vane("export", graph, result, "--as", "pseudoforests", "-o", packed).succeeded();
        assertThat(vane("verify", graph, "--edges", packed, "--json")
                        .succeeded()
                        .json("max_out_degree"))
                .isEqualTo(vane("orient", graph, "--json").json("max_out_degree"));
        String arcs = export("edges");
        vane("verify", graph, "--edges", write("arcs", arcs + "oops\n"))
                .failed(65, "line " + (arcs.lines().count() + 1) + ":");
        vane("verify", graph, "--edges", write("arcs", "1".repeat(2 << 20))).failed(65, "line 1", "longer than");
    }
}
