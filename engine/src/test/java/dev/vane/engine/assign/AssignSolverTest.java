package dev.vane.engine.assign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.Density;
import dev.vane.engine.graph.JobTable;
import dev.vane.engine.graph.Placement;
import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.kernel.Workspace;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Progress;
import dev.vane.engine.run.Trace;
import dev.vane.engine.testing.WithJob;
import dev.vane.engine.verify.PlacementCheck;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AssignSolverTest extends WithJob {
    private static final VertexNames NAMES = new VertexNames.Range(0);

    private final List<String> steps = new ArrayList<>();

    private Placement solve(JobTable table, Job running) {
        try (AssignSolver solver =
                new AssignSolver(table, running, new Trace(running.workers(), step -> steps.add(step.name())), arena)) {
            Placement placement = solver.solve();
            PlacementCheck.run(table, placement, NAMES, running);
            return placement;
        }
    }

    @Test
    void theLoadAndTheMovesAreThoseOfASeparateFlow() {
        int flowsForTheLoad = 0;
        for (int seed = 0; seed < 1500; seed++) {
            Random random = new Random(seed * Workspace.MIX);
            SmallJobs jobs = SmallJobs.random(random, 1 + random.nextInt(90), 1 + random.nextInt(30));
            Density least = jobs.leastLoad();
            steps.clear();
            assertThat(solve(jobs.toTable(false, arena), job).maxLoad())
                    .as("seed %d", seed)
                    .isEqualTo(least);
            flowsForTheLoad += steps.contains("lists") ? 1 : 0;
            Placement kept = solve(jobs.toTable(true, arena), job);
            assertThat(kept.maxLoad()).as("seed %d", seed).isEqualTo(least);
            assertThat(kept.moved()).as("seed %d", seed).isEqualTo(jobs.fewestMoves(least));
        }
        assertThat(flowsForTheLoad).as("tables that sweeps alone did not solve").isGreaterThan(100);
    }

    @Test
    void manyThreadsGiveTheSameLoadAndMovesAndAnAnswerThatIsGivenBackStays() {
        try (Job many = Job.of(7)) {
            many.workers().forgoHeadStarts();
            for (int seed = 0; seed < 24; seed++) {
                Random random = new Random(seed * Workspace.MIX);
                JobTable table = SmallJobs.random(random, 60_000, new int[] {9, 700, 20_000}[seed % 3])
                        .toTable(true, arena);
                Placement two = solve(table, job);
                Placement seven = solve(table, many);
                assertThat(seven.maxLoad()).as("seed %d", seed).isEqualTo(two.maxLoad());
                assertThat(seven.moved()).as("seed %d", seed).isEqualTo(two.moved());
                JobTable tomorrow = new JobTable(
                        table.width(), table.candidates(), seven.servers(), table.capacities(), table.loads());
                assertThat(solve(tomorrow, many).moved()).as("seed %d", seed).isZero();
            }
            assertThat(many.memory().used()).isZero();
        }
    }

    @Test
    void oneJobTooManyOnALongPathMovesAllOthersInOnePhase() {
        int servers = 5000;
        int[][] path = IntStream.range(0, servers)
                .mapToObj(row -> new int[] {Math.max(0, row - 1), row})
                .toArray(int[][]::new);
        long[] ones = LongStream.generate(() -> 1).limit(servers).toArray();
        int[] today = Stream.of(path).mapToInt(row -> row[0]).toArray();
        assertThat(solve(new SmallJobs(path, today, ones, new long[servers]).toTable(true, arena), job)
                        .moved())
                .isEqualTo(servers - 1);
        assertThat(steps).containsOnlyOnce("prices");
    }

    @Test
    void theLeastBudgetIsEnough() {
        for (int seed = 0; seed < 12; seed++) {
            Random random = new Random(seed * Workspace.MIX);
            JobTable table = SmallJobs.random(random, 100_000, new int[] {9, 700, 200_000}[seed % 3])
                    .toTable(true, arena);
            int threads = seed % 2 == 0 ? 2 : 16;
            long least = AssignSolver.leastBytes(
                    table.jobCount(), table.width(), table.candidates().length(), table.serverCount(), true, threads);
            try (Job tight = Job.of(threads, least, Progress.NONE);
                    Arena result = tight.newArena();
                    AssignSolver solver = new AssignSolver(table, tight, Trace.silent(tight.workers()), result)) {
                assertThat(solver.solve().moved())
                        .as("seed %d", seed)
                        .isEqualTo(solve(table, job).moved());
            }
        }
    }

    /** Jobs 0 to 3 are confined to the servers 0 and 1. Server 2 has room, and server 3 is drained. */
    private JobTable sample() {
        int[][] candidates = {{0, 1}, {0, 1}, {0, 1}, {1, 0}, {1, 2}, {2, 3}};
        return new SmallJobs(candidates, new int[] {0, 0, 0, 1, 1, 3}, new long[] {1, 1, 4, 0}, new long[4])
                .toTable(true, arena);
    }

    private void assertForgery(String finding, UnaryOperator<Placement> forging) {
        JobTable table = sample();
        Placement forged = forging.apply(solve(table, job));
        assertThatThrownBy(() -> PlacementCheck.run(table, forged, NAMES, job))
                .isInstanceOfSatisfying(
                        JobException.class,
                        failure -> assertThat(failure.kind()).isEqualTo(JobException.Kind.WRONG_RESULT))
                .hasMessageContaining(finding);
    }

    private static Placement claiming(Placement real, long load, long witnessJobs, long moved) {
        return new Placement(real.servers(), Density.of(load, 1), real.witness(), witnessJobs, real.prices(), moved);
    }

    private static Placement placing(Placement real, int... servers) {
        real.servers().copyFrom(servers, 0, servers.length);
        return real;
    }

    @Test
    void theCheckerRejectsAForgedAnswer() {
        assertForgery("job 1 is with a server that cannot take it", real -> placing(real, 2));
        assertForgery("job 6 is with a server that cannot take it", real -> placing(real, 1, 0, 0, 1, 2, 3));
        assertForgery("above the highest load", real -> {
            real.prices().clear();
            return claiming(placing(real, 0, 0, 0, 1, 1, 2), 2, 4, 0);
        });
        assertForgery("no server has the highest load", real -> {
            real.prices().clear();
            return claiming(placing(real, 0, 0, 0, 1, 1, 2), 4, 4, 0);
        });
        assertForgery("the number of moves is 2", real -> claiming(real, 2, 4, 1));
        assertForgery("do not show why job", real -> claiming(placing(real, 1, 1, 0, 0, 2, 2), 2, 4, 4));
    }

    @Test
    void theCheckerRejectsAForgedProof() {
        assertForgery("would still hold its 4 jobs", real -> {
            real.prices().clear();
            return claiming(placing(real, 0, 0, 0, 1, 1, 2), 3, 4, 0);
        });
        assertForgery("the witness's jobs is 4", real -> claiming(real, 2, 5, 2));
        assertForgery("would still hold its 0 jobs", real -> {
            real.witness().unset(0);
            return claiming(real, 2, 0, 2);
        });
        assertForgery("only a full one", real -> {
            IntStream.range(0, 3).forEach(server -> real.prices().getAndAdd(server, 1));
            return real;
        });
    }
}
