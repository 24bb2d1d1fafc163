package dev.vane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LayersApiTest {
    private final Options options = Options.defaults();

    /** A clique of five, a vertex that hangs on it, and an isolated one. */
    private Graph kite() {
        GraphBuilder builder = new GraphBuilder(7, options).addEdge(4, 5);
        for (int first = 0; first < 5; first++) {
            for (int second = 0; second < first; second++) {
                builder.addEdge(first, second);
            }
        }
        return builder.build();
    }

    @Test
    void layersSurviveSavingAndLoading(@TempDir Path folder) throws IOException {
        try (Graph graph = kite()) {
            graph.orient(options.withBalanced(true)).save(folder.resolve("r.orient"), options);

            Orientation result = Orientation.load(graph, folder.resolve("r.orient"), options);

            result.verify(options);
            assertThat(IntStream.range(0, 7).map(result::layer)).containsExactly(2, 2, 2, 2, 2, 1, 0);
            assertThat(List.of(result.layerCount(), result.topLayerVertexCount()))
                    .containsExactly(2, 5);
            assertThat(result.sumOfSquares()).isEqualTo(21);
            result.export("vertices", folder.resolve("top.txt"), options.withWithin("layer=max"));
            assertThat(Files.readAllLines(folder.resolve("top.txt"))).containsExactly("0", "1", "2", "3", "4");
        }
    }

    @Test
    void aPlainOrientationHasNoLayers() {
        try (Graph graph = kite()) {
            Orientation plain = graph.orient(options);

            assertThat(plain.isBalanced()).isFalse();
            assertThatThrownBy(() -> plain.layer(0)).isInstanceOf(IllegalStateException.class);
            assertThatThrownBy(() -> options.withWithin("top")).isInstanceOf(IllegalArgumentException.class);
        }
    }

    @Test
    void theDensePartsAreExportedAsGraphs(@TempDir Path folder) throws IOException {
        try (Graph graph = kite()) {
            graph.densest(options).export("edgelist", folder.resolve("densest.txt"), options.withWithin("witness"));
            graph.export("edgelist", folder.resolve("core.txt"), options.withWithin("core=2"));

            assertThat(folder.resolve("densest.txt")).hasSameTextualContentAs(folder.resolve("core.txt"));
            assertThat(Files.readAllLines(folder.resolve("core.txt")))
                    .filteredOn(line -> !line.startsWith("#"))
                    .hasSize(10);
        }
    }
}
