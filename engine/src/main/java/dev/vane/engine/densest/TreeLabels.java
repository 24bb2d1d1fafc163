package dev.vane.engine.densest;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.solver.problem.ListBatch;
import dev.vane.engine.solver.problem.Problem;

/** Labels each tree with the number of whole edges between it and a root of one sign, by breadth-first search. */
final class TreeLabels {
    /** The label of a vertex from which no way leads there. */
    static final int FAR = Integer.MAX_VALUE;

    private static final int BATCH = 32;

    final IntArray values;
    final BitArray unreached;

    private final Shares shares;
    private final Problem problem;
    private final Csr graph;
    private final Trees trees;
    private final ListBatch batch;
    private final IntArray queue;
    private final int[] found = new int[256];
    private int foundCount;
    private int reached;

    /** The {@code queue} has a place for each vertex, and is free between searches. */
    TreeLabels(Shares shares, IntArray queue, Arena arena) {
        this.shares = shares;
        this.queue = queue;
        problem = shares.problem;
        graph = problem.graph;
        trees = shares.trees;
        batch = new ListBatch(problem, BATCH);
        values = arena.rawInts(graph.vertexCount());
        unreached = arena.rawBits(graph.vertexCount());
    }

    /** Searches among these whole trees. */
    void search(BitArray vertices, int sign) {
        vertices.copyTo(unreached);
        long all = problem.sumWords((worker, first, count) -> {
            values.fill(first, (long) first + count, FAR);
            return Long.bitCount(vertices.word(first >>> 6));
        });
        reached = 0;
        BitArray roots = shares.roots(vertices, sign);
        for (long root = 0; (root = roots.nextSet(root, roots.length())) < roots.length(); root++) {
            reach((int) root, 0);
        }
        // Excess can leave by a set bit, and room by a clear one.
        long inversion = sign == Shares.EXCESS ? 0 : -1;
        for (int done = 0, label = 1; done < reached; label++) {
            for (int end = reached; done < end; done += batch.count) {
                if (reached == all) {
                    return;
                }
                problem.job.workers().stopSignal().check();
                batch.count = Math.min(BATCH, end - done);
                followBatch(done, inversion, label);
            }
        }
    }

    private void followBatch(int from, long inversion, int label) {
        for (int index = 0; index != batch.count; index++) {
            batch.vertices[index] = queue.get(from + index);
        }
        batch.fetch();
        for (int index = 0; index != batch.count; index++) {
            for (long first = batch.begins[index]; first < batch.ends[index]; first += BitArray.WINDOW) {
                if (foundCount > found.length - BitArray.WINDOW) {
                    reachFound(label);
                }
                follow(first, batch.ends[index], inversion);
            }
        }
        reachFound(label);
    }

    private void follow(long first, long end, long inversion) {
        int count = foundCount;
        long bits = (problem.tails.window(first, end) ^ inversion) & BitArray.windowMask(first, end);
        for (; bits != 0; bits &= bits - 1) {
            found[count] = graph.neighbour(first + Long.numberOfTrailingZeros(bits));
            count += (int) unreached.bit(found[count]);
        }
        foundCount = count;
    }

    private void reachFound(int label) {
        trees.fetch(found, foundCount);
        for (int index = 0; index != foundCount; index++) {
            if (unreached.get(found[index])) {
                reach(trees.root(found[index]), label);
            }
        }
        foundCount = 0;
    }

    private void reach(int root, int label) {
        for (int vertex = trees.firstLeaf(root); vertex != Trees.NONE; vertex = trees.after(vertex)) {
            queue.set(reached++, vertex);
            values.set(vertex, label);
            unreached.unset(vertex);
        }
    }
}
