package dev.vane.spark.rounds;

import java.util.stream.IntStream;

/**
 * A block with what the other blocks have told it about its vertices.
 *
 * @param degrees the edges of each in all blocks
 * @param represents true in exactly one of the blocks that have the vertex
 */
@SuppressWarnings("ArrayRecordComponent")
record CountedBlock(Block block, int[] degrees, boolean[] represents) {
    int lowerDegreeOf(int edge) {
        return Math.min(degrees[block.ends()[2 * edge]], degrees[block.ends()[2 * edge + 1]]);
    }

    /** The ids that this block represents, of the vertices with at least that degree. */
    long[] verticesFrom(int degree) {
        return IntStream.range(0, degrees.length)
                .filter(vertex -> represents[vertex] && degrees[vertex] >= degree)
                .mapToLong(vertex -> block.ids()[vertex])
                .toArray();
    }

    /** The edges among those vertices. */
    Block edgesFrom(int degree) {
        return block.retain(edge -> lowerDegreeOf(edge) >= degree);
    }
}
