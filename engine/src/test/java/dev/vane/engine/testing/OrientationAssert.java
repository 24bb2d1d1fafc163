package dev.vane.engine.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vane.engine.graph.Solution;
import dev.vane.engine.graph.Witness;
import dev.vane.engine.memory.BitArray;
import java.util.Arrays;
import java.util.List;

/** Checks an orientation against the graph on the heap, in the plainest way. */
public final class OrientationAssert {
    private OrientationAssert() {}

    /** The orientation is valid, and its witness proves that none is better. */
    public static void assertOptimal(SmallGraph graph, Solution orientation) {
        assertValid(graph, orientation);
        assertThat(orientation.lowerBound()).as("%s: witness's bound", graph).isEqualTo(orientation.maxOutDegree());
    }

    /** Each edge has one direction, and the maximum and the witness's counts are as claimed. */
    public static void assertValid(SmallGraph graph, Solution orientation) {
        assertNoStrayBits(graph, orientation.tails(), 2L * graph.edges().size());
        assertThat(orientation.maxOutDegree())
                .as("%s: claimed largest out-degree", graph)
                .isEqualTo(Arrays.stream(outDegrees(graph, orientation)).max().orElse(0));
        assertWitnessCounts(graph, orientation.witness());
    }

    /** The out-degree of each vertex. Fails if an edge has no direction or both. */
    public static int[] outDegrees(SmallGraph graph, Solution orientation) {
        List<int[]> edges = graph.edges();
        long[] nextSlot = new long[graph.vertexCount() + 1];
        for (int[] edge : edges) {
            nextSlot[edge[0] + 1]++;
            nextSlot[edge[1] + 1]++;
        }
        for (int vertex = 1; vertex < nextSlot.length; vertex++) {
            nextSlot[vertex] += nextSlot[vertex - 1];
        }
        int[] outDegrees = new int[graph.vertexCount()];
        // The edges are sorted, so they come in the order of each list.
        for (int[] edge : edges) {
            boolean leavesLower = orientation.tails().get(nextSlot[edge[0]]++);
            if (leavesLower == orientation.tails().get(nextSlot[edge[1]]++)) {
                throw new AssertionError(
                        graph + ": edge " + Arrays.toString(edge) + " has " + (leavesLower ? "two tails" : "no tail"));
            }
            outDegrees[edge[leavesLower ? 0 : 1]]++;
        }
        return outDegrees;
    }

    private static void assertWitnessCounts(SmallGraph graph, Witness witness) {
        BitArray members = witness.members();
        assertNoStrayBits(graph, members, graph.vertexCount());
        long inside = graph.edges().stream()
                .filter(edge -> members.get(edge[0]) && members.get(edge[1]))
                .count();
        assertThat(witness.vertices())
                .as("%s: witness's vertices", graph)
                .isEqualTo(members.count(0, members.length()));
        assertThat(witness.edges()).as("%s: witness's edges", graph).isEqualTo(inside);
        assertThat(witness.vertices() == 0)
                .as("%s: the witness is empty", graph)
                .isEqualTo(graph.edges().isEmpty());
    }

    /** Result files store whole words, and refuse bits past the end. */
    private static void assertNoStrayBits(SmallGraph graph, BitArray bits, long length) {
        assertThat(bits.length()).as("%s: number of bits", graph).isEqualTo(length);
        assertThat(bits.count(length, bits.wordCount() * Long.SIZE))
                .as("%s: bits past the end", graph)
                .isZero();
    }
}
