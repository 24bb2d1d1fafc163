package dev.vane.engine.graph;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sets of which each is the densest subgraph of what the earlier ones leave. In its proof, their vertices may get any number of units.
 *
 * @param all never empty. There are fewer than were asked for only if they leave no edge
 * @param asked 0 if the question was only for the densest subgraph
 * @param unit null if weights do not count
 */
public record DenseBlocks(
        List<DensestSubgraph> all, int asked, @Nullable WeightUnit unit) {
    public static final int MOST = 1000;

    public static DenseBlocks of(DensestSubgraph only) {
        return new DenseBlocks(List.of(only), 0, null);
    }

    public DensestSubgraph first() {
        return all.get(0);
    }
}
