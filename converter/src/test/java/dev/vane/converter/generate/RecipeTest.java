package dev.vane.converter.generate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vane.converter.build.EdgeSource;
import dev.vane.converter.generate.Recipe.IdOrder;
import dev.vane.engine.error.JobException;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What holds for every family. */
class RecipeTest {
    @ParameterizedTest
    @EnumSource
    void everySmallSizeStaysWithinItsIdsAndItsEstimate(Family family) {
        for (int vertices = family.minVertices(); vertices < 300; vertices++) {
            EdgeSource source = Generated.source(
                    family, vertices, vertices, List.of(IdOrder.values()).get(vertices % 3));
            IntSummaryStatistics ids = idsOf(source, 0, source.chunkCount());
            assertThat(source.vertexCount()).isEqualTo(vertices);
            assertThat(ids.getMin()).isNotNegative();
            assertThat(ids.getMax()).isLessThan(vertices);
            assertThat(ids.getCount() / 2).as("%d vertices", vertices).isLessThanOrEqualTo(source.edgeEstimate());
        }
    }

    @ParameterizedTest
    @EnumSource
    void theLastChunkOfTheLargestGraphHasValidIds(Family family) {
        EdgeSource source = family.takesEdgeCount()
                ? Generated.sourceWithEdges(family, Integer.MAX_VALUE, 6_000_000_000L)
                : Generated.source(family, Integer.MAX_VALUE, 1, IdOrder.NATURAL);
        IntSummaryStatistics ids = idsOf(source, source.chunkCount() - 1, source.chunkCount());
        assertThat(ids.getMin()).isNotNegative();
        assertThat(ids.getMax()).isBetween(1 << 30, Integer.MAX_VALUE - 1);
    }

    @ParameterizedTest
    @EnumSource
    void chunksReplayInAnyOrder(Family family) {
        EdgeSource source = Generated.source(family, family == Family.BIPARTITE ? 900 : 70_000, 1, IdOrder.SHUFFLED);
        long last = source.chunkCount() - 1;
        long lastIds = idsOf(source, last, last + 1).getSum();
        long otherIds = idsOf(source, 0, last).getSum();
        assertThat(last).isPositive();
        assertThat(idsOf(source, 0, last + 1).getSum()).isEqualTo(otherIds + lastIds);
    }

    @ParameterizedTest
    @EnumSource(names = {"ROAD", "RGG", "URAND", "KRON", "SOCIAL", "HUBS", "KMER", "MESH", "DUAL", "NESTED_CORES"})
    void theSeedDecidesARandomGraph(Family family) {
        Generated graph = Generated.of(Generated.source(family, 400, 7, IdOrder.NATURAL));
        assertThat(Generated.of(Generated.source(family, 400, 7, IdOrder.NATURAL)))
                .isEqualTo(graph);
        assertThat(Generated.of(Generated.source(family, 400, 8, IdOrder.NATURAL)))
                .isNotEqualTo(graph);
    }

    @ParameterizedTest
    @EnumSource
    void otherIdsKeepTheGraph(Family family) {
        int vertices = 333;
        Generated natural = Generated.of(family, vertices);
        Generated shuffled = Generated.of(Generated.source(family, vertices, 1, IdOrder.SHUFFLED));
        Generated reversed = Generated.of(Generated.source(family, vertices, 1, IdOrder.REVERSED));
        assertThat(shuffled).isNotEqualTo(natural);
        assertThat(shuffled.degrees()).isEqualTo(natural.degrees());
        assertThat(shuffled.triangles()).isEqualTo(natural.triangles());
        for (int vertex = 0; vertex < vertices; vertex++) {
            assertThat(reversed.lists().get(vertices - 1 - vertex).descendingSet().stream()
                            .map(id -> vertices - 1 - id))
                    .containsExactlyElementsOf(natural.lists().get(vertex));
        }
    }

    @Test
    void aPermutationHitsEveryNumberOnce() {
        for (int size = 1; size < 600; size++) {
            Permutation permutation = new Permutation(size, new Dice(size));
            assertThat(IntStream.range(0, size).map(permutation::apply).sorted().toArray())
                    .isEqualTo(IntStream.range(0, size).toArray());
        }
    }

    @Test
    void shufflingLeavesNoLocality() {
        Generated path = Generated.of(Generated.source(Family.PATH, 50_000, 1, IdOrder.SHUFFLED));
        assertThat(path.shareWithin(500)).isBetween(0.015, 0.025);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "grid      | 0          |            | --vertices must be from 1 to 2147483647 for grid, not 0",
                "urand     | 2147483648 |            | not 2147483648",
                "cycle     | 2          |            | --vertices must be from 3",
                "urand     | 10         | 46         | --edges must be from 0 to 45",
                "kron      | 10         | -1         | not -1",
                "grid      | 100        | 180        | leave out --edges",
                "bipartite | 10         | 8          | --edges must be from 9 to 25",
                "bipartite | 3000000    |            | the limit is 1099511627776",
                "rgg       | 100000     | 1000000000 | at most 1000 edges per vertex",
                "Grid      | 10         |            | there is no family 'Grid'; choose from grid, road"
            })
    void refusesWhatCannotBeMade(String family, long vertices, Long edges, String message) {
        OptionalLong asked = edges == null ? OptionalLong.empty() : OptionalLong.of(edges);
        assertThatThrownBy(() -> new Recipe(Family.named(family), vertices, asked, 1, IdOrder.NATURAL).edgeSource())
                .hasMessageContaining(message)
                .isInstanceOfSatisfying(
                        JobException.class,
                        refusal -> assertThat(refusal.kind()).isEqualTo(JobException.Kind.USAGE));
    }

    private static IntSummaryStatistics idsOf(EdgeSource source, long fromChunk, long toChunk) {
        IntSummaryStatistics ids = new IntSummaryStatistics();
        for (long chunk = fromChunk; chunk < toChunk; chunk++) {
            source.read(0, chunk, (first, second) -> {
                ids.accept(first);
                ids.accept(second);
            });
        }
        return ids;
    }
}
