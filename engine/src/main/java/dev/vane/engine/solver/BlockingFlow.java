package dev.vane.engine.solver;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongList;
import dev.vane.engine.parallel.Workers;

/**
 * The exact finish: Dinic's algorithm from all overloaded vertices at once.
 *
 * <p>A phase puts the vertices that the excess can reach into layers, and then turns paths down the layers to any
 * vertex with room. If the reached set has no way out and too little room, all its members' out-edges lie inside it and
 * it is denser than the limit, so it is the next witness. Each phase thus moves excess or raises the bound.
 */
final class BlockingFlow {
    private static final int GRAIN = 1 << 14;

    private final Flow flow;
    private final Csr graph;
    private final BitArray tails;
    private final Layers layers;
    private final Workers workers;
    private final IntArray scannedSlots;
    private final LongList[] paths;
    private long roomPerExcess = 2;
    private long previousExcess = Long.MAX_VALUE;

    BlockingFlow(Flow flow, Layers layers, Workers workers, Arena arena) {
        this.flow = flow;
        this.layers = layers;
        this.workers = workers;
        graph = flow.graph;
        tails = flow.tails;
        scannedSlots = arena.rawInts(graph.vertexCount());
        paths = new LongList[workers.count()];
        for (int worker = 0; worker < paths.length; worker++) {
            paths[worker] = new LongList(arena);
        }
    }

    /** Returns false if there was no excess left. */
    boolean runPhase() {
        layers.reset(false);
        layers.startAtOverloaded();
        long sources = layers.reachedCount();
        if (sources == 0) {
            return false;
        }
        long excess = loadOfFirst(sources) - sources * flow.limit();
        // Stopping the layers early keeps a phase local; when that moves too little, they reach further.
        if (excess > previousExcess / 2) {
            roomPerExcess = Math.min(1 << 20, 4 * roomPerExcess);
        }
        boolean stalled = excess >= previousExcess;
        previousExcess = excess;
        while (layers.frontierSize() > 0 && layers.reachedRoom() < roomPerExcess * excess) {
            layers.advance();
        }
        if (layers.frontierSize() == 0 && layers.reachedRoom() < excess) {
            raiseBound();
            previousExcess = Long.MAX_VALUE;
        } else {
            // Threads can spoil each other's paths; one alone is sure to find a path.
            turnPaths(sources, stalled ? sources : Math.max(1, Math.min(256, sources / (8L * workers.count()))));
        }
        return true;
    }

    private long loadOfFirst(long count) {
        return workers.sumRanges(count, GRAIN, (worker, from, to) -> {
            long load = 0;
            for (long index = from; index < to; index++) {
                load += flow.loads.get(layers.vertexAt(index));
            }
            return load;
        });
    }

    private void raiseBound() {
        long reached = layers.reachedCount();
        flow.bound.offer(reached, loadOfFirst(reached), members -> {
            for (long index = 0; index < reached; index++) {
                members.set(layers.vertexAt(index));
            }
        });
    }

    private void turnPaths(long sources, long grain) {
        workers.forRanges(layers.reachedCount(), GRAIN, (worker, from, to) -> {
            for (long index = from; index < to; index++) {
                scannedSlots.set(layers.vertexAt(index), 0);
            }
        });
        int limit = flow.limit();
        workers.forRanges(sources, grain, (worker, from, to) -> {
            for (long index = from; index < to; index++) {
                int source = layers.vertexAt(index);
                while (flow.loads.get(source) > limit && findPath(source, limit, paths[worker])) {
                    turnPath(source, paths[worker]);
                }
            }
        });
    }

    /** Depth first down the layers. Leaves the path's slots in {@code path}, and discards dead ends for good. */
    private boolean findPath(int source, int limit, LongList path) {
        path.clear();
        int vertex = source;
        while (flow.loads.get(vertex) >= limit) {
            vertex = step(source, vertex, path);
            if (vertex < 0) {
                return false;
            }
        }
        return !path.isEmpty();
    }

    private int step(int source, int vertex, LongList path) {
        long slot = nextEdgeDown(vertex, (int) path.size() + 2);
        if (slot >= 0) {
            path.add(slot);
            return graph.neighbour(slot);
        }
        layers.discard(vertex);
        if (path.isEmpty()) {
            return -1;
        }
        path.removeLast();
        return path.isEmpty() ? source : graph.neighbour(path.get(path.size() - 1));
    }

    private long nextEdgeDown(int vertex, int nextLayer) {
        long begin = graph.begin(vertex);
        long end = nextLayer > layers.depth() ? begin : graph.end(vertex);
        for (long first = begin + scannedSlots.get(vertex); first < end; first += BitArray.WINDOW) {
            for (long bits = tails.window(first, end); bits != 0; bits &= bits - 1) {
                long slot = first + Long.numberOfTrailingZeros(bits);
                if (layers.layerOf(graph.neighbour(slot)) == nextLayer) {
                    scannedSlots.set(vertex, (int) (slot - begin));
                    return slot;
                }
            }
        }
        return -1;
    }

    private void turnPath(int source, LongList path) {
        int vertex = source;
        for (long index = 0; index < path.size(); index++) {
            int next = graph.neighbour(path.get(index));
            if (!flow.turn(vertex, path.get(index), next)) {
                break;
            }
            vertex = next;
        }
        flow.moveLoad(source, vertex);
    }
}
