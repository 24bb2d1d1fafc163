package dev.vane.engine.solver;

import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.IntList;
import dev.vane.engine.run.Job;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The work at the front of a wave: brings a vertex to exactly the limit, by handing its <em>charge</em>, excess or
 * room, to an opposite one or to a vertex ahead. On a narrow front charges soon meet, so nearly every search is short.
 */
final class Settler {
    private static final int SHORT_SEARCH = 32;
    private static final int LONG_SEARCH = 2048;

    private final Flow flow;
    private final Ranking ranking;
    private final LocalSearch[] searches;
    private final IntList[] stranded;
    private final DetourSearch detours;
    private final int limit;

    /** Room that will not be needed, and so may be left behind. */
    private final AtomicLong spareRoom;

    Settler(Flow flow, Ranking ranking, Job job, Arena arena) {
        this.flow = flow;
        this.ranking = ranking;
        limit = flow.limit();
        spareRoom = new AtomicLong(flow.spareRoom());
        detours = new DetourSearch(flow, ranking, arena);
        detours.allow(2L * flow.graph.vertexCount());
        searches = new LocalSearch[job.threads()];
        stranded = new IntList[job.threads()];
        for (int worker = 0; worker < searches.length; worker++) {
            searches[worker] = new LocalSearch(flow, ranking);
            stranded[worker] = new IntList(arena);
        }
    }

    /** A raised limit means room everywhere, and ends the wave. */
    boolean isLimitRaised() {
        return flow.limit() != limit;
    }

    long edgesRead(int worker) {
        return searches[worker].edgesRead();
    }

    boolean isCharged(int vertex) {
        int load = flow.loads.get(vertex);
        return load != limit && load != Flow.CLOSED;
    }

    /** What it cannot move waits for {@link #rescue}. */
    void settle(int worker, int vertex, int layer) {
        LocalSearch search = searches[worker];
        search.endPast(layer);
        for (int charge = flow.loads.get(vertex) - limit; charge != 0; charge = flow.loads.get(vertex) - limit) {
            boolean expendable = charge < 0 && spareRoom.get() >= -charge;
            if (!search.move(vertex, Integer.signum(charge), expendable ? SHORT_SEARCH : LONG_SEARCH)) {
                if (expendable) {
                    spareRoom.addAndGet(charge);
                } else {
                    stranded[worker].add(vertex);
                }
                return;
            }
            if (isLimitRaised()) {
                return;
            }
            // A race can leave charge behind the front, and a single unit there costs a search of the whole graph.
            if (search.pathStart() != vertex) {
                stranded[worker].add(search.pathStart());
            }
            int end = search.pathEnd();
            if (!ranking.isPast(end, layer) && Integer.signum(charge) * (flow.loads.get(end) - limit) > 0) {
                stranded[worker].add(end);
            }
        }
    }

    /** Where the front has closed around a pocket, its charge is far from the rest. No other thread may be at work. */
    void rescue(int worker, int layer) {
        while (!stranded[worker].isEmpty()) {
            int vertex = stranded[worker].removeLast();
            boolean moved = true;
            while (moved && flow.loads.get(vertex) != limit) {
                moved = detours.moveUp(vertex, Integer.signum(flow.loads.get(vertex) - limit), layer);
            }
        }
    }

    /** For a wave that another will follow. */
    void leaveStranded(int worker) {
        stranded[worker].clear();
    }
}
