package dev.vane.engine.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vane.engine.graph.SolverState;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.run.Trace;
import dev.vane.engine.solver.SolverRun;
import dev.vane.engine.store.CheckpointFile;
import dev.vane.engine.store.GraphFile;
import dev.vane.engine.testing.Balanced;
import dev.vane.engine.testing.LargeShapes;
import dev.vane.engine.testing.WithJob;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Checkpoints that commit 03bacdf wrote, one for each stage that it had. A name has the graph's, and then the stage of
 * each level, with "p" if it had peeled and "h" if it had tried harder. The files must never change.
 */
class ReleasedCheckpointsTest extends WithJob {
    private static final Path SAMPLES = Path.of("src/test/resources/dev/vane/engine/checkpoint/version-1");

    static List<String> samples() throws IOException {
        try (Stream<Path> files = Files.list(SAMPLES)) {
            return files.map(path -> path.getFileName().toString())
                    .filter(name -> name.endsWith(".checkpoint"))
                    .sorted()
                    .toList();
        }
    }

    private static GraphFile graphOf(String sample) {
        return GraphFile.open(SAMPLES.resolve(sample.substring(0, sample.indexOf('.')) + ".csr"));
    }

    @Test
    void everyStageHasASample() throws IOException {
        for (int stage = 0; stage <= SolverState.LAST_STAGE; stage++) {
            String start = ".stage" + stage;
            assertThat(samples()).anyMatch(name -> name.contains(start));
        }
    }

    @ParameterizedTest
    @MethodSource("samples")
    void resumesToAProvenOptimum(String sample) throws IOException {
        Checkpoint checkpoint =
                new Checkpoint(Files.copy(SAMPLES.resolve(sample), folder.resolve("state")), Duration.ofHours(1));
        try (GraphFile graph = graphOf(sample)) {
            StoppableRun.Finished finished = (StoppableRun.Finished) new StoppableRun(graph, checkpoint, false, job)
                    .solve(OptionalLong.empty(), Trace.silent(job.workers()), arena);
            assertThat(finished.resumed()).isTrue();
            assertThat(LargeShapes.faultIn(graph.graph(), finished.orientation()))
                    .isNull();
        }
    }

    @ParameterizedTest
    @MethodSource("samples")
    void keepsTheWitnessAndTheBits(String sample) {
        try (GraphFile graph = graphOf(sample);
                CheckpointFile file = CheckpointFile.open(SAMPLES.resolve(sample));
                SolverRun run = new SolverRun(graph.graph(), job, Trace.silent(job.workers()), arena)) {
            SolverState saved = file.state();
            run.resume(saved);
            assertThat(run.witness().bound()).isEqualTo(saved.witness().bound());
            assertThat(bytesOf(run.witness().members()))
                    .isEqualTo(bytesOf(saved.witness().members()));
            assertThat(run.state().levels()).hasSameSizeAs(saved.levels());
            assertThat(bytesOf(run.state().levels().get(0).tails()))
                    .isEqualTo(bytesOf(saved.levels().get(0).tails()));
        }
    }

    /** This one has the parts of a balanced run, some of them closed. */
    @Test
    void resumesABalancedRun() throws IOException {
        Path sample = SAMPLES.resolveSibling("balanced").resolve("heavy-tail.checkpoint");
        Checkpoint checkpoint = new Checkpoint(Files.copy(sample, folder.resolve("state")), Duration.ofHours(1));
        try (GraphFile graph = graphOf("heavy-tail.checkpoint");
                CheckpointFile file = CheckpointFile.open(sample)) {
            StoppableRun.Finished finished = (StoppableRun.Finished) new StoppableRun(graph, checkpoint, true, job)
                    .solve(OptionalLong.empty(), Trace.silent(job.workers()), arena);

            assertThat(file.state().parts()).isNotNull();
            assertThat(finished.resumed()).isTrue();
            assertThat(Balanced.faultIn(graph.graph(), finished.orientation())).isNull();
        }
    }

    private static ByteBuffer bytesOf(BitArray bits) {
        return bits == null ? null : bits.buffer(0, (int) bits.byteSize());
    }
}
