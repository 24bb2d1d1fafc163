package dev.vane.converter.generate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The lattices and the worst cases. */
class ShapesTest {
    @ParameterizedTest
    @CsvSource({
        // family, vertices, edges, largest degree, triangles, optimum
        "grid,         900, 1740,  4,     0,  2",
        "mesh,         900, 2581,  8,  1682,  3",
        "dual,        1800, 2640,  3,     0,  2",
        "torus,        900, 1800,  4,     0,  2",
        "path,         900,  899,  2,     0,  1",
        "cycle,        900,  900,  2,     0,  1",
        "clique-chain, 800, 3196,  8,  5600,  4",
        "dense-spots,  640, 1727, 13,  2738,  6",
        "bipartite,     41,  420, 21,     0, 11",
        "stencil,        8,   28,  7,    56,  4",
        "stencil,     1000, 10476, 26, 33048, 11"
    })
    void hasTheCountsOfItsDefinition(
            String family, int vertices, int edges, int maxDegree, long triangles, int optimum) {
        Generated graph = Generated.of(Family.named(family), vertices);
        assertThat(graph.edges()).isEqualTo(edges);
        assertThat(graph.maxDegree()).isEqualTo(maxDegree);
        assertThat(graph.triangles()).isEqualTo(triangles);
        assertThat(graph.optimum()).isEqualTo(optimum);
    }

    @ParameterizedTest
    @CsvSource({"grid", "mesh", "dual", "road", "stencil", "clique-chain", "dense-spots", "nested-cores"})
    void isConnectedAtEverySize(String family) {
        for (int vertices = 2; vertices < 200; vertices += family.equals("dual") ? 2 : 1) {
            assertThat(Generated.of(Family.named(family), vertices).components())
                    .as("%d vertices", vertices)
                    .isOne();
        }
    }

    @Test
    void aTorusIsFourRegularAtEverySize() {
        for (int vertices = 5; vertices < 200; vertices++) {
            assertThat(Generated.of(Family.TORUS, vertices).degrees()).containsOnly(4);
        }
    }

    @Test
    void aMeshAndItsDualAreIrregularAndCubic() {
        Generated mesh = Generated.of(Family.MESH, 10_000);
        for (int degree = 4; degree <= 8; degree++) {
            assertThat(mesh.shareWithDegree(degree)).isGreaterThan(0.04);
        }
        assertThat(Generated.of(Family.DUAL, 20_000).shareWithDegree(3)).isGreaterThan(0.97);
    }

    @Test
    void aRoadMapIsMostlyChainsWithSomeDeadEnds() {
        Generated road = Generated.of(Family.ROAD, 30_000);
        assertThat(road.density()).isBetween(1.05, 1.08);
        assertThat(road.shareWithDegree(2)).isBetween(0.7, 0.85);
        assertThat(road.shareWithDegree(1)).isBetween(0.05, 0.12);
        assertThat(road.maxDegree()).isEqualTo(4);
        assertThat(road.optimum()).isEqualTo(2);
    }

    @Test
    void theEdgeCountChoosesTheSidesOfABipartiteGraph() {
        Generated graph = Generated.of(Generated.sourceWithEdges(Family.BIPARTITE, 100, 300));
        assertThat(graph.edges()).isEqualTo(3 * 97);
        assertThat(graph.degrees()).containsOnly(3, 97);
    }

    @Test
    void nestedCoresGrowDenserInwards() {
        Generated graph = Generated.of(Family.NESTED_CORES, 16_384);
        List<Double> densities = List.of(16_384, 4096, 1024, 256).stream()
                .map(prefix -> graph.lists().subList(0, prefix).stream()
                                .mapToInt(list -> list.headSet(prefix).size())
                                .sum()
                        / (2.0 * prefix))
                .toList();
        for (int inner = 1; inner < densities.size(); inner++) {
            assertThat(densities.get(inner)).isGreaterThan(1.3 * densities.get(inner - 1));
        }
    }
}
