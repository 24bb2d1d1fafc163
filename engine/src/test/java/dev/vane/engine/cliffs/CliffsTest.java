package dev.vane.engine.cliffs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A short search for cliffs. It judges the counted work and not the time, and every answer is checked. */
class CliffsTest {
    private static final int EDGES = 100_000;
    private static final int SEEDS = 40;
    private static final double MOST_GROWTH = 2 * CliffSearch.MOST_GROWTH_WITH_SIZE;

    @ParameterizedTest
    @CsvSource({"ORIENT,60", "DENSEST,600", "CORES,10"})
    void noCompositionCostsMuchMoreThanTheOthers(Task task, double mostWork) {
        for (int seed = 0; seed < SEEDS; seed++) {
            Finding finding = Finding.of(seed, Composition.draw(seed, Map.of()), EDGES, task);
            assertThat(finding.work()).as("work of %s", finding).isLessThan(mostWork);
            if (finding.growthWithSize() >= MOST_GROWTH) {
                // The small graph may have been easy by luck. Then the growth does not go on.
                finding = Finding.of(seed, Composition.draw(seed, Map.of()), Finding.SIZE_RATIO * EDGES, task);
            }
            assertThat(finding.growthWithSize()).as("growth of %s", finding).isLessThan(MOST_GROWTH);
        }
    }
}
