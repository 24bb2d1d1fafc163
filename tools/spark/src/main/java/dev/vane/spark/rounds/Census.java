package dev.vane.spark.rounds;

import dev.vane.engine.graph.Witness;
import java.io.Serializable;

/**
 * For a fixed scale of degrees, the vertices of at least that degree and the edges among them. Each such set proves a
 * bound, and on a heavy-tailed graph the best one is near the optimum from the first round on.
 */
final class Census implements Serializable {
    private static final long serialVersionUID = 1L;

    /** The scale has every degree up to 127, and then 64 steps for each doubling. */
    private static final int STEP_BITS = 6;

    private static final int STEPS = stepOf(Integer.MAX_VALUE) + 1;

    // At each step, for all steps from there on. One more stands for the empty set.
    private final long[] vertices = new long[STEPS + 1];
    private final long[] edges = new long[STEPS + 1];

    /** The vertices with at least this degree, and the bound that they prove. */
    record Level(int degree, int bound) {}

    Census(CountedBlock counted) {
        for (int vertex = 0; vertex < counted.degrees().length; vertex++) {
            vertices[stepOf(counted.degrees()[vertex])] += counted.represents()[vertex] ? 1 : 0;
        }
        for (int edge = 0; edge < counted.block().edgeCount(); edge++) {
            edges[stepOf(counted.lowerDegreeOf(edge))]++;
        }
        for (int step = STEPS - 1; step >= 0; step--) {
            vertices[step] += vertices[step + 1];
            edges[step] += edges[step + 1];
        }
    }

    private static int stepOf(int degree) {
        int dropped = Math.max(0, Integer.SIZE - 1 - STEP_BITS - Integer.numberOfLeadingZeros(degree));
        return (dropped << STEP_BITS) + (degree >>> dropped);
    }

    private static int leastDegreeOf(int step) {
        int dropped = Math.max(0, (step >>> STEP_BITS) - 1);
        return (int) Math.min(Integer.MAX_VALUE, (long) (step - (dropped << STEP_BITS)) << dropped);
    }

    Census merge(Census other) {
        for (int step = 0; step < STEPS; step++) {
            vertices[step] += other.vertices[step];
            edges[step] += other.edges[step];
        }
        return this;
    }

    long vertices() {
        return vertices[0];
    }

    long edges() {
        return edges[0];
    }

    /** Of the levels with the best bound, the smallest. */
    Level best() {
        Level best = new Level(Integer.MAX_VALUE, 0);
        for (int step = STEPS - 1; step > 0; step--) {
            int bound = Witness.boundOf(edges[step], vertices[step]);
            best = bound > best.bound() ? new Level(leastDegreeOf(step), bound) : best;
        }
        return best;
    }

    /** The least degree whose level has at most that many edges. */
    int degreeThatLeaves(long most) {
        int step = 0;
        while (edges[step] > most) {
            step++;
        }
        return leastDegreeOf(step);
    }
}
