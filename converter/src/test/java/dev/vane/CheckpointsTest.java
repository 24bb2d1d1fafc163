package dev.vane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CheckpointsTest extends WithGraphs {
    private Path file;
    private Options saving;

    @BeforeEach
    void nameTheCheckpoint() throws IOException {
        file = Files.createDirectory(folder.resolve("work")).resolve("g.checkpoint");
        saving = options.withCheckpoint(file, ChronoUnit.FOREVER.getDuration());
    }

    /** Acts once, at the solver's first report. */
    private Options inTheSolver(Runnable action) {
        int[] reports = {0};
        return saving.withProgress((phase, done, total) -> {
            if (++reports[0] == 2) {
                action.run();
            }
        });
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aStoppedCallLeavesACheckpointForItsGraphAlone(boolean byInterrupt) {
        try (Graph graph = random(2000, 20_000, options);
                Graph other = triangle()) {
            Cancellation cancellation = new Cancellation();
            Options stopping = inTheSolver(byInterrupt ? Thread.currentThread()::interrupt : cancellation::cancel);
            assertThatThrownBy(() -> graph.orient(stopping.withCancellation(cancellation)))
                    .isInstanceOf(CancellationException.class);
            assertThat(Thread.interrupted()).isEqualTo(byInterrupt);
            assertFails(VaneException.Kind.BAD_INPUT, "belongs to graph", () -> other.orient(saving));
            Orientation resumed = graph.orient(saving);
            resumed.verify(options);
            assertThat(resumed.isOptimal()).isTrue();
            assertThat(file).doesNotExist();
        }
    }

    @Test
    void aCheckpointThatCannotBeSavedIsNotHiddenByTheCancellation() {
        try (Graph graph = random(2000, 20_000, options)) {
            Cancellation cancellation = new Cancellation();
            Options stopping = inTheSolver(() -> {
                assertThat(file.getParent().toFile().delete()).isTrue();
                cancellation.cancel();
            });
            assertFails(
                    VaneException.Kind.IO, "g.checkpoint", () -> graph.orient(stopping.withCancellation(cancellation)));
        }
    }

    @Test
    void aCancelledConversionGoesOnFromItsFolder() throws IOException {
        Path input = Files.write(
                folder.resolve("ring.txt"),
                IntStream.range(0, 5000)
                        .mapToObj(row -> "n" + row + " n" + (row + 1) % 5000)
                        .toList());
        Options keeping = options.withConversionCheckpoint(file, Duration.ofHours(1));
        Cancellation cancellation = new Cancellation();
        Options stopping = keeping.withCancellation(cancellation).withProgress((phase, done, total) -> {
            if (phase.startsWith("sorting")) {
                cancellation.cancel();
            }
        });
        assertThatThrownBy(() -> Graph.convert(input, stopping)).isInstanceOf(CancellationException.class);
        assertThat(file).isNotEmptyDirectory();
        assertFails(
                VaneException.Kind.BAD_INPUT,
                "other inputs or reading options",
                () -> Graph.convert(input, keeping.withMultigraph(true)));
        try (Graph graph = Graph.convert(input, keeping)) {
            assertThat(graph.edgeCount()).isEqualTo(5000);
            assertThat(file).doesNotExist();
        }
    }

    @Test
    void whatCannotWorkIsRefused() {
        try (Graph graph = triangle()) {
            assertThatIllegalArgumentException().isThrownBy(() -> graph.orient(saving.withAlgorithm("rpo")));
            assertThatIllegalArgumentException().isThrownBy(() -> options.withCheckpoint(file, Duration.ofSeconds(-1)));
            graph.save(file, options);
            assertThatIllegalArgumentException().isThrownBy(() -> graph.orient(saving));
            assertThat(file).exists();
        }
    }
}
