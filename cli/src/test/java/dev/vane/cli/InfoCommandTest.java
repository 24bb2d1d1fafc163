package dev.vane.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vane.cli.commands.Histogram;
import dev.vane.engine.error.Report;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.run.Job;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InfoCommandTest {
    @TempDir
    private Path folder;

    private Path graph;
    private Path result;

    /** A square grid of 5 by 5. */
    @BeforeEach
    void orient() {
        graph = folder.resolve("grid.csr");
        result = folder.resolve("grid.orient");
        Run.vane("generate", "grid", "--vertices", 25, "-o", graph).succeeded();
        Run.vane("orient", graph, "--algorithm=two-approx", "-o", result).succeeded();
    }

    @Test
    void describesAGraph() {
        assertThat(Run.vane("info", graph, "--reduction", "--json").succeeded().out())
                .contains("\"kind\": \"graph\"")
                .contains("\"vertices\": 25, \"edges\": 40, \"density\": 1.6, \"components\": 1")
                .contains("\"isolated_vertices\": 0, \"min_degree\": 2, \"max_degree\": 4")
                .contains("\"reduced_edge_share\": 0.0");
    }

    @Test
    void describesAResultWithoutItsGraph() throws IOException {
        String hash = Run.vane("info", graph, "--json").json("graph_hash");
        Files.delete(graph);
        Run info = Run.vane("info", result, "--json").succeeded();
        assertThat(info.json("graph_hash")).isEqualTo(hash);
        assertThat(info.out())
                .contains("\"algorithm\": \"two-approx\", \"max_out_degree\": 2, \"lower_bound\": 2, \"optimal\": true")
                .contains("\"witness_vertices\": 25, \"witness_edges\": 40", "\"witness_density\": 1.6")
                .contains("{\"from\": 0, \"to\": 0, \"vertices\": 1}");
        assertThat(Run.vane("info", result).out()).containsPattern("\n2 +16  #{50}\n");
    }

    @Test
    void aLongHistogramIsGroupedAndShowsThePeaksAlone() {
        try (Job job = Job.of(1);
                Arena arena = job.newArena()) {
            LongArray counts = arena.longs(41);
            counts.fill(1, 41, 25);
            counts.set(40, 1);
            Report report = new Report();
            Histogram.ofOutDegrees(counts).addTo(report, "out_degrees", "out-degree");
            assertThat(report.toText()).isEqualTo("""

                            out-degree  vertices
                            0                  0
                            1                 25  ####
                            2-3               50  #######
                            4-7              100  #############
                            8-15             200  #########################
                            16-31            400  ##################################################
                            32-39            200  #########################
                            40                 1  #
                            """);
        }
    }

    @Test
    void refusesWhatItCannotDescribe() throws IOException {
        Run.vane("info", result, "--reduction").failed(2, "needs a graph");
        Run.vane("info", folder.resolve("none")).failed(74, "no such file");
        Run.vane("info", Files.writeString(folder.resolve("text"), "1 2\n")).failed(65, "vane convert");
        byte[] bytes = Files.readAllBytes(graph);
        bytes[2 * 4096 + 3] ^= 0x40;
        Run.vane("info", Files.write(graph, bytes)).failed(65, "damaged");
    }
}
