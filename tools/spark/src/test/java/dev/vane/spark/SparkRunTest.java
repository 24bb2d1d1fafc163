package dev.vane.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.vane.Graph;
import dev.vane.Options;
import dev.vane.engine.error.JobException;
import dev.vane.spark.output.TableKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SparkRunTest {
    /** Keeps the order of the ids, and takes them below zero and beyond 2^32. */
    private static final long STRIDE = 5_000_000_011L;

    @TempDir
    Path folder;

    private final StringBuilder rows = new StringBuilder("source\ttarget\n");

    @Test
    void peelsAChainAcrossItsBlocksToAnEmptyCore() throws IOException {
        IntStream.range(0, 5000).forEach(vertex -> add(vertex, vertex + 1));
        JsonNode report = graph().finishes(0);
        assertThat(report.get("rounds").asInt()).isBetween(2, 4);
    }

    @Test
    void spreadsAHubOverBlocksAndCountsLoopsAndRepeats() throws IOException {
        IntStream.range(0, 3000).forEach(leaf -> add(1500, leaf));
        IntStream.range(0, 2000).forEach(repeat -> add(7, 1500));
        add(4000, 4000);
        Agreement star = graph();
        star.kind = TableKind.PARQUET;
        JsonNode report = star.finishes(10);
        assertThat(Stream.of("rounds", "core_edges", "loops_dropped", "repeats_merged")
                        .map(key -> report.get(key).asInt()))
                .containsExactly(1, 0, 2, 2000);
    }

    @Test
    void findsADensePartThatHubsHide() throws IOException {
        Random random = new Random(1);
        addUniform(0, 4000, 16_000, random);
        for (int hub = 0; hub < 400; hub++) {
            for (int spoke = 0; spoke < 40; spoke++) {
                add(5000 + hub, random.nextInt(4000));
            }
        }
        addClique(6000, 25);
        Agreement hidden = graph();
        hidden.blockEdges = 20_000;
        assertThat(hidden.finishes(2000).get("max_out_degree").asInt()).isEqualTo(12);
        assertThat(hidden.log).anyMatch(line -> line.contains("tried only degrees"));
    }

    @Test
    void stopsSoonOnAUniformGraphAndNamesANodeThatDoes() throws IOException {
        addUniform(0, 1000, 16_000, new Random(2));
        Agreement uniform = graph();
        uniform.finishesOrStalls(4000);
        assertThat(uniform.log.subList(0, 5)).anyMatch(line -> line.startsWith("peeling has stalled"));
    }

    @Test
    void writesUnsignedIdsAsTheyCame() throws IOException {
        rows.append("18446744073709551615\t0\n9223372036854775808\t0\n9223372036854775807\t18446744073709551615\n");
        rows.append("9223372036854775808\t18446744073709551615\n");
        Agreement unsigned = graph();
        unsigned.kind = TableKind.PARQUET;
        assertThat(unsigned.finishes(3).get("core_edges").asInt()).isEqualTo(3);
    }

    @Test
    void aGraphWithoutEdgesHasEmptyTablesThatAreNotOverwritten() throws IOException {
        add(1, 1);
        Agreement loop = graph();
        assertThat(loop.finishes(0).get("rounds").asInt()).isZero();
        assertThatThrownBy(() -> loop.run(0))
                .isInstanceOf(JobException.class)
                .hasMessageContaining("never overwritten");
        assertThat(loop.output.toFile().list()).contains("edges", "witness", "_SUCCESS");
        assertThat(loop.leftovers()).hasSize(1);
    }

    @Test
    void aBadRowLeavesNothing() throws IOException {
        addClique(0, 5);
        Agreement spoilt = graph();
        Files.writeString(spoilt.input, rows + "1\t2x\n");
        assertThatThrownBy(() -> spoilt.run(5)).hasMessageContaining("line 12: expected an id, but found '2x'");
        assertThat(spoilt.leftovers()).isEmpty();
    }

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("vane.spark.seeds", 2));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void agreesOnSeededMixtures(int seed) throws IOException {
        Random random = new Random(31L * seed + 7);
        int vertices = 50 + random.nextInt(2000);
        double skew = 2 + 3 * random.nextDouble();
        for (int edges = vertices * (1 + random.nextInt(10)); edges > 0; edges--) {
            add((int) (vertices * Math.pow(random.nextDouble(), skew)), (int)
                    (vertices * Math.pow(random.nextDouble(), skew)));
        }
        addClique(random.nextInt(vertices), random.nextInt(40));
        addUniform(vertices / 2, vertices, random.nextInt(4 * vertices), random);
        IntStream.range(vertices, vertices + random.nextInt(3000)).forEach(vertex -> add(vertex, vertex + 1));
        Agreement mixture = graph();
        mixture.kind = seed % 2 == 0 ? TableKind.TSV : TableKind.PARQUET;
        mixture.blockEdges = (int) mixture.edgeCount / (1 + random.nextInt(12)) + 1;
        mixture.finishesOrStalls(mixture.edgeCount / (3 + random.nextInt(20)));
    }

    static Stream<String> files() {
        return Stream.of(System.getProperty("vane.spark.graphs").split(",", -1));
    }

    @ParameterizedTest
    @MethodSource("files")
    @EnabledIfSystemProperty(named = "vane.spark.graphs", matches = ".+")
    void agreesOnAnyFileThatConvertReads(String file) throws IOException {
        try (Graph graph = Graph.convert(Path.of(file), Options.defaults())) {
            IntStream.range(0, graph.vertexCount())
                    .forEach(vertex -> graph.forEachNeighbour(vertex, other -> add(vertex, other)));
        }
        Agreement published = graph();
        JsonNode report = published.finishesOrStalls(published.edgeCount / 4);
        boolean stalled = published.log.stream().anyMatch(line -> line.contains("stalled"));
        System.out.println(Path.of(file).getFileName() + (stalled ? ", after a stall: " : ": ") + report);
    }

    private void add(int first, int second) {
        rows.append((first - 100) * STRIDE)
                .append('\t')
                .append((second - 100) * STRIDE)
                .append('\n');
    }

    private void addUniform(int from, int vertices, int edges, Random random) {
        for (int edge = 0; edge < edges; edge++) {
            add(from + random.nextInt(vertices), from + random.nextInt(vertices));
        }
    }

    private void addClique(int from, int size) {
        for (int one = from; one < from + size; one++) {
            for (int other = from; other < one; other++) {
                add(one, other);
            }
        }
    }

    private Agreement graph() throws IOException {
        return new Agreement(Files.writeString(folder.resolve("edges.tsv"), rows));
    }
}
