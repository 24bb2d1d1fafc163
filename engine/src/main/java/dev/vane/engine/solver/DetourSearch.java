package dev.vane.engine.solver;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntList;
import dev.vane.engine.memory.LongList;

/**
 * Finds long paths that need not be shortest, guided by a {@link Ranking} that may be out of date.
 *
 * <p>In a mesh the shortest paths between two places all share a few edges, so a blocking flow moves only a unit or two
 * for each costly search of the graph. This search always goes on from the most promising layer that it has seen, and
 * so runs alongside the paths that were turned before it. One thread uses it, while no other changes the flow.
 */
final class DetourSearch {
    private static final int NONE = -1;
    private static final int LARGEST_SHARE = 4;

    private final Flow flow;
    private final Csr graph;
    private final Ranking ranking;
    private final BitArray seen;
    private final IntList vertices;
    private final IntList parents;

    /** A binary min-heap of a layer and, inverted so that the newest comes first, an index into the two lists. */
    private final LongList candidates;

    private long allowance;
    private int sign;
    private int pastLayer;

    DetourSearch(Flow flow, Ranking ranking, Arena arena) {
        this.flow = flow;
        this.ranking = ranking;
        graph = flow.graph;
        seen = arena.bits(graph.vertexCount());
        vertices = new IntList(arena);
        parents = new IntList(arena);
        candidates = new LongList(arena);
    }

    /** Lets the coming searches visit this many vertices in all. */
    void allow(long visits) {
        allowance = visits;
    }

    boolean isExhausted() {
        return allowance <= 0;
    }

    /** Fills one unit of room from an overloaded vertex, looking towards the first layer. */
    boolean fillFromBelow(int vertex) {
        return move(vertex, LocalSearch.ROOM, NONE);
    }

    /** Moves one unit of charge to an opposite one or past a layer, looking towards the last layer. */
    boolean moveUp(int vertex, int charge, int layer) {
        return move(vertex, charge, layer);
    }

    private boolean move(int source, int charge, int layer) {
        sign = charge;
        pastLayer = layer;
        long maxVisits = Math.min(allowance, graph.vertexCount() / LARGEST_SHARE + LocalSearch.MAX_VERTICES);
        visit(source, NONE);
        int goal = NONE;
        while (goal == NONE && !candidates.isEmpty() && vertices.size() < maxVisits) {
            goal = expand(~(int) removeLowest(), maxVisits);
        }
        if (goal != NONE) {
            turnPath(goal);
        }
        allowance -= vertices.size();
        while (!vertices.isEmpty()) {
            seen.unset(vertices.removeLast());
        }
        parents.clear();
        candidates.clear();
        return goal != NONE;
    }

    /** Returns the index of a neighbour that ends the search, if there is one. */
    private int expand(int index, long maxVisits) {
        int vertex = vertices.get(index);
        allowance -= graph.degree(vertex) / Long.BYTES;
        for (long slot = graph.begin(vertex); slot < graph.end(vertex) && vertices.size() < maxVisits; slot++) {
            int neighbour = graph.neighbour(slot);
            if (flow.tails.get(slot) == (sign == LocalSearch.EXCESS)
                    && !seen.get(neighbour)
                    && ranking.layerOf(neighbour) != Ranking.UNREACHED) {
                visit(neighbour, index);
                if (sign * (flow.loads.get(neighbour) - flow.limit()) < 0
                        || (pastLayer != NONE && ranking.isPast(neighbour, pastLayer))) {
                    return (int) vertices.size() - 1;
                }
            }
        }
        return NONE;
    }

    private void turnPath(int goal) {
        for (int index = goal; index > 0; index = parents.get(index)) {
            flow.turnAlong(vertices.get(parents.get(index)), vertices.get(index), sign);
        }
        flow.moveLoad(vertices.get(0), vertices.get(goal), sign);
    }

    private void visit(int vertex, int parent) {
        long rank = pastLayer == NONE ? ranking.layerOf(vertex) : -ranking.layerOf(vertex);
        long key = rank << Integer.SIZE | Integer.toUnsignedLong(~(int) vertices.size());
        seen.set(vertex);
        vertices.add(vertex);
        parents.add(parent);
        long place = candidates.size();
        candidates.add(key);
        for (; place > 0 && candidates.get((place - 1) / 2) > key; place = (place - 1) / 2) {
            candidates.set(place, candidates.get((place - 1) / 2));
        }
        candidates.set(place, key);
    }

    private long removeLowest() {
        long lowest = candidates.get(0);
        long key = candidates.removeLast();
        long place = 0;
        for (long child = 1; child < candidates.size(); child = 2 * place + 1) {
            if (child + 1 < candidates.size() && candidates.get(child + 1) < candidates.get(child)) {
                child++;
            }
            if (key <= candidates.get(child)) {
                break;
            }
            candidates.set(place, candidates.get(child));
            place = child;
        }
        candidates.set(place, key);
        return lowest;
    }
}
