package dev.vane.engine.solver;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.parallel.Workers;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Progress;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The exact finish: Dinic's algorithm from all overloaded vertices at once.
 *
 * <p>A phase puts the vertices that the excess can reach into layers, and then turns paths down the layers to any
 * vertex with room. If the reached set has no way out and too little room, all its members' out-edges lie inside it and
 * it is denser than the limit, so it is the next witness. Each phase thus moves excess or raises the bound.
 */
final class BlockingFlow {
    private static final int GRAIN = 1 << 14;
    private static final int LONG_PATH = 32;
    private static final int DETOUR_SHARE = 2;

    private final Flow flow;
    private final Csr graph;
    private final BitArray tails;
    private final Layers layers;
    private final Job job;
    private final Workers workers;
    private final IntArray scannedSlots;
    private long previousExcess = Long.MAX_VALUE;
    private boolean tookDetours;

    BlockingFlow(Flow flow, Layers layers, Job job, Arena arena) {
        this.flow = flow;
        this.layers = layers;
        this.job = job;
        workers = job.workers();
        graph = flow.graph;
        tails = flow.tails;
        scannedSlots = arena.rawInts(graph.vertexCount());
    }

    void runPhase(long excess) {
        job.progress().phase("moving excess along paths", Progress.UNKNOWN);
        layers.reset(false);
        layers.startAtOverloaded();
        long sources = layers.reachedCount();
        // Ending the layers as soon as they hold enough room keeps a phase local.
        while (layers.frontierSize() > 0 && layers.reachedRoom() < excess) {
            layers.advance();
        }
        if (layers.frontierSize() == 0 && layers.reachedRoom() < excess) {
            raiseBound();
            previousExcess = Long.MAX_VALUE;
            return;
        }
        long moved = previousExcess - excess;
        previousExcess = excess;
        boolean fewLongPaths = layers.depth() >= LONG_PATH && excess * layers.depth() < layers.reachedCount();
        tookDetours = fewLongPaths && !(tookDetours && moved < excess / 8) && takeDetours(excess);
        if (!tookDetours) {
            // Threads can spoil each other's paths; one alone is sure to find a path.
            turnPaths(sources, moved <= 0 ? 1 : workers.count());
        }
    }

    /** Fills the nearest room first, until the excess is gone or new layers would be cheaper than going on. */
    private boolean takeDetours(long excess) {
        try (Arena arena = job.newArena()) {
            DetourSearch detours = new DetourSearch(flow, layers, arena);
            detours.allow(layers.reachedCount() / DETOUR_SHARE);
            long left = excess;
            for (long index = 0; index < layers.reachedCount() && left > 0 && !detours.isExhausted(); index++) {
                workers.stopSignal().check();
                int vertex = layers.vertexAt(index);
                while (left > 0 && flow.loads.get(vertex) < flow.limit() && detours.fillFromBelow(vertex)) {
                    left--;
                }
            }
            return left < excess;
        }
    }

    private long loadOfReached() {
        return workers.sumRanges(layers.reachedCount(), GRAIN, (worker, from, to) -> {
            long load = 0;
            for (long index = from; index < to; index++) {
                load += flow.loads.get(layers.vertexAt(index));
            }
            return load;
        });
    }

    private void raiseBound() {
        long reached = layers.reachedCount();
        flow.bound.offer(reached, loadOfReached(), members -> {
            for (long index = 0; index < reached; index++) {
                members.set(layers.vertexAt(index));
            }
        });
    }

    private void turnPaths(long sources, int threads) {
        workers.forRanges(layers.reachedCount(), GRAIN, (worker, from, to) -> {
            for (long index = from; index < to; index++) {
                scannedSlots.set(layers.vertexAt(index), 0);
            }
        });
        // A thread's path may have a vertex in every layer, and all paths together must stay within the vertex count.
        int searchers = (int) Math.min(Math.min(threads, sources), graph.vertexCount() / layers.depth());
        long grain = Math.max(1, Math.min(256, sources / (8L * searchers)));
        AtomicLong nextSource = new AtomicLong();
        try (Arena arena = job.newArena()) {
            workers.forRanges(searchers, 1, (worker, searcher, unused) -> {
                IntArray path = arena.rawInts(layers.depth());
                for (long from = nextSource.getAndAdd(grain); from < sources; from = nextSource.getAndAdd(grain)) {
                    for (long index = from; index < Math.min(sources, from + grain); index++) {
                        workers.stopSignal().check();
                        discharge(layers.vertexAt(index), path);
                    }
                }
            });
        }
    }

    /** Depth first down the layers, discarding dead ends for good. */
    private void discharge(int source, IntArray path) {
        int limit = flow.limit();
        path.set(0, source);
        for (int top = 0; top >= 0 && flow.loads.get(source) > limit; ) {
            top = step(path, top, limit);
        }
    }

    private int step(IntArray path, int top, int limit) {
        int next = top + 1 < layers.depth() ? nextDown(path.get(top), top + 2) : -1;
        if (next < 0) {
            layers.discard(path.get(top));
            return top - 1;
        }
        path.set(top + 1, next);
        if (flow.loads.get(next) >= limit) {
            return top + 1;
        }
        turnPath(path, top + 1);
        return 0;
    }

    private int nextDown(int vertex, int nextLayer) {
        long begin = graph.begin(vertex);
        long end = graph.end(vertex);
        for (long first = begin + scannedSlots.get(vertex); first < end; first += BitArray.WINDOW) {
            for (long bits = tails.window(first, end); bits != 0; bits &= bits - 1) {
                long slot = first + Long.numberOfTrailingZeros(bits);
                if (layers.layerOf(graph.neighbour(slot)) == nextLayer) {
                    scannedSlots.set(vertex, (int) (slot - begin));
                    return graph.neighbour(slot);
                }
            }
        }
        return -1;
    }

    private void turnPath(IntArray path, int edges) {
        int turned = 0;
        while (turned < edges && flow.turnAlong(path.get(turned), path.get(turned + 1), LocalSearch.EXCESS)) {
            turned++;
        }
        flow.moveLoad(path.get(0), path.get(turned), LocalSearch.EXCESS);
    }
}
