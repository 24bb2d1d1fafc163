package dev.vane.engine.solver;

import dev.vane.engine.parallel.Workers;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Balances tight graphs of large diameter, such as triangulations, in about linear time.
 *
 * <p>With almost no room to spare, the last units of excess are far from the last free places, and each would need a
 * search of the whole graph. Instead a breadth-first wave runs over the graph and leaves every vertex behind it at
 * exactly the limit, by handing both excess and room on to vertices ahead. On the narrow front they soon meet and
 * cancel, so every search is short. What the wave cannot move stays for {@link BlockingFlow}.
 */
final class Wave {
    private static final int GRAIN = 128;
    private static final int SHORT_SEARCH = 32;
    private static final int LONG_SEARCH = 2048;

    private final Flow flow;
    private final Layers layers;
    private final Workers workers;
    private final LocalSearch[] searches;
    private final AtomicLong spareRoom;
    private final AtomicLong failures = new AtomicLong();
    private final Workers.RangeTask settleFrontier = this::settle;
    private final int limit;

    /** The graph has {@code spareRoom} more room than excess, which the wave may leave behind. */
    Wave(Flow flow, Layers layers, Workers workers, long spareRoom) {
        this.flow = flow;
        this.layers = layers;
        this.workers = workers;
        this.spareRoom = new AtomicLong(spareRoom);
        limit = flow.limit();
        searches = new LocalSearch[workers.count()];
        for (int worker = 0; worker < searches.length; worker++) {
            searches[worker] = new LocalSearch(flow);
        }
    }

    void run() {
        layers.reset(true);
        int vertices = flow.graph.vertexCount();
        for (long first = 0; first < vertices; first += Long.SIZE) {
            for (long bits = flow.overloadedAmong(first, vertices); bits != 0; bits &= bits - 1) {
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
            settledStart = layers.frontierStart();
            settledLayer = layers.depth();
            long size = layers.frontierSize();
            layers.advance();
            workers.forRanges(size, GRAIN, settleFrontier);
        }
        return true;
    }

    private long settledStart;
    private int settledLayer;

    /** A wide front means a small diameter, a raised limit means room, and many failures mean too low a limit. */
    private boolean isWorthGoingOn() {
        int vertices = flow.graph.vertexCount();
        return layers.frontierSize() <= vertices / 16 + GRAIN
                && flow.limit() == limit
                && failures.get() <= vertices / 256 + GRAIN;
    }

    private void settle(int worker, long from, long to) {
        LocalSearch search = searches[worker];
        search.endPast(layers, settledLayer);
        for (long index = from; index < to; index++) {
            int vertex = layers.vertexAt(settledStart + index);
            if (flow.loads.get(vertex) != limit) {
                settle(vertex, search);
            }
        }
    }

    private void settle(int vertex, LocalSearch search) {
        int charge = flow.loads.get(vertex) - limit;
        int sign = Integer.signum(charge);
        for (int left = Math.abs(charge); left > 0; left--) {
            boolean expendable = sign == LocalSearch.ROOM && spareRoom.get() >= left;
            if (!search.move(vertex, sign, expendable ? SHORT_SEARCH : LONG_SEARCH)) {
                if (expendable) {
                    spareRoom.addAndGet(-left);
                } else {
                    failures.incrementAndGet();
                }
                return;
            }
        }
    }
}
