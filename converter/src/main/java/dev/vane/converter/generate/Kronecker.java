package dev.vane.converter.generate;

import dev.vane.converter.build.EdgeSource.Sink;
import dev.vane.engine.memory.Bits;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Graph500's R-MAT: an edge picks a quarter of the adjacency matrix, then a quarter of that, and so on, and the ids are
 * shuffled. Where the vertex count is no power of two, random pairs of the next larger matrix's vertices are merged.
 *
 * <p>Eight levels are drawn at once from 32 random bits with Walker's alias method, so an edge costs two rolls and four
 * look-ups. A <em>cell</em> is the outcome of those levels, with two bits for each.
 */
final class Kronecker implements RuleGraph.Rule {
    /** Indexed by the row's bit times two plus the column's bit. */
    private static final double[] QUARTER_CHANCES = {0.57, 0.19, 0.19, 0.05};

    private static final int LEVELS = 8;
    private static final int CELL_BITS = 2 * LEVELS;
    private static final int CELLS = 1 << CELL_BITS;
    private static final int CELL_MASK = CELLS - 1;
    private static final int THRESHOLD_ONE = 1 << (Integer.SIZE - CELL_BITS);
    private static final int COLUMN_BITS = 0x5555_5555;
    private static final int EDGES_PER_BATCH = 1024;

    /** For each cell, the chance to keep it in the high bits, and the cell to take instead in the low ones. */
    private static final int[] ALIASES = aliasTable();

    /** New ones would be eight bytes of garbage for each edge and pass. */
    private static final ThreadLocal<int[]> BUFFERS = ThreadLocal.withInitial(() -> new int[2 * EDGES_PER_BATCH]);

    private final int vertices;
    private final long edges;
    private final int scale;
    private final Dice dice;
    private final Permutation ids;

    private Kronecker(int vertices, long edges, Dice dice) {
        this.vertices = vertices;
        this.edges = edges;
        this.dice = dice;
        scale = Permutation.bitsFor(vertices);
        ids = new Permutation(1L << scale, dice.fork(-1));
    }

    static RuleGraph graph(int vertices, long edges, Dice dice) {
        long batches = (edges + EDGES_PER_BATCH - 1) / EDGES_PER_BATCH;
        return new RuleGraph(vertices, batches, edges, new Kronecker(vertices, edges, dice));
    }

    /** Each stage runs over a whole batch, because one edge's stages only wait for each other. */
    @Override
    public void apply(long batch, Sink sink) {
        long first = batch * EDGES_PER_BATCH;
        int[] ends = BUFFERS.get();
        drawLevels(2 * first, ends);
        separateRowsFromColumns(ends);
        ids.applyToAll(ends);
        for (int index = 0; index < 2 * (int) Math.min(EDGES_PER_BATCH, edges - first); index += 2) {
            sink.edge(vertex(ends[index]), vertex(ends[index + 1]));
        }
    }

    private void drawLevels(long firstRoll, int[] words) {
        for (int index = 0; index < words.length; index++) {
            long bits = dice.roll(firstRoll + index);
            words[index] = cell((int) bits) | (cell((int) (bits >>> Integer.SIZE)) << CELL_BITS);
        }
    }

    /** Turns each pair of words with an edge's even and odd levels into its column and its row. */
    private static void separateRowsFromColumns(int[] words) {
        for (int index = 0; index < words.length; index += 2) {
            int swapped = ((words[index] >>> 1) ^ words[index + 1]) & COLUMN_BITS;
            words[index] ^= swapped << 1;
            words[index + 1] ^= swapped;
        }
    }

    private static int cell(int bits) {
        int entry = ALIASES[bits & CELL_MASK];
        // Arithmetic instead of a branch, which would often be mispredicted.
        int keep = Bits.maskIfBelow(bits >>> CELL_BITS, entry >>> CELL_BITS);
        return (entry ^ ((bits ^ entry) & keep)) & CELL_MASK;
    }

    private int vertex(int index) {
        return (int) (((long) index * vertices) >>> scale);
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
            table[cell] = ((int) (weights[cell] * THRESHOLD_ONE) << CELL_BITS) | alias;
            weights[alias] -= 1 - weights[cell];
            (weights[alias] < 1 ? light : heavy).push(alias);
        }
        return table;
    }

    private static double chanceOf(int cell) {
        double chance = 1;
        for (int level = 0; level < LEVELS; level++) {
            chance *= QUARTER_CHANCES[(cell >> (2 * level)) & 3];
        }
        return chance;
    }
}
