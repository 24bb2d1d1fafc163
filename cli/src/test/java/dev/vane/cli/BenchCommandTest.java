package dev.vane.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BenchCommandTest {
    @TempDir
    private Path folder;

    private Path graph;

    @BeforeEach
    void generate() {
        graph = folder.resolve("a torus.csr");
        Run.vane("generate", "torus", "--vertices", 100, "-o", graph).succeeded();
    }

    @Test
    void runsEachConfigurationAndKeepsItsRow() throws IOException {
        Path rows = folder.resolve("rows.tsv");
        Path profile = folder.resolve("profile.svg");
        Object[] words = {
            "bench", graph, "--algorithm=gp:flow=dinic,two-approx", "--repeat=1", "--rows", rows, "--profile", profile
        };
        String table = Run.vane(words).succeeded().out();

        assertThat(table).containsPattern("a torus.csr +2 +\\d\\.\\d+ +\\d\\.\\d+\n");
        assertThat(Files.readString(rows))
                .containsPattern("\tgp:flow=dinic\t1\t1\tok\t[\\d.]+\t2\t2\n")
                .containsPattern("\ttwo-approx\t1\t1\tok\t[\\d.]+\t4\t2\n");
        assertThat(profile).content().contains("two-approx");
        assertThat(Run.vane(words).succeeded().out()).isEqualTo(table);
    }

    @Test
    void noNameInCsvRowsIsAFormula() throws IOException {
        Path named = Files.move(graph, folder.resolve("=a,\"b\".csr"));
        Path rows = folder.resolve("rows.csv");
        Object[] words = {"bench", named, "--algorithm=dfs", "--repeat=1", "--rows", rows};

        assertThat(Run.vane(words).succeeded().err())
                .containsOnlyOnce("warning")
                .contains("1 cell ");

        List<String> lines = Files.readAllLines(rows);
        assertThat(lines).hasSize(2).last().asString().startsWith("\"'=a,\"\"b\"\".csr\",");
        assertThat(Run.vane(words).succeeded().err()).doesNotContain("warning");
        assertThat(Files.readAllLines(rows)).isEqualTo(lines);
    }

    @Test
    void stopsARunThatWouldTakeHours() {
        Path large = folder.resolve("large.csr");
        Run.vane("generate", "mesh", "--vertices", 1_000_000, "-o", large).succeeded();
        Run run = Run.vane("bench", large, "--algorithm=venkateswaran", "--timeout=1ms", "--json");
        assertThat(run.succeeded().json("timed_out")).isEqualTo("true");
        assertThat(run.json("runs")).isEqualTo("1");
    }

    @Test
    void passesOnTheFailureOfARun() {
        Run.vane("bench", graph, "--algorithm=rpo", "--memory=100").failed(71, "rpo on a torus.csr", "--memory");
    }

    @Test
    void refusesBadOptionsBeforeAnyRun() {
        Path rows = folder.resolve("rows.tsv");
        Run.vane("bench", graph, "--algorithm=rpo,dfs:layers=1").failed(2, "does not apply");
        Run.vane("bench", graph, "--rows", folder.resolve("rows.csv.gz")).failed(2, "plain text");
        Run.vane("bench", graph, "--repeat=0").failed(2, "--repeat");
        Run.vane("bench", graph, "--task=0/4").failed(2, "--task");
        Run.vane("bench", graph, "--rows", graph).failed(2, "also the input");
        Run.vane("bench", graph, "--rows", rows, "--profile", rows).failed(2, "would replace the rows");
        Run.vane("bench", graph, folder.resolve("none.csr"), "--rows", rows).failed(74, "none.csr");
        assertThat(rows).doesNotExist();
    }
}
