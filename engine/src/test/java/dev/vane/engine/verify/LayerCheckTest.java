package dev.vane.engine.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Layers;
import dev.vane.engine.graph.Solution;
import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.run.Trace;
import dev.vane.engine.statistics.LayerCounts;
import dev.vane.engine.store.GraphFile;
import dev.vane.engine.testing.Balanced;
import dev.vane.engine.testing.SmallGraph;
import dev.vane.engine.testing.StoredFiles;
import dev.vane.engine.testing.WithJob;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each forgery has a table of layers that agrees with it, so only the three facts can tell. */
class LayerCheckTest extends WithJob {
    /** A clique of 7 in layer 3, a clique of 5 in layer 2, and a path in layer 1. The path hangs on the second clique. */
    private final Csr graph = new SmallGraph("steps", 15)
            .clique(0, 7)
            .clique(7, 12)
            .edge(11, 12)
            .edge(12, 13)
            .edge(13, 14)
            .toCsr(arena);

    private final Solution right = Balanced.solve(graph, job, Trace.silent(job.workers()), arena);
    private final IntArray layers = right.layers().numbers();

    @Test
    void acceptsTheSolversResult() {
        assertThat(IntStream.range(0, 15).map(layers::get))
                .containsExactly(3, 3, 3, 3, 3, 3, 3, 2, 2, 2, 2, 2, 1, 1, 1);
        verify(right);
    }

    @Test
    void rejectsAnOptimalOrientationThatIsNotBalanced() {
        turn(14, 13);
        verify(new Solution(right.tails(), 3, right.witness()));

        assertWrong("vertex 13 of layer 1 has 2 out-edges");
        layers.set(13, 2);
        assertWrong("an edge points down from vertex 13 of layer 2");
        layers.set(12, 2);
        layers.set(14, 2);
        assertWrong("vertex 14 of layer 2 has 0 out-edges");
    }

    @Test
    void rejectsTwoLayersThatWereMerged() {
        IntStream.range(12, 15).forEach(vertex -> layers.set(vertex, 2));
        assertWrong("vertex 12 of layer 2 is not reached");

        IntStream.range(7, 15).forEach(vertex -> layers.set(vertex, 1));
        assertWrong("of layer 1 has 2 out-edges");
    }

    @Test
    void rejectsALayerThatWasRaised() {
        IntStream.range(0, 7).forEach(vertex -> layers.set(vertex, 4));
        assertWrong("vertex 0 of layer 4 is not reached");
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, Integer.MIN_VALUE, Integer.MAX_VALUE})
    void rejectsANumberThatIsNoLayer(int number) {
        layers.set(14, number);
        assertThatThrownBy(() -> verify(right)).hasMessageContaining("vertex 14 of layer " + number);
    }

    @Test
    void rejectsATableThatDoesNotCountTheLayers() {
        right.layers().table().getAndAdd(2, -1);
        assertThatThrownBy(() -> verify(right)).hasMessageContaining("table of layers");
    }

    private void turn(int tail, int head) {
        right.tails().unset(graph.slotOf(tail, head));
        right.tails().set(graph.slotOf(head, tail));
    }

    private void assertWrong(String finding) {
        Layers forged = new Layers(layers, LayerCounts.of(graph, right.tails(), layers, 4, job, arena));
        assertThatThrownBy(() -> verify(new Solution(right.tails(), 3, right.witness(), forged)))
                .hasMessageContaining(finding)
                .isInstanceOfSatisfying(
                        JobException.class,
                        refusal -> assertThat(refusal.kind()).isEqualTo(JobException.Kind.WRONG_RESULT));
    }

    private void verify(Solution claimed) {
        try (GraphFile file =
                GraphFile.open(StoredFiles.graph(folder.resolve("g.csr"), graph, new VertexNames.Range(0)))) {
            Verifier.checkOrientation(file, claimed, "r", Verifier.Method.FINGERPRINT, job);
        }
    }
}
