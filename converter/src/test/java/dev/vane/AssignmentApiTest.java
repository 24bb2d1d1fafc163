package dev.vane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AssignmentApiTest extends WithGraphs {
    private static final List<String> COLUMNS = List.of("r1", "r2");

    private List<Path> jobs() throws IOException {
        return List.of(Files.writeString(
                folder.resolve("jobs.csv"), "r1,r2,today\noak,elm,oak\noak,elm,oak\noak,elm,oak\nash,oak,ash\n"));
    }

    @Test
    void itGivesTheServersTheProofAndTheMoves() throws IOException {
        Path servers = Files.writeString(folder.resolve("servers.csv"), "server,capacity\noak,1\nelm,3\nash,4\n");
        Assignment plan =
                Assignment.assign(jobs(), COLUMNS, options.withServers(servers).withKeep("today"));
        try (plan) {
            assertThat(List.of(plan.maxLoadNumerator(), plan.maxLoadDenominator(), plan.moved()))
                    .containsExactly(1L, 1L, 2L);
            assertThat(IntStream.range(0, plan.jobCount()).mapToObj(plan::assigned))
                    .containsExactlyInAnyOrder("oak", "elm", "elm", "ash");
            assertThat(plan.witness()).containsExactlyInAnyOrder("oak", "elm");
            assertThat(plan.report()).containsEntry("witness_jobs", 3L);

            plan.export(folder.resolve("plan.csv"), options);
            plan.exportWitness(folder.resolve("witness.txt"), options);
            assertThat(Files.readAllLines(folder.resolve("plan.csv")))
                    .startsWith("r1,r2,today,assigned")
                    .endsWith("ash,oak,ash,ash");
            assertThat(Files.readAllLines(folder.resolve("witness.txt"))).isEqualTo(plan.witness());
            assertThatThrownBy(() -> plan.export(servers, options)).hasMessageContaining("servers.csv");
            assertThat(Files.readAllLines(servers)).hasSize(4);
        }
        assertThatThrownBy(() -> plan.assigned(0)).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void aCandidateThatTheServersLackIsBadInput() throws IOException {
        List<Path> jobs = jobs();
        Options known =
                options.withServers(Files.writeString(folder.resolve("servers.csv"), "server,load\noak,1\nelm,3\n"));
        assertFails(
                VaneException.Kind.BAD_INPUT,
                "line 5: the candidate 'ash'",
                () -> Assignment.assign(jobs, COLUMNS, known));
    }
}
