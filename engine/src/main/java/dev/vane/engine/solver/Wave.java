package dev.vane.engine.solver;

import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.IntList;
import dev.vane.engine.parallel.Workers;
import dev.vane.engine.run.Job;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Balances tight graphs of large diameter, such as triangulations, in about linear time.
 *
 * <p>With almost no room to spare, the last units of excess are far from the last free places, and each would need a
 * search of the whole graph. Instead a breadth-first wave runs over the graph and leaves every vertex behind it at
 * exactly the limit, by handing both excess and room on to vertices ahead. On the narrow front they soon meet and
 * cancel, so nearly every search is short. What the wave cannot move stays for {@link BlockingFlow}.
 */
final class Wave {
    private static final int GRAIN = 128;
    private static final int SHORT_SEARCH = 32;
    private static final int LONG_SEARCH = 2048;
    private static final int WIDEST_FRONT_SHARE = 16;
    private static final int SEARCHED_EDGES_PER_SLOT = 8;

    private final Flow flow;
    private final Layers layers;
    private final Job job;
    private final LocalSearch[] searches;
    private final IntList[] stranded;
    private final DetourSearch detours;
    private final Workers.RangeTask settleLayer = this::settle;
    private final int limit;

    /** Room that will not be needed, and so may be left behind. */
    private final AtomicLong spareRoom;

    private long layerStart;
    private int layer;

    Wave(Flow flow, Layers layers, Job job, Arena arena) {
        this.flow = flow;
        this.layers = layers;
        this.job = job;
        limit = flow.limit();
        spareRoom = new AtomicLong(flow.spareRoom());
        detours = new DetourSearch(flow, layers, arena);
        searches = new LocalSearch[job.threads()];
        stranded = new IntList[job.threads()];
        for (int worker = 0; worker < searches.length; worker++) {
            searches[worker] = new LocalSearch(flow);
            stranded[worker] = new IntList(arena);
        }
    }

    void run() {
        int vertices = flow.graph.vertexCount();
        job.progress().phase("sweeping a wave", vertices);
        layers.reset(true);
        detours.allow(2L * vertices);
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
            for (int worker = 0; worker < (size > GRAIN ? stranded.length : 1); worker++) {
                rescue(stranded[worker]);
            }
            job.progress().advance(size);
        }
        return true;
    }

    /** A wide front means a small diameter, a raised limit means room, and long searches mean too low a limit. */
    private boolean isWorthGoingOn() {
        return layers.frontierSize() <= flow.graph.vertexCount() / WIDEST_FRONT_SHARE + GRAIN
                && flow.limit() == limit
                && searches[0].edgesRead() <= SEARCHED_EDGES_PER_SLOT * flow.graph.slotCount() / searches.length;
    }

    private void settle(int worker, long from, long to) {
        searches[worker].endPast(layers, layer);
        for (long index = from; index < to; index++) {
            int vertex = layers.vertexAt(layerStart + index);
            if (flow.loads.get(vertex) != limit) {
                settle(vertex, searches[worker], stranded[worker]);
            }
        }
    }

    private void settle(int vertex, LocalSearch search, IntList unsettled) {
        for (int charge = flow.loads.get(vertex) - limit; charge != 0; charge = flow.loads.get(vertex) - limit) {
            boolean expendable = charge < 0 && spareRoom.get() >= -charge;
            if (!search.move(vertex, Integer.signum(charge), expendable ? SHORT_SEARCH : LONG_SEARCH)) {
                if (expendable) {
                    spareRoom.addAndGet(charge);
                } else {
                    unsettled.add(vertex);
                }
                return;
            }
            if (flow.limit() != limit) {
                return;
            }
            // A race can leave charge behind the front, and a single unit there costs a search of the whole graph.
            if (search.pathStart() != vertex) {
                unsettled.add(search.pathStart());
            }
            int end = search.pathEnd();
            if (!layers.isPast(end, layer) && Integer.signum(charge) * (flow.loads.get(end) - limit) > 0) {
                unsettled.add(end);
            }
        }
    }

    /** Where the front has closed around a pocket, its charge is far from the rest of the front. */
    private void rescue(IntList vertices) {
        while (!vertices.isEmpty()) {
            int vertex = vertices.removeLast();
            boolean moved = true;
            while (moved && flow.loads.get(vertex) != limit) {
                moved = detours.moveUp(vertex, Integer.signum(flow.loads.get(vertex) - limit), layer);
            }
        }
    }
}
