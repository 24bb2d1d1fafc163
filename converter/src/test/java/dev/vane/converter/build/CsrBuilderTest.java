package dev.vane.converter.build;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Progress;
import dev.vane.engine.store.AtomicFile;
import dev.vane.engine.store.GraphFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CsrBuilderTest {
    private static final int CHUNK = 500;

    @TempDir
    Path folder;

    private record Listed(int vertexCount, List<int[]> edges) implements EdgeSource {
        @Override
        public long chunkCount() {
            return (edges.size() + CHUNK - 1L) / CHUNK;
        }

        @Override
        public long edgeEstimate() {
            return edges.size();
        }

        @Override
        public void read(int worker, long chunk, Sink sink) {
            for (int index = (int) chunk * CHUNK; index < Math.min(edges.size(), (chunk + 1) * CHUNK); index++) {
                sink.edge(edges.get(index)[0], edges.get(index)[1]);
            }
        }
    }

    /** Uniform, or with a hub or a single edge that is larger than the small budgets. */
    private static Listed randomEdges(int seed) {
        Random random = new Random(seed);
        int vertices = new int[] {1, 2, 50, 4096, 30_000, 700_001}[seed % 6];
        int[][] edges = new int[seed < 6 ? seed : random.nextInt(40_000)][];
        int hub = random.nextInt(vertices);
        int shape = seed / 6 % 3;
        Arrays.setAll(edges, index -> new int[] {
            shape > 0 && random.nextInt(5) > 0 ? hub : random.nextInt(vertices),
            shape > 1 && random.nextInt(5) > 0 ? vertices - 1 : random.nextInt(vertices)
        });
        return new Listed(vertices, List.of(edges));
    }

    @Test
    void writesTheDistinctEdgesAndTheSameBytesWithAnyThreadsAndMemory() throws IOException {
        for (int seed = 0; seed < 24; seed++) {
            Listed source = randomEdges(seed);
            BuildSummary summary = build(source, "plain", Job.of(1));
            assertHolds(source, summary, folder.resolve("plain"));
            for (long memory : new long[] {24_000L << seed % 4, 600_000L << seed % 4}) {
                Job job = Job.of(1 + seed % 5, memory, Progress.NONE);
                job.workers().forgoHeadStarts();
                assertThat(build(source, "tight", job)).isEqualTo(summary);
                assertThat(Files.mismatch(folder.resolve("plain"), folder.resolve("tight")))
                        .isEqualTo(-1);
                assertThat(job.memory().available()).isEqualTo(job.memory().limit());
            }
        }
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("plain", "tight");
    }

    @Test
    void refusesAGraphLargerThanTheDisk() {
        try (Job job = Job.of(1);
                AtomicFile file = new AtomicFile(folder.resolve("huge"))) {
            assertThatThrownBy(() -> CsrBuilder.requireSpace(file, 1000, 1L << 56, job))
                    .hasMessageContaining("MiB are needed for the graph file");
        }
    }

    private BuildSummary build(Listed source, String name, Job job) {
        try (job;
                AtomicFile file = new AtomicFile(folder.resolve(name))) {
            BuildSummary summary = CsrBuilder.write(source, new VertexNames.Range(0), file, job);
            file.commit();
            return summary;
        }
    }

    private static void assertHolds(Listed source, BuildSummary summary, Path path) {
        TreeSet<Long> expected = new TreeSet<>();
        long loops = 0;
        for (int[] edge : source.edges()) {
            if (edge[0] == edge[1]) {
                loops++;
            } else {
                expected.add((long) edge[0] << 32 | edge[1]);
                expected.add((long) edge[1] << 32 | edge[0]);
            }
        }
        List<Long> found = new ArrayList<>();
        try (GraphFile file = GraphFile.open(path)) {
            Csr graph = file.graph();
            assertThat(graph.vertexCount()).isEqualTo(source.vertexCount());
            for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
                for (long slot = graph.begin(vertex); slot < graph.end(vertex); slot++) {
                    found.add((long) vertex << 32 | graph.neighbour(slot));
                }
            }
        }
        assertThat(found).isEqualTo(List.copyOf(expected));
        assertThat(summary.loops()).isEqualTo(loops);
        assertThat(summary.repeats()).isEqualTo(source.edges().size() - loops - expected.size() / 2);
    }
}
