package dev.vane.engine.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.store.GraphFile;
import dev.vane.engine.testing.Multigraph;
import dev.vane.engine.testing.StoredFiles;
import dev.vane.engine.testing.WithJob;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(Verifier.Method.class)
class MultigraphCheckTest extends WithJob {
    @Parameter
    Verifier.Method method;

    /** Vertex 0 has two loops and four edges to vertex 1, so its slots are 0 to 3 and 4 to 7, and the other's 8 to 11. */
    @ParameterizedTest
    @CsvSource({
        "110010001110, ",
        "010100011011, ",
        "110010000110, its ends take 1 and 2",
        "110011001110, its ends take 2 and 3",
        "100011001110, has 2 loops",
        "111000001110, has 2 loops"
    })
    void theEndsMustAgreeOnHowManyCopiesEachTakes(String bits, String finding) {
        BitArray tails = arena.bits(bits.length());
        IntStream.range(0, bits.length())
                .filter(slot -> bits.charAt(slot) == '1')
                .forEach(tails::set);
        try (GraphFile graph =
                store(new Multigraph(2).edges(0, 0, 2).edges(0, 1, 4).toCsr(arena))) {
            if (finding == null) {
                assertThat(Verifier.checkDirections(graph, tails, "r", method, job))
                        .isEqualTo(3);
            } else {
                assertRefused(
                        JobException.Kind.WRONG_RESULT,
                        finding,
                        () -> Verifier.checkDirections(graph, tails, "r", method, job));
            }
        }
    }

    /** Half of the edge's four slots are set, as in a right result. */
    @Test
    void bothEndsMustListEquallyMany() {
        BitArray tails = arena.bits(4);
        tails.setWord(0, 0b0011);
        try (GraphFile graph = store(Csr.Kind.REPEATS, new int[] {1, 1, 1}, new int[] {0})) {
            assertRefused(
                    JobException.Kind.BAD_INPUT,
                    "3 times at one end and 1",
                    () -> Verifier.checkDirections(graph, tails, "r", method, job));
        }
    }

    @Test
    void aGraphMustBeOfItsKind() {
        assertMalformed("only one slot", Csr.Kind.LOOPS, new int[] {0}, new int[] {1});
        assertMalformed("has a loop", Csr.Kind.REPEATS, new int[] {0, 0});
        assertMalformed("do not ascend", Csr.Kind.SIMPLE, new int[] {1, 1}, new int[] {0, 0});
        assertMalformed("do not ascend", Csr.Kind.LOOPS, new int[] {1, 0, 0}, new int[] {0});
    }

    private void assertMalformed(String finding, Csr.Kind kind, int[]... lists) {
        try (GraphFile graph = store(kind, lists)) {
            assertRefused(JobException.Kind.BAD_INPUT, finding, () -> Verifier.checkGraph(graph, method, job));
        }
    }

    private static void assertRefused(JobException.Kind kind, String finding, Runnable check) {
        assertThatThrownBy(check::run)
                .hasMessageContaining(finding)
                .isInstanceOfSatisfying(
                        JobException.class,
                        refusal -> assertThat(refusal.kind()).isEqualTo(kind));
    }

    private GraphFile store(Csr.Kind kind, int[]... lists) {
        Csr graph = StoredFiles.lists(arena, lists);
        return store(new Csr(graph.offsets(), graph.neighbours(), kind, null));
    }

    private GraphFile store(Csr graph) {
        return GraphFile.open(StoredFiles.graph(folder.resolve("g.csr"), graph, new VertexNames.Range(0)));
    }
}
