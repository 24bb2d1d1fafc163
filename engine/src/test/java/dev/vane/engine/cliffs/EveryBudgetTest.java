package dev.vane.engine.cliffs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.kernel.MemoryPlan;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Progress;
import dev.vane.engine.run.Trace;
import dev.vane.engine.solver.layers.Layering;
import dev.vane.engine.testing.Machines;
import dev.vane.engine.testing.Multigraph;
import dev.vane.engine.testing.SmallGraph;
import dev.vane.engine.testing.WithJob;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Under any budget, in memory and from a disk, a job ends with its answer or asks for an amount that is then enough. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class EveryBudgetTest extends WithJob {
    private static final Pattern AMOUNT = Pattern.compile("at least (\\d+) MiB");
    private static final int SEEDS = Integer.getInteger("vane.stress.budgets", 12);

    @ParameterizedTest
    @EnumSource(Task.class)
    void eachJobEndsOrAsksForEnough(Task task) {
        int refusals = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            try (Arena own = job.newArena()) {
                Csr graph = seed == 0
                        ? new SmallGraph("edge", 2).edge(0, 1).toCsr(own)
                        : Composition.draw(seed, Map.of()).make(150_000, random).toCsr(own);
                long plenty = 100L * graph.vertexCount() + 12 * graph.edgeCount() + 200_000;
                for (long budget = 1; budget < plenty; budget += random.nextLong(budget / 2 + plenty / 16)) {
                    // A balanced run from a disk is refused whatever its budget.
                    for (boolean onDisk : task == Task.BALANCED ? List.of(false) : List.of(false, true)) {
                        String refusal = attempt(task, graph, budget, onDisk);
                        if (refusal != null) {
                            Matcher amount = AMOUNT.matcher(refusal);
                            assertThat(amount.find()).as(refusal).isTrue();
                            assertThat(attempt(task, graph, Long.parseLong(amount.group(1)) << 20, onDisk))
                                    .as("seed %d, on a disk: %s, after: %s", seed, onDisk, refusal)
                                    .isNull();
                            refusals++;
                        }
                    }
                }
            }
        }
        assertThat(refusals).isGreaterThan(SEEDS);
    }

    @ParameterizedTest
    @CsvSource({"300000,1600000", "1,3800000"})
    void theLeastBudgetIsEnoughForAPathWithOneEdgeInManyCopies(int length, int copies) {
        Multigraph path = new Multigraph(length + 1).edges(0, 1, copies);
        for (int vertex = 1; vertex < length; vertex++) {
            path.edges(vertex, vertex + 1, 1);
        }
        Csr graph = path.toCsr(arena);
        assertThat(attempt(Task.ORIENT, graph, MemoryPlan.leanBytes(length + 1, graph.edgeCount(), 2), false))
                .isNull();
        assertThat(attempt(Task.BALANCED, graph, Layering.leastBytes(graph, 2), false))
                .isNull();
    }

    /** Returns the refusal, or null after a right answer. */
    private String attempt(Task task, Csr graph, long budget, boolean onDisk) {
        try (Job tight = Job.of(2, budget, Progress.NONE).on(Machines.of(onDisk, folder));
                Arena result = tight.newArena()) {
            tight.workers().forgoHeadStarts();
            task.solve(graph, tight, Trace.silent(tight.workers()), result);
            return null;
        } catch (JobException refusal) {
            assertThat(refusal.kind()).isEqualTo(JobException.Kind.OUT_OF_MEMORY);
            assertThat(refusal.getStackTrace())
                    .as("a refusal before any allocation fails, with %d bytes", budget)
                    .noneMatch(frame -> frame.getClassName().equals(Arena.class.getName()));
            return refusal.getMessage();
        }
    }
}
