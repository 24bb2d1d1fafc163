package dev.vane.engine.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.kernel.MemoryPlan;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.parallel.Workers;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Machine;
import dev.vane.engine.run.Progress;
import dev.vane.engine.run.Trace;
import dev.vane.engine.solver.layers.Layering;
import dev.vane.engine.store.AtomicFile;
import dev.vane.engine.store.FileKind;
import dev.vane.engine.store.GraphFile;
import dev.vane.engine.store.GraphWriter;
import dev.vane.engine.testing.Balanced;
import dev.vane.engine.testing.LargeShapes;
import dev.vane.engine.testing.Machines;
import dev.vane.engine.testing.Multigraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StoppableRunTest {
    private static final long NEVER = Long.MAX_VALUE;

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();
    private final List<StoppableRun.Stopped> stops = new ArrayList<>();
    private Duration interval = Duration.ofHours(1);
    private boolean balanced;
    private Job current;

    /** What a finished run reported; its memory is gone by then. */
    private record Answer(int optimum, boolean resumed) {}

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void runsOfOneStepEachReachTheOptimumWithTrueBounds(boolean balances) throws IOException {
        balanced = balances;
        for (long seed = 0; seed < 2 * LargeShapes.KINDS; seed++) {
            try (GraphFile graph = graph(seed)) {
                Random random = new Random(seed);
                Answer answer = null;
                for (int runs = 0; answer == null; runs++) {
                    assertThat(runs).as("runs for seed %d", seed).isLessThan(300);
                    answer = run(graph, random, NEVER, OptionalLong.of(System.nanoTime()));
                }
                assertThat(answer.resumed()).isEqualTo(!stops.isEmpty());
                assertBoundsEnclose(answer.optimum());
            }
        }
    }

    @Test
    void aPlainRunAndABalancedOneTakeEachOthersCheckpoints() throws IOException {
        for (long seed = 0; seed < 2 * LargeShapes.KINDS; seed++) {
            try (GraphFile graph = graph(seed)) {
                Random random = new Random(seed);
                Answer answer = null;
                while (answer == null) {
                    balanced = random.nextInt(8) > 0;
                    answer = run(graph, random, NEVER, OptionalLong.of(System.nanoTime()));
                }
                assertBoundsEnclose(answer.optimum());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aStopInTheMiddleOfAnyStepLosesNoEdge(boolean balances) throws IOException {
        balanced = balances;
        for (long seed = 0; seed < 6 * LargeShapes.KINDS; seed++) {
            try (GraphFile graph = graph(seed)) {
                Random random = new Random(seed);
                Answer answer = null;
                for (int runs = 1; answer == null; runs++) {
                    answer = run(graph, random, random.nextInt(100 * runs), OptionalLong.empty());
                }
                assertBoundsEnclose(answer.optimum());
            }
        }
    }

    @Test
    void savesPeriodicallyWithoutBeingStopped() {
        interval = Duration.ZERO;
        try (GraphFile graph = graph(2)) {
            assertThat(run(graph, new Random(0), NEVER, OptionalLong.empty()).resumed())
                    .isFalse();
            assertThat(run(graph, new Random(1), NEVER, OptionalLong.empty()).resumed())
                    .isTrue();
        }
    }

    @Test
    void aDamagedCheckpointIsReportedAndTheRunStartsAfresh() throws IOException {
        try (GraphFile graph = graph(2)) {
            stopAfterOneStep(graph);
            byte[] bytes = Files.readAllBytes(checkpoint());
            bytes[4100] ^= 1;
            Files.write(checkpoint(), bytes);
            assertThat(run(graph, new Random(0), NEVER, OptionalLong.empty()).resumed())
                    .isFalse();
            assertThat(warnings).singleElement().asString().contains("damaged checkpoint", "offset 4096", "afresh");
        }
    }

    @Test
    void anotherFileUnderTheCheckpointsNameIsRefusedAndKept() throws IOException {
        try (GraphFile graph = graph(2)) {
            Files.writeString(checkpoint(), "notes");
            assertThatThrownBy(() -> stopAfterOneStep(graph)).hasMessageContaining("would replace this file");
            new Checkpoint(checkpoint(), Duration.ZERO).delete();
            assertThat(checkpoint()).hasContent("notes");
        }
    }

    @Test
    void anEmptyFileBecomesTheCheckpoint() throws IOException {
        try (GraphFile graph = graph(2)) {
            Files.createFile(checkpoint());
            stopAfterOneStep(graph);
            assertThat(FileKind.of(checkpoint())).contains(FileKind.CHECKPOINT);
            assertThat(warnings).isEmpty();
        }
    }

    @Test
    void anotherGraphsCheckpointIsRefusedAndKept() throws IOException {
        try (GraphFile graph = graph(2);
                GraphFile other = graph(11)) {
            stopAfterOneStep(graph);
            byte[] before = Files.readAllBytes(checkpoint());
            assertThatThrownBy(() -> stopAfterOneStep(other))
                    .isInstanceOf(JobException.class)
                    .hasMessageContaining("belongs to graph " + graph.hash());
            assertThat(checkpoint()).hasBinaryContent(before);
        }
    }

    private void stopAfterOneStep(GraphFile graph) {
        assertThat(run(graph, new Random(0), NEVER, OptionalLong.of(System.nanoTime())))
                .isNull();
    }

    private void assertBoundsEnclose(int optimum) throws IOException {
        assertThat(stops).allMatch(stop -> stop.witness().bound() <= optimum && optimum <= stop.upperBound());
        stops.clear();
        Files.deleteIfExists(checkpoint());
    }

    private Path checkpoint() {
        return folder.resolve("state");
    }

    private GraphFile graph(long seed) {
        Path path = folder.resolve(seed + ".csr");
        try (Job job = Job.of(1);
                Arena arena = job.newArena();
                AtomicFile file = new AtomicFile(path)) {
            Csr simple = LargeShapes.make(seed, 4000, arena);
            GraphWriter.write(
                    file,
                    seed % 4 == 1 ? Multigraph.thickened(simple, seed, arena) : simple,
                    new VertexNames.Range(0),
                    new Workers(1));
            file.commit();
        }
        return GraphFile.open(path);
    }

    /** Runs on a random machine, and asks for a stop at the given report of progress. Null if it was stopped. */
    private Answer run(GraphFile graph, Random random, long stopAtReport, OptionalLong deadline) {
        AtomicLong reports = new AtomicLong();
        Progress stopper = new Progress() {
            @Override
            public void phase(String name, long total) {
                // A stop while the checkpoint is being checked comes before the solver, and saves nothing.
                reports.set(name.startsWith("checking") ? Long.MIN_VALUE : Math.max(0, reports.get()));
                advance(0);
            }

            @Override
            public void advance(long steps) {
                if (reports.getAndIncrement() == stopAtReport) {
                    current.workers().stopSignal().request();
                }
            }

            @Override
            public void warn(String message) {
                warnings.add(message);
            }
        };
        int threads = 1 + random.nextInt(4);
        long lean = balanced
                ? Layering.leastBytes(graph.graph(), threads)
                : MemoryPlan.leanBytes(
                        graph.graph().vertexCount(), graph.graph().edgeCount(), threads);
        Machine machine = Machines.of(random.nextBoolean() && !balanced, folder);
        try (Job job = Job.of(threads, random.nextInt(8) == 0 ? lean : Long.MAX_VALUE, stopper)
                        .on(machine);
                Arena result = job.newArena()) {
            current = job;
            job.workers().forgoHeadStarts();
            StoppableRun.Outcome outcome = new StoppableRun(
                            graph, new Checkpoint(checkpoint(), interval), balanced, job)
                    .solve(deadline, Trace.silent(job.workers()), result);
            if (outcome instanceof StoppableRun.Finished finished) {
                assertThat(
                                balanced
                                        ? Balanced.faultIn(graph.graph(), finished.orientation())
                                        : LargeShapes.faultIn(graph.graph(), finished.orientation()))
                        .isNull();
                return new Answer(finished.orientation().maxOutDegree(), finished.resumed());
            }
            stops.add((StoppableRun.Stopped) outcome);
            return null;
        }
    }
}
