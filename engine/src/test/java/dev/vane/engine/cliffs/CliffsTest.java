package dev.vane.engine.cliffs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A short search for cliffs. It judges the counted work and not the time, and every answer is checked. */
class CliffsTest {
    private static final int EDGES = 100_000;
    private static final int SEEDS = 40;
    private static final double MOST_GROWTH = 2 * CliffSearch.MOST_GROWTH_WITH_SIZE;

    @ParameterizedTest
    @CsvSource({"ORIENT,60", "BALANCED,200", "DENSEST,600", "WEIGHTED,600", "CORES,10"})
    void noCompositionCostsMuchMoreThanTheOthers(Task task, double mostWork) {
        int leftOut = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Finding finding;
            try {
                finding = Finding.of(seed, Composition.draw(seed, Map.of()), EDGES, task);
            } catch (Composition.Oversized tooLarge) {
                leftOut++;
                continue;
            }
            assertThat(finding.work()).as("work of %s", finding).isLessThan(mostWork);
            if (finding.growthWithSize() >= MOST_GROWTH) {
                // The small graph may have been easy by luck. Then the growth does not go on.
                finding = Finding.of(seed, Composition.draw(seed, Map.of()), Finding.SIZE_RATIO * EDGES, task);
            }
            assertThat(finding.growthWithSize()).as("growth of %s", finding).isLessThan(MOST_GROWTH);
        }
        assertThat(leftOut).isLessThan(SEEDS / 10);
    }

    @Test
    void loopsComeBackThroughACopyOfACopy() {
        List<String> steps = new ArrayList<>();
        try (Job job = Job.of(1);
                Arena arena = job.newArena()) {
            Csr graph = Composition.draw(30_211, Map.of())
                    .make(300_000, new SplittableRandom(30_211))
                    .toCsr(arena);
            Task.DENSEST.solve(graph, job, new Trace(job.workers(), step -> steps.add(step.name())), arena);
            assertThat(graph.hasLoops()).isTrue();
        }
        assertThat(steps).filteredOn("core-copy"::equals).hasSizeGreaterThan(2);
    }
}
