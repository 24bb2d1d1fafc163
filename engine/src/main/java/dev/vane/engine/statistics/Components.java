package dev.vane.engine.statistics;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.run.Job;

/**
 * A union-find forest that threads share without locks. A parent always has a lower id than its child, and only roots
 * are linked, by compare-and-set. So any value that a thread reads or writes is an ancestor, however old it is.
 */
final class Components {
    private static final int GRAIN = 1 << 18;
    private static final int FIRST_EDGES = 2;
    private static final int VOTES = 64;

    private final Csr graph;
    private final IntArray parents;

    Components(Csr graph, Job job, Arena arena) {
        this.graph = graph;
        this.parents = arena.rawInts(graph.vertexCount());
        job.workers().forRanges(graph.vertexCount(), GRAIN, (worker, from, to) -> {
            for (int vertex = (int) from; vertex < to; vertex++) {
                parents.set(vertex, vertex);
            }
        });
    }

    /** Joins each of these vertices with its first few neighbours, and returns by how many the components fell. */
    long mergeAlongFirstEdges(int from, int to) {
        long merges = 0;
        for (int vertex = from; vertex < to; vertex++) {
            merges += mergeAlong(vertex, Math.min(graph.end(vertex), graph.begin(vertex) + FIRST_EDGES));
        }
        return merges;
    }

    /** As above for all edges, but skips the component of {@code giant}: an edge that leaves it has another end. */
    long mergeOutside(int giant, int from, int to) {
        long merges = 0;
        for (int vertex = from; vertex < to; vertex++) {
            if (graph.degree(vertex) > FIRST_EDGES && rootOf(vertex) != rootOf(giant)) {
                merges += mergeAlong(vertex, graph.end(vertex));
            }
        }
        return merges;
    }

    /** A vertex of the component that holds most slots, if one does, by a majority vote. Only speed depends on it. */
    int likelyGiant() {
        int candidate = 0;
        int lead = 0;
        for (long slot = 0; slot < graph.slotCount(); slot += graph.slotCount() / VOTES + 1) {
            int root = rootOf(graph.firstVertexFrom(slot + 1) - 1);
            candidate = lead == 0 ? root : candidate;
            lead += root == candidate ? 1 : -1;
        }
        return candidate;
    }

    private long mergeAlong(int vertex, long end) {
        long merges = 0;
        for (long slot = graph.begin(vertex); slot < end; slot++) {
            int neighbour = graph.neighbour(slot);
            if (parents.get(neighbour) != parents.get(vertex) && merge(vertex, neighbour)) {
                merges++;
            }
        }
        return merges;
    }

    private boolean merge(int first, int second) {
        while (true) {
            int firstRoot = rootOf(first);
            int secondRoot = rootOf(second);
            if (firstRoot == secondRoot) {
                return false;
            }
            int higher = Math.max(firstRoot, secondRoot);
            if (parents.compareAndSet(higher, higher, Math.min(firstRoot, secondRoot))) {
                return true;
            }
        }
    }

    /** Halves the path on the way. */
    private int rootOf(int start) {
        int vertex = start;
        while (true) {
            int parent = parents.get(vertex);
            int grandparent = parents.get(parent);
            if (parent == grandparent) {
                return parent;
            }
            parents.set(vertex, grandparent);
            vertex = grandparent;
        }
    }
}
