package dev.vane.spark;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.vane.Graph;
import dev.vane.Options;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.engine.error.JobException;
import dev.vane.engine.run.Job;
import dev.vane.spark.output.TableKind;
import dev.vane.spark.rounds.Capacity;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Runs the job on a table, and compares its report and its files with what one node finds. */
final class Agreement {
    private static final Pattern STALL =
            Pattern.compile("(?s).*the optimum is from (\\d+) to (\\d+)\nGive --node-edges (\\d+) .*");

    final Path input;
    final Path output;
    final List<String> log = new ArrayList<>();
    final int optimum;
    final long edgeCount;
    TableKind kind = TableKind.TSV;
    int blockEdges;

    private final Set<String> edges = new HashSet<>();
    private final int vertexCount;

    Agreement(Path input) {
        this.input = input;
        output = input.resolveSibling("oriented [1]");
        try (Graph graph = Graph.convert(input, Options.defaults())) {
            optimum = graph.orient(Options.defaults()).maxOutDegree();
            vertexCount = graph.vertexCount();
            edgeCount = graph.edgeCount();
            for (int vertex = 0; vertex < vertexCount; vertex++) {
                String name = graph.name(vertex);
                graph.forEachNeighbour(vertex, other -> edges.add(undirected(name, graph.name(other))));
            }
        }
        blockEdges = (int) edgeCount / 5 + 1;
    }

    private static String undirected(String one, String other) {
        return one.compareTo(other) < 0 ? one + " " + other : other + " " + one;
    }

    /** Returns the report. */
    JsonNode finishes(long nodeEdges) throws IOException {
        JsonNode report = run(nodeEdges);
        List<String[]> arcs = rows("edges", "tail", "head");
        assertThat(arcs).hasSize(edges.size());
        assertThat(arcs.stream()
                        .map(arc -> undirected(arc[0], arc[1]))
                        .collect(Collectors.toSet())
                        .equals(edges))
                .isTrue();
        Map<String, Long> outDegrees =
                arcs.stream().collect(Collectors.groupingBy(arc -> arc[0], Collectors.counting()));
        assertThat(outDegrees.values().stream().reduce(0L, Math::max)).isEqualTo(optimum);
        Set<String> witness =
                rows("witness", "vertex").stream().map(row -> row[0]).collect(Collectors.toSet());
        long inner = arcs.stream()
                .filter(arc -> witness.contains(arc[0]) && witness.contains(arc[1]))
                .count();
        assertThat(witness.isEmpty() ? 0 : (inner + witness.size() - 1) / witness.size())
                .isEqualTo(optimum);
        assertThat(Stream.of("vertices", "edges", "max_out_degree", "lower_bound", "witness_vertices", "witness_edges")
                        .map(key -> report.get(key).asLong()))
                .containsExactly(
                        (long) vertexCount, edgeCount, (long) optimum, (long) optimum, (long) witness.size(), inner);
        assertThat(report.get("optimal").asBoolean()).isTrue();
        assertThat(report.get("core_edges").asLong()).isLessThanOrEqualTo(nodeEdges);
        assertThat(leftovers()).containsExactly(output.getFileName().toString());
        return report;
    }

    /** After a stall, the bounds must hold and the node that it names must do. */
    JsonNode finishesOrStalls(long nodeEdges) throws IOException {
        try {
            return finishes(nodeEdges);
        } catch (JobException stall) {
            Matcher said = STALL.matcher(stall.getMessage());
            assertThat(said.matches()).as(stall.getMessage()).isTrue();
            assertThat(optimum).isBetween(Integer.parseInt(said.group(1)), Integer.parseInt(said.group(2)));
            assertThat(Long.parseLong(said.group(3))).isGreaterThan(nodeEdges);
            assertThat(leftovers()).isEmpty();
            log.add(stall.getMessage());
            return finishes(Long.parseLong(said.group(3)));
        }
    }

    JsonNode run(long nodeEdges) throws IOException {
        SparkRun.Request request = new SparkRun.Request(
                List.of(input.toString()),
                ReadOptions.DEFAULTS,
                output.toString(),
                kind,
                Capacity.ofEdges(nodeEdges),
                blockEdges,
                LocalSpark.SCRATCH);
        try (Job job = Job.of(2)) {
            return new ObjectMapper()
                    .readTree(new SparkRun(request, LocalSpark.SESSION, job, this::noteRound)
                            .orient()
                            .toJson());
        }
    }

    /** Only the last round's blocks, the next one's and those that a probe started from may be stored. */
    private void noteRound(String line) {
        log.add(line);
        File staging = input.getParent().toFile().listFiles((in, name) -> name.startsWith(".vane-"))[0];
        assertThat(new File(staging, "rounds").listFiles()[0].list()).hasSizeBetween(2, 3);
    }

    /** What lies beside the input. */
    List<String> leftovers() throws IOException {
        try (Stream<Path> files = Files.list(input.getParent())) {
            return files.filter(file -> !file.equals(input))
                    .map(file -> file.getFileName().toString())
                    .toList();
        }
    }

    private List<String[]> rows(String table, String... columns) throws IOException {
        List<String[]> rows = new ArrayList<>();
        if (kind == TableKind.PARQUET) {
            Dataset<Row> read = LocalSpark.SESSION
                    .read()
                    .parquet(output.resolve(table).toString().replace("[1]", "?1?"));
            assertThat(read.columns()).containsExactly(columns);
            read.collectAsList().forEach(row -> rows.add(row.mkString("\t").split("\t", -1)));
            return rows;
        }
        try (Stream<Path> files = Files.list(output.resolve(table))) {
            for (Path part : files.filter(file -> file.getFileName().toString().startsWith("part-"))
                    .toList()) {
                Files.readAllLines(part).forEach(line -> rows.add(line.split("\t", -1)));
            }
        }
        assertThat(rows).allMatch(row -> row.length == columns.length);
        return rows;
    }
}
