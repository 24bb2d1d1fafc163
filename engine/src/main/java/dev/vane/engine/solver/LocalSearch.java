package dev.vane.engine.solver;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import org.jspecify.annotations.Nullable;

/**
 * A breadth-first search of bounded size that moves one unit of excess along out-edges, or one unit of room along
 * in-edges. It keeps its marks in a small table of its own, so it costs nothing per vertex of the graph. If it runs out
 * of out-edges, it has found a small set that is too dense for the limit, and raises the bound. One thread uses it.
 */
final class LocalSearch {
    static final int MAX_VERTICES = 2048;
    static final int EXCESS = 1;
    static final int ROOM = -1;

    private static final int TABLE_BITS = 12;
    private static final int NONE = -1;

    private final Flow flow;
    private final Csr graph;
    private final BitArray tails;
    private final IntArray loads;
    private final @Nullable Ranking ranking;
    private final int[] vertices = new int[MAX_VERTICES + BitArray.WINDOW];
    private final int[] parents = new int[vertices.length];
    private final long[] seen = new long[1 << TABLE_BITS];
    private long stamp;
    private int size;
    private int sign;
    private int limit;
    private int goal;
    private int goalCharge;
    private int layer;
    private int pathStart;
    private long edgesRead;

    /** With a ranking, searches also end at any vertex past a layer, which will pass the charge on in its turn. */
    LocalSearch(Flow flow, @Nullable Ranking ranking) {
        this.flow = flow;
        this.ranking = ranking;
        graph = flow.graph;
        tails = flow.tails;
        loads = flow.loads;
    }

    void endPast(int currentLayer) {
        layer = currentLayer;
    }

    /** Where the last turned path began: at the source, unless another thread crossed it. */
    int pathStart() {
        return pathStart;
    }

    int pathEnd() {
        return vertices[goal];
    }

    /** A measure of all the work done so far. */
    long edgesRead() {
        return edgesRead;
    }

    /** Moves one unit of {@link #EXCESS} or {@link #ROOM} away. False if {@code maxVertices} were not enough. */
    boolean move(int source, int charge, int maxVertices) {
        stamp += 1L << Integer.SIZE;
        size = 0;
        sign = charge;
        limit = flow.limit();
        goal = NONE;
        goalCharge = Integer.MAX_VALUE;
        visit(source, NONE);
        for (int next = 0; next < size; next++) {
            if (!expand(next, maxVertices)) {
                return false;
            }
            if (goal != NONE) {
                turnPath();
                return true;
            }
        }
        return sign == EXCESS && offerVisited();
    }

    private boolean expand(int index, int maxVertices) {
        long end = graph.end(vertices[index]);
        for (long first = graph.begin(vertices[index]); first < end && goal == NONE; first += BitArray.WINDOW) {
            if (size > maxVertices) {
                return false;
            }
            long inEdges = (long) (sign >> 1) & ((1L << Math.min(BitArray.WINDOW, end - first)) - 1);
            long edges = tails.window(first, end) ^ inEdges;
            edgesRead += 1 + Long.bitCount(edges);
            for (long bits = edges; bits != 0 && goalCharge >= 0; bits &= bits - 1) {
                consider(graph.neighbour(first + Long.numberOfTrailingZeros(bits)), index);
            }
        }
        return true;
    }

    private void consider(int vertex, int parent) {
        int load = loads.get(vertex);
        if (load != Flow.CLOSED && visit(vertex, parent)) {
            int charge = sign * (load - limit);
            if (charge < goalCharge && (charge < 0 || (ranking != null && ranking.isPast(vertex, layer)))) {
                goal = size - 1;
                goalCharge = charge;
            }
        }
    }

    private boolean visit(int vertex, int parent) {
        int place = placeOf(vertex);
        if (seen[place] >= stamp) {
            return false;
        }
        seen[place] = stamp | vertex;
        vertices[size] = vertex;
        parents[size++] = parent;
        return true;
    }

    /** Where the vertex is in the table, or would go. Entries of earlier searches count as empty. */
    private int placeOf(int vertex) {
        int place = (vertex * 0x9E37_79B1) >>> (Integer.SIZE - TABLE_BITS);
        while (seen[place] >= stamp && (int) seen[place] != vertex) {
            place = (place + 1) & (seen.length - 1);
        }
        return place;
    }

    private void turnPath() {
        int index = goal;
        while (index > 0 && flow.turnAlong(vertices[parents[index]], vertices[index], sign)) {
            index = parents[index];
        }
        flow.moveLoad(vertices[index], vertices[goal], sign);
        pathStart = vertices[index];
    }

    /** Counts the edges inside afresh, because other threads may have turned some during the search. */
    private boolean offerVisited() {
        long slots = 0;
        for (int index = 0; index < size; index++) {
            slots += visitedNeighbours(vertices[index]);
        }
        flow.bound.offer(size, slots / 2, members -> {
            for (int index = 0; index < size; index++) {
                members.set(vertices[index]);
            }
        });
        return flow.limit() > limit;
    }

    private int visitedNeighbours(int vertex) {
        int count = 0;
        if (graph.degree(vertex) > 16 * size) {
            for (int index = 0; index < size; index++) {
                count += graph.neighbour(graph.slotOf(vertex, vertices[index])) == vertices[index] ? 1 : 0;
            }
        } else {
            for (long slot = graph.begin(vertex); slot < graph.end(vertex); slot++) {
                count += seen[placeOf(graph.neighbour(slot))] >= stamp ? 1 : 0;
            }
        }
        return count;
    }
}
