package dev.vane;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ReadingAndExportingTest extends WithGraphs {
    /** The vertex count and the edges, by name. */
    private static String drawing(Graph graph) {
        try (graph) {
            StringBuilder text = new StringBuilder(graph.vertexCount() + ":");
            for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
                for (int other = vertex; other < graph.vertexCount(); other++) {
                    if (graph.hasEdge(vertex, other)) {
                        text.append(" " + graph.name(vertex) + "~" + graph.name(other));
                    }
                }
            }
            return text.toString();
        }
    }

    private String read(String text, Options chosen) throws IOException {
        return drawing(Graph.convert(Files.writeString(folder.resolve("g"), text), chosen));
    }

    @Test
    void eachReadingOptionTakesEffectAndSurvivesLaterOnes() throws IOException {
        assertThat(read("a,b,c\n1,2,3\n", options.withColumns("b", "c").withDropZeros(false)))
                .isEqualTo("2: 2~3");
        assertThat(read("1+2\n", options.withDelimiter('+').withThreads(1))).isEqualTo("2: 1~2");
        assertThat(read("1 2\n3 4\n", options.withHeaderRows(1))).isEqualTo("2: 3~4");
        assertThat(read("0 1\n", options.withVertices(5))).isEqualTo("5: 0~1");
        assertThat(read("1 1\n", options.withBipartite(true))).isEqualTo("2: left:1~right:1");
        assertThat(read("1,2\n3,\n", options.withSkipIncomplete(true))).isEqualTo("3: 1~2");
        assertThat(read("#a b\nb c\n", options.withMarkedIds(true).withHeaderRows(0)))
                .isEqualTo("3: #a~b b~c");
        assertThat(read(
                        "%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 0\n2 3 1\n",
                        options.withDropZeros(true)))
                .isEqualTo("3: 2~3");
        Charset czech = Charset.forName("windows-1250");
        Path towns = Files.writeString(folder.resolve("towns"), "Brno,Plzeň\n", czech);
        assertThat(drawing(Graph.convert(towns, options.withEncoding(czech).withHeaderRows(0))))
                .isEqualTo("2: Brno~Plzeň");
    }

    @Test
    void shardsAndMembersAreRead() throws IOException {
        Path first = Files.writeString(folder.resolve("a.txt"), "1 2\n");
        Path second = Files.writeString(folder.resolve("b.txt"), "2 3\n");
        assertThat(drawing(Graph.convert(List.of(first, second), options))).isEqualTo("3: 1~2 2~3");
        assertThat(drawing(Graph.convert(folder, options.withMember("b.txt")))).isEqualTo("2: 2~3");
    }

    @Test
    void badReadingOptionsThrow() {
        assertThatIllegalArgumentException().isThrownBy(() -> options.withColumns("a", "a"));
        assertThatIllegalArgumentException().isThrownBy(() -> options.withDelimiter('7'));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> options.withVertices(3).withBipartite(true));
        assertThatIllegalArgumentException().isThrownBy(() -> Graph.convert(List.of(), options));
    }

    @Test
    void everyAnswerIsExported() throws IOException {
        Path text = folder.resolve("out.tsv");
        try (Graph graph = triangle()) {
            Orientation orientation = graph.orient(options);
            orientation.export("edges", text, options);
            assertThat(Files.readAllLines(text, UTF_8))
                    .containsExactlyElementsOf(Stream.of(0, 1, 2)
                            .map(tail -> tail + "\t" + orientation.outNeighbours(tail)[0])
                            .toList());
            graph.densest(options).export(text, options);
            assertThat(text).hasContent("0\n1\n2");
            graph.cores(options).export(text, options);
            assertThat(Files.readAllLines(text, UTF_8)).containsExactlyInAnyOrder("3\t0", "0\t2", "1\t2", "2\t2");
            for (String name : List.of("g.npy", "g.parquet", "g.txt.gz")) {
                graph.export("edgelist", folder.resolve(name), options);
                assertThat(drawing(Graph.convert(folder.resolve(name), options)))
                        .endsWith(": 0~1 0~2 1~2");
            }
        }
    }

    @Test
    void anExportThatCannotWorkLeavesNothingAndReplacesNoSource() {
        Path file = folder.resolve("g.csr");
        try (Graph built = triangle()) {
            built.save(file, options);
        }
        try (Graph graph = Graph.open(file, options)) {
            assertThatIllegalArgumentException().isThrownBy(() -> graph.export("mtx", file, options));
            for (String kind : List.of("edges", "pdf", "metis")) {
                assertThatIllegalArgumentException()
                        .isThrownBy(() -> graph.export(kind, folder.resolve("g.npy"), options));
            }
            assertThat(folder.toFile().list()).containsExactly("g.csr");
        }
    }
}
