package dev.vane.engine.store;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.solver.DefaultSolver;
import dev.vane.engine.testing.Shapes;
import dev.vane.engine.testing.StoredFiles;
import dev.vane.engine.testing.WithJob;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class DamageTest extends WithJob {
    private Path graphPath;
    private Path resultPath;

    @BeforeEach
    void writeFiles() {
        graphPath = write(Shapes.uniform(100, 300, 1).toCsr(arena));
        try (GraphFile graph = GraphFile.open(graphPath)) {
            resultPath = StoredFiles.result(
                    folder.resolve("g.orient"), graph, new DefaultSolver().solve(graph.graph(), job, arena), job);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"GRAPH", "RESULT"})
    void aFlippedBitInAnyByteIsFound(FileKind kind) throws IOException {
        Random random = new Random(1);
        try (RandomAccessFile file = edit(kind)) {
            for (long at = 0; at < file.length(); at++) {
                flipAndExpectRefusal(kind, file, at, random.nextInt(8));
            }
        }
        openAndCheck(kind);
    }

    @Test
    void aFlippedBitInAnyBlockIsFound() throws IOException {
        write(Shapes.clique(900).toCsr(arena));
        Random random = new Random(2);
        try (RandomAccessFile file = edit(FileKind.GRAPH)) {
            for (int trial = 0; trial < 60; trial++) {
                flipAndExpectRefusal(FileKind.GRAPH, file, random.nextLong(file.length()), random.nextInt(8));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"GRAPH", "RESULT"})
    void anyOtherLengthIsFound(FileKind kind) throws IOException {
        Random random = new Random(3);
        try (RandomAccessFile file = edit(kind)) {
            long whole = file.length();
            file.setLength(whole + 1);
            assertThat(refusal(kind)).contains("too long");
            for (long length = whole - 1; length >= 0; length -= length < 20 ? 1 : 1 + random.nextInt(19)) {
                file.setLength(length);
                assertThat(refusal(kind)).contains(length < FileKind.MAGIC_BYTES ? "not a Vane" : "cut short");
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"GRAPH", "RESULT"})
    void aNewerVersionIsNotCalledDamaged(FileKind kind) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(pathOf(kind))).order(ByteOrder.LITTLE_ENDIAN);
        bytes.putInt(ContainerLayout.VERSION_AT, kind.version() + 1);
        bytes.putInt(
                ContainerLayout.HEADER_CRC_AT, ContainerLayout.crc32c(bytes.slice(0, ContainerLayout.HEADER_CRC_AT)));
        Files.write(pathOf(kind), bytes.array());
        assertThat(refusal(kind)).contains("is too new", "upgrade").doesNotContain("damaged");
    }

    @Test
    void theOtherKindOfFileIsNamed() {
        graphPath = resultPath;
        assertThat(refusal(FileKind.GRAPH)).contains("a result file, where a graph is needed");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, -1, Integer.MAX_VALUE, Integer.MIN_VALUE})
    void anIdOutOfRangeIsFoundDespiteRightChecksums(int id) {
        write(StoredFiles.lists(arena, new int[] {1}, new int[] {id}));
        assertThat(refusal(FileKind.GRAPH)).contains("is no vertex");
        write(StoredFiles.lists(arena, new int[] {id}, new int[] {0}));
        assertThat(refusal(FileKind.GRAPH)).contains("is no vertex");
    }

    @ParameterizedTest
    @ValueSource(longs = {-1, 5, 1L << 32, Long.MIN_VALUE})
    void anOffsetOutOfOrderIsFoundDespiteRightChecksums(long offset) {
        Csr graph = Shapes.path(3).toCsr(arena);
        graph.offsets().set(1, offset);
        write(graph);
        assertThat(refusal(FileKind.GRAPH)).contains("offsets");
    }

    @Test
    void useAfterCloseThrows() {
        GraphFile graph = GraphFile.open(graphPath);
        ResultFile result = ResultFile.open(resultPath);
        graph.close();
        graph.close();
        result.close();
        assertThatIllegalStateException().isThrownBy(graph::graph);
        assertThatIllegalStateException().isThrownBy(graph::names);
        assertThatIllegalStateException().isThrownBy(() -> graph.check(job));
        assertThatIllegalStateException().isThrownBy(result::orientation);
        assertThatIllegalStateException().isThrownBy(result::algorithm);
        assertThatIllegalStateException().isThrownBy(result::outDegreeCounts);
        assertThatIllegalStateException().isThrownBy(() -> result.check(job));
    }

    @Test
    void aFileCutShortWhileOpenIsFound() throws IOException {
        GraphFile graph = GraphFile.open(graphPath);
        try (RandomAccessFile file = edit(FileKind.GRAPH)) {
            file.setLength(ContainerLayout.PAGE);
        }
        assertThat(assertThrows(JobException.class, graph::requireUnchanged)).hasMessageContaining("cut short");
        assertThat(assertThrows(JobException.class, graph::close)).hasMessageContaining("cut short");
    }

    @Test
    void aFileReplacedWhileOpenStaysReadable() throws IOException {
        try (GraphFile graph = GraphFile.open(graphPath)) {
            Files.move(resultPath, graphPath, REPLACE_EXISTING);
            graph.check(job);
            assertThat(graph.graph().vertexCount()).isEqualTo(100);
        }
    }

    private void flipAndExpectRefusal(FileKind kind, RandomAccessFile file, long at, int bit) throws IOException {
        file.seek(at);
        int original = file.read();
        file.seek(at);
        file.write(original ^ (1 << bit));
        refusal(kind);
        file.seek(at);
        file.write(original);
    }

    private String refusal(FileKind kind) {
        JobException refusal = assertThrows(JobException.class, () -> openAndCheck(kind));
        assertThat(refusal.kind()).isEqualTo(JobException.Kind.BAD_INPUT);
        assertThat(refusal.getMessage()).startsWith(pathOf(kind) + ": ");
        return refusal.getMessage();
    }

    private void openAndCheck(FileKind kind) {
        if (kind == FileKind.GRAPH) {
            try (GraphFile graph = GraphFile.open(graphPath)) {
                graph.check(job);
            }
        } else {
            try (ResultFile result = ResultFile.open(resultPath)) {
                result.check(job);
            }
        }
    }

    private Path write(Csr graph) {
        return StoredFiles.graph(folder.resolve("g.csr"), graph, new VertexNames.Range(0));
    }

    private Path pathOf(FileKind kind) {
        return kind == FileKind.GRAPH ? graphPath : resultPath;
    }

    private RandomAccessFile edit(FileKind kind) throws IOException {
        return new RandomAccessFile(pathOf(kind).toFile(), "rw");
    }
}
