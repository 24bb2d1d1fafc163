package dev.vane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class WeightsApiTest extends WithGraphs {
    private Graph payments() throws IOException {
        Path table = Files.writeString(
                folder.resolve("pay.csv"), "source,target,amount\n0,1,10.25\n1,2,10.5\n2,0,10\n3,4,9\n");
        return Graph.convert(table, options.withWeight("amount"));
    }

    @Test
    void weightsSurviveSavingAndGiveBlocksAndCores() throws IOException {
        try (Graph converted = payments()) {
            converted.save(folder.resolve("g.csr"), options);
            converted.densest(options.withBlocks(3)).save(folder.resolve("g.densest"), options);
        }
        try (Graph graph = Graph.open(folder.resolve("g.csr"), options)) {
            assertThat(graph.isWeighted()).isTrue();
            assertThat(graph.weight(1, 0)).isEqualByComparingTo("10.25");
            assertThat(graph.weight(1, 4)).isZero();
            Densest densest = Densest.load(graph, folder.resolve("g.densest"), options);
            densest.verify(options);
            assertThat(densest.blocks())
                    .map(block -> block.densityNumerator() + "/" + block.densityDenominator() + " " + block.weight()
                            + " " + block.contains(4))
                    .containsExactly("41/4 30.75 false", "9/2 9 true");
            Cores cores = graph.cores(options);
            assertThat(cores.coreWeight(0)).isEqualByComparingTo("20.25");
            assertThat(cores.coreNumber(3)).isEqualTo(9);
            assertThatThrownBy(cores::degeneracy).isInstanceOf(ArithmeticException.class);
        }
    }

    @Test
    void orientingNeedsThemIgnored() throws IOException {
        try (Graph graph = payments()) {
            assertThatThrownBy(() -> graph.orient(options))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageContaining("withIgnoreWeights");
            assertThat(graph.orient(options.withIgnoreWeights(true)).maxOutDegree())
                    .isOne();
            assertThat(graph.densest(options.withIgnoreWeights(true)).weight()).isEqualByComparingTo("3");
        }
    }
}
