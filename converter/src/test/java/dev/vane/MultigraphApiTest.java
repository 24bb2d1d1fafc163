package dev.vane;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MultigraphApiTest {
    private final Options options = Options.defaults().withMultigraph(true);

    @Test
    void aLoopCountsOnceAndEachCopyIsAnEdge(@TempDir Path folder) throws IOException {
        GraphBuilder builder =
                new GraphBuilder(3, options).addEdge(1, 1).addEdge(1, 1).addEdge(1, 1);
        try (Graph graph = builder.addEdge(0, 1).addEdge(1, 0).addEdge(2, 1).build()) {
            List<Integer> neighbours = new ArrayList<>();
            graph.forEachNeighbour(1, neighbours::add);
            assertThat(neighbours).containsExactly(0, 0, 1, 1, 1, 2);
            assertThat(graph.degree(1)).isEqualTo(6);
            assertThat(graph.isMultigraph()).isTrue();
            Orientation result = graph.orient(options);
            result.verify(options);
            assertThat(result.outNeighbours(1)).containsExactly(1, 1, 1);
            assertThat(List.of(result.tail(1, 0), result.tail(1, 1), result.tail(1, 2)))
                    .containsExactly(0, 1, 2);
            Path rows = Files.writeString(folder.resolve("rows.csv"), "from,to\n1,2\n1,1\n1,0\n1,1\n0,1\n1,1\n");
            result.exportTails(List.of(rows), folder.resolve("tails.txt"), options);
            assertThat(Files.readAllLines(folder.resolve("tails.txt"))).containsExactly("2", "1", "0", "1", "0", "1");
        }
    }
}
