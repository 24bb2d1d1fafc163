package dev.vane.converter.generate;

import dev.vane.converter.build.EdgeSource.Sink;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Graph500's R-MAT: an edge picks a quarter of the adjacency matrix, then a quarter of that, and so on, and the ids are
 * shuffled. Where the vertex count is no power of two, random pairs of the next larger matrix's vertices are merged.
 *
 * <p>Six levels are drawn at once from 32 random bits with Walker's alias method, whose table fits the fastest cache.
 */
final class Kronecker implements RuleGraph.Rule {
    /** Indexed by the row's bit times two plus the column's bit. */
    private static final double[] QUARTER_CHANCES = {0.57, 0.19, 0.19, 0.05};

    private static final int LEVELS = 6;
    private static final int LEVEL_MASK = (1 << LEVELS) - 1;
    private static final int CELL_BITS = 2 * LEVELS;
    private static final int CELLS = 1 << CELL_BITS;
    private static final int CELL_MASK = CELLS - 1;
    private static final int THRESHOLD_ONE = 1 << (Integer.SIZE - CELL_BITS);
    private static final int MAX_ROLLS = 3;

    /** For each cell, the chance to keep it in the high bits, and the cell to take instead in the low ones. */
    private static final int[] ALIASES = aliasTable();

    private final int vertices;
    private final int scale;
    private final Dice dice;
    private final Permutation ids;

    private Kronecker(int vertices, Dice dice) {
        this.vertices = vertices;
        this.dice = dice;
        scale = Permutation.bitsFor(vertices);
        ids = new Permutation(1L << scale, dice.fork(-1));
    }

    static RuleGraph graph(int vertices, long edges, Dice dice) {
        return RuleGraph.perEdge(vertices, edges, new Kronecker(vertices, dice));
    }

    @Override
    public void apply(long draw, Sink sink) {
        long cells = twelveLevels(MAX_ROLLS * draw) | twelveLevels(MAX_ROLLS * draw + 1) << (2 * LEVELS);
        if (scale > 4 * LEVELS) {
            // Only 7 more levels are ever needed; the mask keeps the columns' bits out of the rows'.
            cells |= (twelveLevels(MAX_ROLLS * draw + 2) & 0x7F_0000_007FL) << (4 * LEVELS);
        }
        sink.edge(vertex(cells >>> Integer.SIZE), vertex(cells));
    }

    /** Bits of the row in the high half of the result, and of the column in the low half. */
    private long twelveLevels(long index) {
        long bits = dice.roll(index);
        return sixLevels((int) bits) | sixLevels((int) (bits >>> Integer.SIZE)) << LEVELS;
    }

    private static long sixLevels(int bits) {
        int entry = ALIASES[bits & CELL_MASK];
        // Arithmetic instead of a branch, which would often be mispredicted.
        int keep = ((bits >>> CELL_BITS) - (entry >>> CELL_BITS)) >> 31;
        int cell = ((bits & keep) | (entry & ~keep)) & CELL_MASK;
        return (long) (cell >>> LEVELS) << Integer.SIZE | (cell & LEVEL_MASK);
    }

    private int vertex(long levels) {
        int index = (int) (levels & ((1L << scale) - 1));
        return (int) ((long) ids.apply(index) * vertices >>> scale);
    }

    private static int[] aliasTable() {
        double[] weights = new double[CELLS];
        int[] table = new int[CELLS];
        Deque<Integer> light = new ArrayDeque<>();
        Deque<Integer> heavy = new ArrayDeque<>();
        for (int cell = 0; cell < CELLS; cell++) {
            weights[cell] = chanceOf(cell) * CELLS;
            table[cell] = cell;
            (weights[cell] < 1 ? light : heavy).push(cell);
        }
        while (!light.isEmpty() && !heavy.isEmpty()) {
            int cell = light.pop();
            int alias = heavy.pop();
            table[cell] = (int) (weights[cell] * THRESHOLD_ONE) << CELL_BITS | alias;
            weights[alias] -= 1 - weights[cell];
            (weights[alias] < 1 ? light : heavy).push(alias);
        }
        return table;
    }

    private static double chanceOf(int cell) {
        double chance = 1;
        for (int level = 0; level < LEVELS; level++) {
            chance *= QUARTER_CHANCES[2 * (cell >> (LEVELS + level) & 1) + (cell >> level & 1)];
        }
        return chance;
    }
}
