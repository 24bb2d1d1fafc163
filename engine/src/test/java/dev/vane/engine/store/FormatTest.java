package dev.vane.engine.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.DensestSubgraph;
import dev.vane.engine.graph.Density;
import dev.vane.engine.graph.Solution;
import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.graph.WeightUnit;
import dev.vane.engine.graph.Witness;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.ByteArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.memory.OffHeapArray;
import dev.vane.engine.testing.Multigraph;
import dev.vane.engine.testing.Shapes;
import dev.vane.engine.testing.SmallGraph;
import dev.vane.engine.testing.StoredFiles;
import dev.vane.engine.testing.WithJob;
import dev.vane.engine.verify.Verifier;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The files under {@code version-1} and {@code version-2} are frozen: users have such files, so they must never be made again. */
class FormatTest extends WithJob {
    private static final Path FROZEN = Path.of("src/test/resources/dev/vane/engine/store/version-1");

    @ParameterizedTest
    @ValueSource(strings = {"range", "numbers", "text"})
    void readsFrozenFiles(String nameKind) {
        try (GraphFile graph = GraphFile.open(FROZEN.resolve(nameKind + ".csr"));
                ResultFile result = ResultFile.open(FROZEN.resolve(nameKind + ".orient"))) {
            Verifier.checkResult(graph, result, Verifier.Method.FINGERPRINT, job);
            assertSame(graph.graph(), kite());
            assertThat(contentOf(graph.names())).isEqualTo(contentOf(names(nameKind)));
            assertThat(bytesOf(result.orientation().tails()))
                    .isEqualTo(bytesOf(kiteOrientation().tails()));
            assertThat(List.of(graph.version(), result.version())).containsOnly(1);
            assertThat(result.algorithm()).isEqualTo("auto");
            assertThat(result.orientation().lowerBound()).isEqualTo(1);
        }
    }

    @Test
    void readsAndWritesTheFrozenDensestSubgraph() {
        try (GraphFile graph = GraphFile.open(FROZEN.resolve("diamond.csr"));
                DensestFile frozen = DensestFile.open(FROZEN.resolve("diamond.densest"));
                AtomicFile copy = new AtomicFile(folder.resolve("copy"))) {
            Verifier.checkDensest(graph, frozen, Verifier.Method.FINGERPRINT, job);
            assertThat(frozen.version()).isEqualTo(1);
            assertThat(frozen.blocks().first().density()).isEqualTo(new Density(5, 4));
            assertThat(frozen.blocks().first().splitCount()).isPositive();
            DensestFile.write(copy, graph, frozen.blocks());
            assertThat(copy.temporaryPath()).hasSameBinaryContentAs(frozen.path());
        }
    }

    @Test
    void readsAndWritesTheFrozenMultigraph() {
        Path frozen = FROZEN.resolveSibling("version-2");
        Csr jobs =
                new Multigraph(3).edges(0, 0, 2).edges(0, 1, 5).edges(1, 2, 1).toCsr(arena);
        try (GraphFile graph = GraphFile.open(frozen.resolve("jobs.csr"));
                ResultFile result = ResultFile.open(frozen.resolve("jobs.orient"));
                DensestFile densest = DensestFile.open(frozen.resolve("jobs.densest"))) {
            Verifier.checkResult(graph, result, Verifier.Method.FINGERPRINT, job);
            Verifier.checkDensest(graph, densest, Verifier.Method.FINGERPRINT, job);
            assertSame(graph.graph(), jobs);
            assertThat(List.of(graph.version(), result.version(), densest.version()))
                    .containsExactly(2, 1, 1);
            assertThat(densest.blocks().first().density()).isEqualTo(new Density(7, 2));
            assertThat(StoredFiles.graph(folder.resolve("copy"), jobs, new VertexNames.Range(1)))
                    .hasSameBinaryContentAs(graph.path());
        }
    }

    @Test
    void readsAndWritesTheFrozenLayers() {
        try (GraphFile graph = GraphFile.open(FROZEN.resolveSibling("version-2").resolve("jobs.csr"));
                ResultFile result =
                        ResultFile.open(FROZEN.resolveSibling("version-2").resolve("jobs-balanced.orient"))) {
            Verifier.checkResult(graph, result, Verifier.Method.FINGERPRINT, job);
            assertThat(result.version()).isEqualTo(1);
            assertThat(IntStream.range(0, 3).map(result.orientation().layers().numbers()::get))
                    .containsExactly(4, 4, 1);
            assertThat(StoredFiles.result(folder.resolve("copy"), graph, result.orientation(), job))
                    .hasSameBinaryContentAs(result.path());
        }
    }

