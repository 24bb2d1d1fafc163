package dev.vane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ReportsTest extends WithGraphs {
    @Test
    void aTraceReachesTheListenerAndTheReport() {
        List<Map<String, Object>> heard = new ArrayList<>();
        Options tracing = options.withTrace(true).withProgress(new ProgressListener() {
            @Override
            public void progress(String phase, long done, long total) {}

            @Override
            public void step(Map<String, Object> step) {
                heard.add(step);
            }
        });
        try (Graph graph = random(200, 2000, options)) {
            Orientation orientation = graph.orient(tracing);
            assertThat(orientation.report()).containsEntry("steps", heard).containsEntry("max_out_degree", (long)
                    orientation.maxOutDegree());
            assertThat(heard.get(heard.size() - 1)).containsEntry("step", "finish");
            assertThat(graph.densest(options).report())
                    .containsEntry("optimal", true)
                    .doesNotContainKey("steps");
        }
    }

    @Test
    void aStoppedCallKeepsItsBounds() {
        try (Graph graph = random(2000, 20_000, options)) {
            long optimum = graph.orient(options).maxOutDegree();
            Options hurried = options.withTimeLimit(Duration.ZERO);
            Options saving = hurried.withCheckpoint(folder.resolve("work"), Duration.ofHours(1));
            StoppedException orienting = catchThrowableOfType(StoppedException.class, () -> graph.orient(saving));
            assertThat(orienting).hasMessageContaining("time limit");
            assertThat(optimum).isBetween((Long) orienting.report().get("lower_bound"), (Long)
                    orienting.report().get("max_out_degree"));
            assertThat(graph.orient(saving.withTimeLimit(Duration.ofDays(400_000)))
                            .report())
                    .containsEntry("resumed", true);

            Cancellation cancellation = new Cancellation();
            Options cancelling =
                    options.withCancellation(cancellation).withProgress((phase, done, total) -> cancellation.cancel());
            assertThat(catchThrowableOfType(StoppedException.class, () -> graph.densest(cancelling))
                            .report())
                    .containsKeys("lower_bound", "upper_bound");
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> graph.orient(hurried.withAlgorithm("rpo")))
                    .withMessageContaining("drop withTimeLimit or use withAlgorithm auto");
        }
    }

    @Test
    void messagesNameTheMethodsOfOptions() throws IOException {
        Path input = Files.writeString(folder.resolve("a --memory.txt"), "a b\na b\na b\nb a\n");
        try (Graph graph = Graph.convert(input, options)) {
            assertThat(graph.warnings().get(0).message()).contains("a --memory.txt", "give withMultigraph");
            assertFails(
                    VaneException.Kind.OUT_OF_MEMORY, "raise withMemory", () -> graph.orient(options.withMemory(100)));
        }
    }
}
