package dev.vane.cli.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vane.engine.algorithms.Algorithm;
import dev.vane.engine.algorithms.Configuration;
import dev.vane.engine.error.JobException;
import dev.vane.engine.run.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Resuming, sharing out and summing up, with made-up runs. */
class ScheduleTest {
    private static final List<Instance> GRAPHS =
            List.of(new Instance(Path.of("a"), "a.csr", "0a"), new Instance(Path.of("b"), "b.csr", "0b"));

    @TempDir
    private Path folder;

    private final List<Pairing> started = new ArrayList<>();

    private static Plan plan(int repetitions, int timeoutSeconds) {
        List<Configuration> configurations = List.of(Configuration.parse("rpo"), Configuration.parse("gp:flow=dinic"));
        return new Plan(GRAPHS, configurations, 8, repetitions, Duration.ofSeconds(timeoutSeconds));
    }

    /** On the two graphs, rpo takes 1 and 4 seconds, and gp 2 and 32. */
    private static Outcome pretend(Pairing pairing, Plan plan) {
        boolean second = pairing.instance().equals(GRAPHS.get(1));
        int seconds = pairing.configuration().algorithm() == Algorithm.RPO ? (second ? 4 : 1) : (second ? 32 : 2);
        return seconds > plan.timeout().toSeconds()
                ? Outcome.timedOut(plan.timeout())
                : new Outcome(true, seconds, 7, 7);
    }

    private Summary run(Plan plan, String file, String task) {
        Rows rows = new Rows(folder.resolve(file), Progress.NONE);
        started.clear();
        new Schedule(plan, rows, Progress.NONE, pairing -> {
                    started.add(pairing);
                    return pretend(pairing, plan);
                })
                .run(Task.parse(task).shareOf(plan.pairings()));
        return new Summary(plan, rows);
    }

    @Test
    void printsMeansAndRatios() {
        assertThat(run(plan(3, 60), "rows", "1/1").report().toText()).isEqualTo("""
                        solve seconds       optimum    rpo  gp:flow=dinic
                        a.csr                     7  1.000          2.000
                        b.csr                     7  4.000         32.000
                        geometric mean               2.000          8.000
                        ratio to the first            1.00           4.00
                        """);
        assertThat(started).hasSize(12).allMatch(pairing -> pairing.threads() == 1);
    }

    @Test
    void aTimeOutCountsAtItsLimitAndIsTriedAgainOnlyWithMoreTime() {
        assertThat(run(plan(3, 8), "rows", "1/1").report().toText()).contains(">8.000", ">4.000", ">2.00");
        assertThat(started).hasSize(10);
        run(plan(3, 8), "rows", "1/1");
        assertThat(started).isEmpty();
        assertThat(run(plan(3, 60), "rows", "1/1").report().toText()).doesNotContain(">");
        assertThat(started).hasSize(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"rows", "rows.csv"})
    void goesOnAfterARowWasCutShort(String file) throws IOException {
        run(plan(2, 60), file, "1/1");
        String whole = Files.readString(folder.resolve(file));
        Files.writeString(folder.resolve(file), whole.substring(0, whole.length() - 3));
        run(plan(2, 60), file, "1/1");
        assertThat(started).hasSize(1);
        assertThat(folder.resolve(file)).content().isEqualTo(whole);
    }

    @Test
    void aTimeOutHasEmptyCellsInCsvAndIsNotTriedAgain() throws IOException {
        run(plan(1, 8), "rows.CSV", "1/1");
        String rows = Files.readString(folder.resolve("rows.CSV"));
        assertThat(rows)
                .startsWith("graph,graph_hash,algorithm,")
                .contains(
                        "\r\nb.csr,0b,gp:flow=dinic,1,1,timeout,8.000000,,\r\n",
                        "\r\na.csr,0a,rpo,1,1,ok,1.000000,7,7\r\n");
        Files.writeString(folder.resolve("merged.csv"), rows + rows);
        run(plan(1, 8), "merged.csv", "1/1");
        assertThat(started).isEmpty();
    }

    @Test
    void rowsWithTabsAreNotMixedWithCsv() throws IOException {
        run(plan(1, 60), "rows", "1/1");
        Path renamed = Files.copy(folder.resolve("rows"), folder.resolve("rows.csv"));
        assertThatThrownBy(() -> run(plan(2, 60), "rows.csv", "1/1")).hasMessageContaining("end its name in .tsv");
        assertThat(renamed).hasSameBinaryContentAs(folder.resolve("rows"));
    }

    @Test
    void theTasksOfAnArrayAddUpToTheWhole() throws IOException {
        StringBuilder merged = new StringBuilder();
        for (int task = 1; task <= 3; task++) {
            run(plan(2, 60), "rows" + task, task + "/3");
            merged.append(Files.readString(folder.resolve("rows" + task)));
        }
        assertThat(merged.toString().lines()).hasSize(3 + 8);
        Files.writeString(folder.resolve("merged"), merged);
        assertThat(run(plan(2, 60), "merged", "1/1").report().toJson()).contains("\"ratio\": 4.0");
        assertThat(started).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"notes", "notes\n", RunRow.HEADER + "\nnotes\n"})
    void leavesAForeignFileAlone(String content) throws IOException {
        Files.writeString(folder.resolve("rows"), content);
        assertThatThrownBy(() -> run(plan(1, 60), "rows", "1/1")).hasMessageContaining("rows: line ");
        assertThat(Files.readString(folder.resolve("rows"))).isEqualTo(content);
    }

    @Test
    void aWrongResultFailsTheBenchmarkButNotTheOtherRuns() {
        Plan plan = plan(2, 60);
        Rows rows = new Rows(null, Progress.NONE);
        Schedule schedule = new Schedule(plan, rows, Progress.NONE, pairing -> {
            if (pairing.equals(plan.pairings().get(1))) {
                throw JobException.wrongResult("an edge has two tails");
            }
            return pretend(pairing, plan);
        });
        assertThatThrownBy(() -> schedule.run(plan.pairings()))
                .hasMessage("gp:flow=dinic on a.csr: an edge has two tails");
        assertThat(plan.pairings())
                .map(pairing -> rows.outcomes(pairing, 2).size())
                .containsExactly(2, 0, 2, 2);
    }
}
