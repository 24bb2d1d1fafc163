package dev.vane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vane.engine.algorithms.Algorithm;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Cancelling and closing, at awkward moments. */
class StoppingTest extends WithGraphs {
    /** Acts at the second report, which comes from inside the work. */
    private Options midway(Runnable action) {
        AtomicInteger reports = new AtomicInteger();
        return options.withProgress((phase, done, total) -> {
            if (reports.incrementAndGet() == 2) {
                action.run();
            }
        });
    }

    @ParameterizedTest
    @EnumSource(Algorithm.class)
    void everyAlgorithmStopsOnACancelAndOnAClose(Algorithm algorithm) {
        options = options.withAlgorithm(algorithm.toString());
        Graph graph = random(2000, 20_000, options);
        Cancellation cancellation = new Cancellation();
        assertThatThrownBy(() -> graph.orient(midway(cancellation::cancel).withCancellation(cancellation)))
                .isInstanceOf(CancellationException.class);
        graph.orient(options).verify(options);
        assertThatIllegalStateException()
                .isThrownBy(() -> graph.orient(midway(graph::close)))
                .withMessage("the graph is closed");
    }

    @Test
    void aConversionStopsAndLeavesNothing() throws IOException {
        Path text = folder.resolve("g.txt.gz");
        try (PrintStream out =
                new PrintStream(new GZIPOutputStream(Files.newOutputStream(text)), false, StandardCharsets.UTF_8)) {
            out.print("1 2\n2 3\n".repeat(500_000));
        }
        Cancellation cancellation = new Cancellation();
        assertThatThrownBy(
                        () -> Graph.convert(text, midway(cancellation::cancel).withCancellation(cancellation)))
                .isInstanceOf(CancellationException.class);
        RuntimeException own = new ArithmeticException();
        assertThatThrownBy(() -> Graph.convert(text, midway(() -> {
                    throw own;
                })))
                .isSameAs(own);
        assertThatThrownBy(() -> Graph.convert(text, midway(Thread.currentThread()::interrupt)))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(folder.toFile().list()).containsExactly("g.txt.gz");
    }

    @Test
    void closedObjectsThrow() {
        Graph graph = triangle();
        Orientation first = graph.orient(options);
        Orientation second = graph.orient(options);
        first.close();
        assertThatIllegalStateException().isThrownBy(first::maxOutDegree);
        assertThat(second.outDegree(0)).isOne();
        graph.close();
        graph.close();
        assertThatIllegalStateException().isThrownBy(graph::vertexCount);
        assertThatIllegalStateException().isThrownBy(() -> graph.name(0));
        assertThatIllegalStateException().isThrownBy(() -> graph.orient(options));
        assertThatIllegalStateException().isThrownBy(() -> second.tail(0, 1));
        assertThatIllegalStateException().isThrownBy(() -> second.save(folder.resolve("g.orient"), options));
    }

    @Test
    void aBuilderEndsWithItsGraphOrAFailure() {
        GraphBuilder used = new GraphBuilder(2, options);
        used.build().close();
        assertThatIllegalStateException().isThrownBy(() -> used.addEdge(0, 1));
        Options nowhere = options.withMemory(1 << 20).withScratch(folder.resolve("missing"));
        GraphBuilder failed = new GraphBuilder(2, nowhere);
        assertFails(VaneException.Kind.IO, "missing", () -> {
            for (int edge = 0; edge < 1 << 20; edge++) {
                failed.addEdge(0, 1);
            }
        });
        assertThatIllegalStateException().isThrownBy(failed::build);
    }

    @Test
    void aBuilderMayChangeThreads() {
        GraphBuilder builder = new GraphBuilder(100_000, options);
        for (int vertex = 1; vertex < 100_000; vertex++) {
            builder.addEdge(vertex - 1, vertex);
        }
        try (Graph graph = CompletableFuture.supplyAsync(builder::build).join()) {
            assertThat(graph.orient(options).maxOutDegree()).isOne();
        }
    }

    @Test
    void aCloseInACallbackEndsTheLoop() {
        Graph graph = triangle();
        Orientation orientation = graph.orient(options);
        assertThatIllegalStateException()
                .isThrownBy(() -> orientation.forEachOutNeighbour(0, head -> orientation.close()));
        assertThatIllegalStateException().isThrownBy(() -> graph.forEachNeighbour(0, other -> graph.close()));
    }

    @Test
    void theLastReaderReleasesOnce() {
        List<String> released = new ArrayList<>();
        Lifetime graph = new Lifetime("graph", () -> released.add("graph"));
        Lifetime result = graph.dependent("result", () -> released.add("result"));
        int ticket = result.enter();
        graph.close();
        assertThatIllegalStateException().isThrownBy(result::enter);
        assertThat(released).isEmpty();
        result.leave(ticket);
        assertThat(released).containsExactly("result", "graph");
        graph.close();
        assertThat(released).hasSize(2);
    }

    @Test
    void aCloseRacesWithReaders() throws InterruptedException {
        for (int round = 0; round < 30; round++) {
            Graph graph = random(100, 3000, options);
            Orientation orientation = graph.orient(options);
            CountDownLatch reading = new CountDownLatch(3);
            List<CompletableFuture<Void>> readers = new ArrayList<>();
            for (int reader = 0; reader < 3; reader++) {
                readers.add(CompletableFuture.runAsync(
                        () -> readUntilClosed(orientation, reading), task -> new Thread(task).start()));
            }
            reading.await();
            graph.close();
            readers.forEach(reader -> assertThatThrownBy(reader::join).hasCauseInstanceOf(IllegalStateException.class));
        }
    }

    private static void readUntilClosed(Orientation orientation, CountDownLatch reading) {
        reading.countDown();
        for (int vertex = 0; ; vertex = (vertex + 1) % 100) {
            assertThat(orientation.outNeighbours(vertex)).isSorted();
        }
    }
}
