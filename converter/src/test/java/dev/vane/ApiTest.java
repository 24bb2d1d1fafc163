package dev.vane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vane.VaneException.Kind;
import dev.vane.engine.algorithms.Algorithm;
import dev.vane.engine.algorithms.Configuration;
import dev.vane.engine.graph.Solution;
import dev.vane.engine.run.Job;
import dev.vane.engine.store.AtomicFile;
import dev.vane.engine.store.ResultFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ApiTest extends WithGraphs {
    @ParameterizedTest
    @EnumSource(Algorithm.class)
    void allReadsAgreeAndProveTheBound(Algorithm algorithm) {
        try (Graph graph = random(60, 400, options);
                Orientation orientation = graph.orient(options.withAlgorithm(algorithm.toString()))) {
            orientation.verify(options);
            int largest = 0;
            long inside = 0;
            for (int vertex = 0; vertex < 60; vertex++) {
                int[] heads = checkedHeads(graph, orientation, vertex);
                largest = Math.max(largest, heads.length);
                inside += orientation.inWitness(vertex)
                        ? IntStream.of(heads).filter(orientation::inWitness).count()
                        : 0;
            }
            long members = IntStream.range(0, 60).filter(orientation::inWitness).count();
            assertThat(orientation.maxOutDegree()).isEqualTo(largest);
            assertThat(orientation.witnessVertexCount()).isEqualTo(members);
            assertThat(orientation.witnessEdgeCount()).isEqualTo(inside);
            assertThat(orientation.lowerBound()).isEqualTo((inside + members - 1) / members);
            assertThat(orientation.isOptimal()).isEqualTo(algorithm.exact());
        }
    }

    private static int[] checkedHeads(Graph graph, Orientation orientation, int vertex) {
        IntStream.Builder listed = IntStream.builder();
        graph.forEachNeighbour(vertex, listed);
        int[] neighbours = listed.build().toArray();
        assertThat(neighbours)
                .hasSize(graph.degree(vertex))
                .isEqualTo(IntStream.range(0, graph.vertexCount())
                        .filter(other -> graph.hasEdge(other, vertex))
                        .toArray());
        IntStream.Builder heads = IntStream.builder();
        orientation.forEachOutNeighbour(vertex, heads);
        assertThat(orientation.outNeighbours(vertex))
                .hasSize(orientation.outDegree(vertex))
                .isEqualTo(heads.build().toArray())
                .isEqualTo(IntStream.of(neighbours)
                        .filter(other -> orientation.tail(other, vertex) == vertex)
                        .toArray());
        return orientation.outNeighbours(vertex);
    }

    @Test
    void theDensestSubgraphAndTheCoresFitTheOrientation() {
        Path file = folder.resolve("g.densest");
        Graph graph = random(60, 400, options);
        graph.cores(options).export(folder.resolve("cores.npy"), options);
        Cores cores = Cores.load(graph, folder.resolve("cores.npy"), options);
        cores.verify(options);
        graph.densest(options).save(file, options);
        Densest densest = Densest.load(graph, file, options);
        densest.verify(options);
        int[] members = IntStream.range(0, 60).filter(densest::contains).toArray();
        long slots = IntStream.of(members)
                .mapToLong(vertex -> IntStream.of(members)
                        .filter(other -> graph.hasEdge(vertex, other))
                        .count())
                .sum();
        assertThat(members).hasSize(densest.vertexCount());
        assertThat(slots).isEqualTo(2 * densest.edgeCount());
        assertThat(densest.densityNumerator() * members.length)
                .isEqualTo(densest.densityDenominator() * densest.edgeCount());
        int optimum = graph.orient(options).maxOutDegree();
        assertThat((densest.edgeCount() + members.length - 1) / members.length).isEqualTo(optimum);
        assertThat(IntStream.of(members).map(cores::coreNumber)).allMatch(number -> number >= optimum);
        assertThat(IntStream.range(0, 60).map(cores::vertexAt).map(cores::coreNumber))
                .isSorted()
                .endsWith(cores.degeneracy());
        graph.close();
        assertThatThrownBy(() -> cores.coreNumber(0)).isInstanceOf(IllegalStateException.class);
        assertThatThrownBy(() -> densest.contains(0)).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void aBuilderDropsLoopsAndRepeatsAndLeavesNoFile() {
        try (Graph graph = new GraphBuilder(3, options)
                        .addEdge(0, 1)
                        .addEdge(1, 0)
                        .addEdge(2, 2)
                        .build();
                Graph empty = new GraphBuilder(0, options).build()) {
            assertThat(graph.edgeCount()).isOne();
            assertThat(graph.name(2)).isEqualTo("2");
            assertThat(empty.orient(options).maxOutDegree()).isZero();
            assertThat(folder).isEmptyDirectory();
        }
    }

    @Test
    void aBudgetBelowTheEdgesGivesTheSameFile() {
        try (Graph roomy = random(5000, 700_000, options);
                Graph tight = random(5000, 700_000, options.withMemory(4 << 20))) {
            roomy.save(folder.resolve("roomy.csr"), options);
            tight.save(folder.resolve("tight.csr"), options);
            assertThat(folder.resolve("tight.csr")).hasSameBinaryContentAs(folder.resolve("roomy.csr"));
            assertFails(Kind.OUT_OF_MEMORY, "budget", () -> roomy.orient(options.withMemory(1000)));
        }
    }

    @Test
    void namesAndDirectionsSurviveSavingAndLoading() throws IOException {
        for (List<String> names : List.of(List.of("Köln", "東京", "Oslo"), List.of("-5", "7", "90000000000"))) {
            Path text = Files.writeString(
                    folder.resolve("g.txt"), "%1$s %2$s\n%2$s %3$s\n%3$s %1$s\n".formatted(names.toArray()));
            try (Graph graph = Graph.convert(text, options.withFormat("edgelist"))) {
                Orientation solved = graph.orient(options);
                graph.save(folder.resolve("g.csr"), options);
                solved.save(folder.resolve("g.orient"), options);
                try (Graph opened = Graph.open(folder.resolve("g.csr"), options)) {
                    Orientation loaded = Orientation.load(opened, folder.resolve("g.orient"), options);
                    loaded.verify(options);
                    assertThat(loaded.outNeighbours(0)).isEqualTo(solved.outNeighbours(0));
                    assertThat(IntStream.range(0, 3).mapToObj(opened::name)).hasSameElementsAs(names);
                }
            }
        }
    }

    @Test
    void progressAndWarningsReachTheListener() throws IOException {
        List<String> heard = new ArrayList<>();
        Options listening = options.withProgress(new ProgressListener() {
            @Override
            public void progress(String phase, long done, long total) {
                heard.add(phase + " " + done + "/" + total);
            }

            @Override
            public void warning(String message) {
                heard.add(message);
            }
        });
        Graph.convert(Files.writeString(folder.resolve("g.col"), "p edge 2 4\ne 1 2\ne 2 1\n"), listening)
                .close();
        assertThat(heard).contains("reading 0/23", "reading 23/23").anyMatch(line -> line.contains("g.col"));
    }

    @Test
    void badFilesAreRefusedByKind() throws IOException {
        Path file = folder.resolve("g.csr");
        assertFails(Kind.IO, "no such file", () -> Graph.open(file, options));
        try (Graph graph = triangle();
                Graph other = random(4, 2, options)) {
            graph.save(file, options);
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> graph.orient(options).save(file, options));
            graph.orient(options).save(folder.resolve("g.orient"), options);
            assertFails(
                    Kind.BAD_INPUT,
                    "belongs to graph",
                    () -> Orientation.load(other, folder.resolve("g.orient"), options));
        }
        byte[] bytes = Files.readAllBytes(file);
        bytes[4100] ^= 1;
        Files.write(file, bytes);
        assertFails(Kind.BAD_INPUT, "checksum", () -> Graph.open(file, options));
    }

    @Test
    void verifyFindsAFalseClaim() {
        Path file = folder.resolve("g.orient");
        try (Graph graph = triangle();
                Job job = Job.of(1);
                var arena = job.newArena();
                AtomicFile output = new AtomicFile(file)) {
            var right = Configuration.parse("auto").solver().solve(graph.csr, job, arena);
            var wrong = new Solution(right.tails(), 2, right.witness());
            ResultFile.write(output, graph.file, "auto", wrong, job);
            output.commit();
            assertFails(
                    Kind.WRONG_RESULT,
                    "claims 2",
                    () -> Orientation.load(graph, file, options).verify(options));
        }
    }

    @Test
    void badArgumentsThrow() {
        try (Graph graph = triangle();
                GraphBuilder builder = new GraphBuilder(4, options)) {
            Orientation orientation = graph.orient(options);
            List<IntConsumer> reads = List.of(
                    graph::degree,
                    graph::name,
                    orientation::outDegree,
                    orientation::outNeighbours,
                    orientation::inWitness,
                    vertex -> graph.forEachNeighbour(vertex, other -> {}),
                    vertex -> orientation.forEachOutNeighbour(vertex, other -> {}),
                    vertex -> graph.hasEdge(0, vertex),
                    vertex -> orientation.tail(vertex, 0),
                    vertex -> builder.addEdge(0, vertex),
                    vertex -> builder.addEdge(vertex, 0));
            for (IntConsumer read : reads) {
                for (int vertex : new int[] {-1, 4, Integer.MAX_VALUE}) {
                    assertThatIndexOutOfBoundsException()
                            .isThrownBy(() -> read.accept(vertex))
                            .withMessageContaining("no vertex");
                }
            }
            assertThatIllegalArgumentException().isThrownBy(() -> orientation.tail(3, 0));
            assertThatIllegalArgumentException().isThrownBy(() -> orientation.tail(0, 0));
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> options.withAlgorithm("best"))
                .withMessageContaining("rpo");
        assertThatIllegalArgumentException().isThrownBy(() -> options.withFormat("xml"));
        assertThatIllegalArgumentException().isThrownBy(() -> options.withThreads(0));
        assertThatIllegalArgumentException().isThrownBy(() -> options.withMemory(0));
        assertThatIllegalArgumentException().isThrownBy(() -> new GraphBuilder(-1, options));
    }
}
