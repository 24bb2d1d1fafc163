package dev.vane.engine.solver;

import dev.vane.engine.memory.Arena;
import dev.vane.engine.parallel.Workers;
import dev.vane.engine.run.Job;

/**
 * Balances tight graphs of large diameter, such as triangulations, in about linear time.
 *
 * <p>With almost no room to spare, the last units of excess are far from the last free places, and each would need a
 * search of the whole graph. Instead a breadth-first wave runs over the graph and leaves every vertex behind it at
 * exactly the limit, with a {@link Settler}. What the wave cannot move stays for {@link BlockingFlow}.
 */
final class Wave {
    private static final int GRAIN = 128;
    private static final int WIDEST_FRONT_SHARE = 16;
    private static final int SEARCHED_EDGES_PER_SLOT = 8;

    private final Flow flow;
    private final Layers layers;
    private final Job job;
    private final Settler settler;
    private final Workers.RangeTask settleLayer = this::settle;
    private long layerStart;
    private int layer;

    Wave(Flow flow, Layers layers, Job job, Arena arena) {
        this.flow = flow;
        this.layers = layers;
        this.job = job;
        settler = new Settler(flow, layers, job, arena);
    }

    void run() {
        int vertices = flow.graph.vertexCount();
        job.progress().phase("sweeping a wave", vertices);
        layers.reset(true);
        for (long first = 0; first < vertices; first += Long.SIZE) {
            for (long bits = flow.overloadedAmong(first); bits != 0; bits &= bits - 1) {
                int vertex = (int) first + Long.numberOfTrailingZeros(bits);
                if (layers.layerOf(vertex) == Layers.UNREACHED && !crossComponent(vertex)) {
                    return;
                }
            }
        }
    }

    private boolean crossComponent(int start) {
        for (layers.startAt(start); layers.frontierSize() > 0; ) {
            if (!isWorthGoingOn()) {
                return false;
            }
            layerStart = layers.frontierStart();
            layer = layers.depth();
            long size = layers.frontierSize();
            layers.advance();
            job.workers().forRanges(size, GRAIN, settleLayer);
            for (int worker = 0; worker < (size > GRAIN ? job.threads() : 1); worker++) {
                settler.rescue(worker, layer);
            }
            job.progress().advance(size);
        }
        return true;
    }

    /** A wide front means a small diameter, and long searches mean too low a limit. */
    private boolean isWorthGoingOn() {
        return layers.frontierSize() <= flow.graph.vertexCount() / WIDEST_FRONT_SHARE + GRAIN
                && !settler.isLimitRaised()
                && settler.edgesRead(0) <= SEARCHED_EDGES_PER_SLOT * flow.graph.slotCount() / job.threads();
    }

    private void settle(int worker, long from, long to) {
        for (long index = from; index < to; index++) {
            int vertex = layers.vertexAt(layerStart + index);
            if (settler.isCharged(vertex)) {
                settler.settle(worker, vertex, layer);
            }
        }
    }
}