    /** A result names its graph by hash, so converting the same text again must give the same file. */
    @ParameterizedTest
    @ValueSource(strings = {"range", "numbers", "text"})
    void writesTheSameBytesAsEver(String nameKind) {
        Path graphPath = StoredFiles.graph(folder.resolve(nameKind + ".csr"), kite(), names(nameKind));
        try (GraphFile graph = GraphFile.open(graphPath)) {
            Path resultPath = StoredFiles.result(folder.resolve(nameKind + ".orient"), graph, kiteOrientation(), job);
            for (Path path : List.of(graphPath, resultPath)) {
                assertThat(path).hasSameBinaryContentAs(FROZEN.resolve(path.getFileName()));
            }
        }
    }

    @Test
    void graphsOfNoneToSeveralBlocksComeBack() {
        for (SmallGraph shape : List.of(Shapes.noEdges(0), Shapes.noEdges(511), Shapes.clique(800))) {
            Csr written = shape.toCsr(arena);
            Path path = StoredFiles.graph(folder.resolve("g.csr"), written, new VertexNames.Range(-7));
            try (GraphFile file = GraphFile.open(path)) {
                file.check(job);
                assertSame(file.graph(), written);
                assertThat(file.names()).isEqualTo(new VertexNames.Range(-7));
            }
        }
    }

    /** A triangle with a tail, and an isolated vertex. */
    private Csr kite() {
        return new SmallGraph("kite", 5).clique(0, 3).edge(2, 3).toCsr(arena);
    }

    private Solution kiteOrientation() {
        BitArray tails = arena.bits(8);
        tails.setWord(0, 0b1001_1001);
        BitArray members = arena.bits(5);
        members.setWord(0, 0b111);
        return new Solution(tails, 1, new Witness(members, 3, 3));
    }

    private VertexNames names(String kind) {
        byte[] text = "aKöln東京x\ty".getBytes(UTF_8);
        ByteArray utf8 = arena.bytes(text.length);
        utf8.copyFrom(text, 0, 0, text.length);
        return switch (kind) {
            case "range" -> new VertexNames.Range(1);
            case "numbers" -> new VertexNames.Numbers(longs(Long.MIN_VALUE, -1, 0, 1L << 40, Long.MAX_VALUE));
            default -> new VertexNames.Text(longs(0, 1, 6, 12, 15, 15), utf8);
        };
    }

    private LongArray longs(long... values) {
        LongArray array = arena.longs(values.length);
        array.buffer(0, values.length * Long.BYTES).asLongBuffer().put(values);
        return array;
    }

    private static Object contentOf(VertexNames names) {
        if (names instanceof VertexNames.Text text) {
            return List.of(bytesOf(text.offsets()), bytesOf(text.utf8()));
        }
        return names instanceof VertexNames.Numbers numbers ? bytesOf(numbers.ids()) : names;
    }

    private static void assertSame(Csr found, Csr expected) {
        assertThat(bytesOf(found.offsets())).isEqualTo(bytesOf(expected.offsets()));
        assertThat(bytesOf(found.neighbours())).isEqualTo(bytesOf(expected.neighbours()));
    }

    private static ByteBuffer bytesOf(OffHeapArray array) {
        return array.buffer(0, (int) array.byteSize());
    }

    @Test
    void weightsAndBlocksOpenWholeAndAreWrittenAlike() {
        Path frozen = FROZEN.resolveSibling("version-3");
        try (GraphFile graph = GraphFile.open(frozen.resolve("payments.csr"));
                DensestFile densest = DensestFile.open(frozen.resolve("payments.densest"));
                AtomicFile graphCopy = new AtomicFile(folder.resolve("payments.csr"));
                AtomicFile densestCopy = new AtomicFile(folder.resolve("payments.densest"))) {
            assertThat(List.of(graph.version(), densest.version())).containsExactly(3, 2);
            Verifier.checkDensest(graph, densest, Verifier.Method.EXHAUSTIVE, job);
            assertThat(graph.weightUnit()).isEqualTo(new WeightUnit(-2));
            assertThat(densest.blocks().all()).map(DensestSubgraph::weight).containsExactly(3076L, 900L, 200L);
            GraphWriter.write(graphCopy, graph.graph(true), graph.weightUnit(), graph.names(), job.workers());
            DensestFile.write(densestCopy, graph, densest.blocks());
            assertThat(graphCopy.temporaryPath()).hasSameBinaryContentAs(graph.path());
            assertThat(densestCopy.temporaryPath()).hasSameBinaryContentAs(densest.path());
        }
    }
}
