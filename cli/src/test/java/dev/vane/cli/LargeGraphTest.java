package dev.vane.cli;

import static dev.vane.cli.Run.vane;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Graphs of which not even a word for each vertex or row would fit the heap. */
@Tag("real-heap")
class LargeGraphTest extends WithFiles {
    @Test
    void theHeapIsThatOfTheProgram() {
        assertThat(Runtime.getRuntime().maxMemory()).isLessThanOrEqualTo(64 << 20);
    }

    @Test
    void everyJobRunsOnManyThreads() {
        vane("generate", "road", "--vertices", 9_000_000, "-o", graph).succeeded();
        Path densest = folder.resolve("g.densest");
        Path cores = folder.resolve("cores.npy");

        Run oriented = vane("orient", graph, "--balanced", "-o", result, "--threads", 64, "--json");
        vane("densest", graph, "-o", densest, "--threads", 64).succeeded();
        vane("cores", graph, "-o", cores, "--threads", 64).succeeded();

        assertThat(oriented.succeeded().json("max_out_degree")).isEqualTo("2");
        vane("verify", graph, result, "--threads", 64).succeeded();
        vane("verify", graph, densest, "--threads", 64).succeeded();
        vane("verify", graph, "--cores", cores, "--threads", 64).succeeded();
    }

    @Test
    void namesAndRowsStayOffTheHeap() throws IOException {
        int leaves = 1_500_000;
        Path table = folder.resolve("star.csv");
        try (Writer rows = Files.newBufferedWriter(table)) {
            for (int leaf = 0; leaf < leaves; leaf++) {
                rows.write("https://example.org/hub,https://example.org/pages/of/a/large/site/" + leaf + "\n");
            }
        }
        Path tails = folder.resolve("tails.parquet");

        assertThat(vane("orient", table, "-o", result, "--threads", 64, "--json")
                        .succeeded()
                        .json("vertices"))
                .isEqualTo(Integer.toString(leaves + 1));
        vane("export", graph, result, "--as", "tails", "--rows", table, "-o", tails, "--threads", 64)
                .succeeded();
        Path lists = folder.resolve("star.graph.gz");
        vane("export", graph, "--as", "metis", "-o", lists).succeeded();
        assertThat(vane("cores", lists, "--threads", 64, "--json").succeeded().json("edges"))
                .isEqualTo(Integer.toString(leaves));
    }

    /** Takes 10 GB of disk and a few minutes. A slot's index that passed through an int would break the proofs. */
    @Test
    @EnabledIfSystemProperty(named = "vane.huge", matches = "true")
    void slotsMayPassTwoToThe31() {
        Run made = vane("generate", "urand", "--vertices", 1 << 22, "--edges", 1_130_000_000, "-o", graph, "--json");

        long edges = Long.parseLong(made.succeeded().json("edges"));
        assertThat(2 * edges).isGreaterThan((1L << 31) + (1 << 26));
        assertThat(vane("orient", graph, "-o", result, "--json").succeeded().json("max_out_degree"))
                .isEqualTo(Long.toString((edges >> 22) + 1));
        vane("verify", graph, result).succeeded();
        vane("cores", graph, "-o", folder.resolve("cores.npy")).succeeded();
        vane("verify", graph, "--cores", folder.resolve("cores.npy")).succeeded();
    }
}
