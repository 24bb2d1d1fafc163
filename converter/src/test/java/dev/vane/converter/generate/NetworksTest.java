package dev.vane.converter.generate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The random families, against their theory or the real graphs that they stand for. */
class NetworksTest {
    @Test
    void urandDrawsEveryPairEquallyOften() {
        int vertices = 7;
        int[] counts = new int[vertices * vertices];
        Generated.readAll(
                Networks.uniform(vertices, 10_000L * counts.length, new Dice(1)),
                (first, second) -> counts[first * vertices + second]++);
        assertThat(Arrays.stream(counts)).allSatisfy(count -> assertThat(count).isBetween(9600, 10_400));
    }

    @Test
    void urandIsJustDenseEnoughForSeventeen() {
        Generated graph = Generated.of(Family.URAND, 10_007);
        assertThat(graph.density()).isBetween(15.9, 16.0);
        assertThat(graph.optimum()).isBetween(16, 17);
    }

    /** The busiest row takes the upper half at every level, and a loop needs a diagonal quarter at every level. */
    @ParameterizedTest
    @CsvSource({"3", "6", "7", "13"})
    void kronHasTheChancesOfGraph500(int scale) {
        int draws = 1_000_000;
        int[] rows = new int[1 << scale];
        int[] loops = {0};
        Generated.readAll(Kronecker.graph(rows.length, draws, new Dice(scale)), (first, second) -> {
            rows[first]++;
            loops[0] += first == second ? 1 : 0;
        });
        Arrays.sort(rows);
        assertThat((double) rows[rows.length - 1]).isCloseTo(draws * Math.pow(0.76, scale), withinPercentage(2));
        assertThat((double) loops[0]).isCloseTo(draws * Math.pow(0.62, scale), withinPercentage(8));
    }

    /** Two draws share their row with a chance of 0.76^2 + 0.24^2 per level. */
    @ParameterizedTest
    @CsvSource({"24", "25", "30"})
    void kronDrawsEveryLevelOfALargeGraph(int scale) {
        int draws = 500_000;
        int[] rows = new int[draws];
        int[] next = {0};
        Generated.readAll(
                Kronecker.graph(1 << scale, draws, new Dice(scale)), (first, second) -> rows[next[0]++] = first);
        Arrays.sort(rows);
        double equalPairs = 0;
        for (int index = 0, runStart = 0; index < draws; index++) {
            runStart = rows[index] == rows[runStart] ? runStart : index;
            equalPairs += index - runStart;
        }
        assertThat(equalPairs).isCloseTo(0.5 * draws * draws * Math.pow(0.6352, scale), withinPercentage(15));
    }

    @Test
    void kronHidesItsHubsAtAnySize() {
        Generated graph = Generated.of(Family.KRON, 6000);
        assertThat(graph.maxDegree()).isGreaterThan(1000).isGreaterThan(graph.degree(0));
        assertThat(graph.optimum()).isGreaterThan((int) (3 * graph.density()));
    }

    /** Two points of the unit square are within r with a chance of pi r^2 - 8 r^3 / 3 + r^4 / 2. */
    @ParameterizedTest
    @CsvSource({"20000, 100000", "3000, 400000", "400000, 3000000", "400000, 100000"})
    void rggFindsAllNearPairs(int vertices, long asked) {
        double radius = Math.sqrt(2 * asked / Math.PI) / vertices;
        double chance = Math.PI * Math.pow(radius, 2) - 8 * Math.pow(radius, 3) / 3 + Math.pow(radius, 4) / 2;
        long[] edges = {0};
        Generated.readAll(Generated.sourceWithEdges(Family.RGG, vertices, asked), (first, second) -> edges[0]++);
        assertThat((double) edges[0]).isCloseTo(chance * vertices * vertices / 2, withinPercentage(1.5));
    }

    @Test
    void rggIsClusteredAndHasLocalIds() {
        Generated graph = Generated.of(Family.RGG, 1 << 15);
        double wedges = Arrays.stream(graph.degrees())
                .mapToDouble(degree -> degree * (degree - 1) / 2.0)
                .sum();
        assertThat(3 * graph.triangles() / wedges).isCloseTo(1 - 3 * Math.sqrt(3) / (4 * Math.PI), withinPercentage(2));
        assertThat(graph.shareWithin(400)).isOne();
    }

    @Test
    void socialHasCommunitiesAndAHeavyTail() {
        Generated graph = Generated.of(Family.SOCIAL, 20_000);
        assertThat(graph.shareWithin(256)).isBetween(0.45, 0.6);
        assertThat(graph.maxDegree()).isGreaterThan(2000);
        assertThat(graph.optimum()).isBetween(19, 24);
    }

    @Test
    void hubsIsAGiantStarWhoseOptimumComesFromASmallCore() {
        Generated graph = Generated.of(Family.HUBS, 150_000);
        assertThat(graph.density()).isBetween(1.0, 1.2);
        assertThat(graph.maxDegree()).isBetween(127_000, 135_000);
        assertThat(graph.components()).isBetween(3000, 4000);
        assertThat(graph.optimum()).isBetween(35, 49);
    }

    @Test
    void kmerIsScatteredChainsWhoseOptimumComesFromASmallCore() {
        Generated graph = Generated.of(Family.KMER, 100_000);
        assertThat(graph.density()).isBetween(1.05, 1.1);
        assertThat(graph.shareWithDegree(2)).isGreaterThan(0.8);
        assertThat(graph.shareWithin(1000)).isLessThan(0.03);
        assertThat(graph.maxDegree()).isLessThan(40);
        assertThat(graph.optimum()).isEqualTo(9);
    }
}
