package dev.vane.engine.solver;

import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Progress;

/** Brings every load down to the bound, raising the bound where that is impossible. Cheap means come first. */
final class Balancer {
    private static final int SHORT_SEARCH = 64;
    private static final int FAILURES_IN_HAND = 8;

    private final Flow flow;
    private final Job job;
    private final Arena arena;

    Balancer(Flow flow, Job job, Arena arena) {
        this.flow = flow;
        this.job = job;
        this.arena = arena;
    }

    void run(long openVertices, long openEdges) {
        job.progress().phase("relieving neighbours", flow.graph.vertexCount());
        NeighbourRelief[] reliefs = new NeighbourRelief[job.threads()];
        long excess = job.workers().sumRanges(flow.graph.vertexCount(), flow.vertexGrain(), (worker, from, to) -> {
            if (reliefs[worker] == null) {
                reliefs[worker] = new NeighbourRelief(flow);
            }
            job.progress().advance(to - from);
            return reliefs[worker].relieve(from, to);
        });
        int limit = flow.limit();
        excess = searchLocally(Math.min(LocalSearch.MAX_VERTICES, Math.max(SHORT_SEARCH, 8 * limit)));
        long spareRoom = openVertices * flow.limit() - openEdges;
        if (excess > 0 && excess < spareRoom) {
            excess = searchLocally(LocalSearch.MAX_VERTICES);
        }
        if (excess == 0) {
            return;
        }
        Layers layers = new Layers(flow, job.workers(), arena);
        spareRoom = openVertices * flow.limit() - openEdges;
        if (excess > spareRoom / 2 && excess > 64) {
            job.progress().phase("sweeping a wave", Progress.UNKNOWN);
            new Wave(flow, layers, job.workers(), spareRoom).run();
        }
        BlockingFlow blockingFlow = new BlockingFlow(flow, layers, job.workers(), arena);
        do {
            job.progress().phase("moving excess along paths", Progress.UNKNOWN);
        } while (blockingFlow.runPhase());
    }

    /** Returns the excess met; zero only if no load is above the limit. */
    private long searchLocally(int maxVertices) {
        job.progress().phase("searching nearby", flow.graph.vertexCount());
        LocalSearch[] searches = new LocalSearch[job.threads()];
        job.workers().forRanges(flow.graph.vertexCount(), flow.vertexGrain(), (worker, from, to) -> {
            if (searches[worker] == null) {
                searches[worker] = new LocalSearch(flow);
            }
            search(searches[worker], from, to, maxVertices);
            job.progress().advance(to - from);
        });
        return job.workers().sumRanges(flow.graph.vertexCount(), flow.vertexGrain(), (worker, from, to) -> {
            long excess = 0;
            for (long first = from; first < to; first += Long.SIZE) {
                for (long bits = flow.overloadedAmong(first, to); bits != 0; bits &= bits - 1) {
                    excess += flow.loads.get(first + Long.numberOfTrailingZeros(bits)) - flow.limit();
                }
            }
            return excess;
        });
    }

    /** Gives the range up once searches mostly fail, as they do when the limit is too low. */
    private void search(LocalSearch search, long from, long to, int maxVertices) {
        int credit = FAILURES_IN_HAND;
        for (long first = from; first < to && credit > 0; first += Long.SIZE) {
            for (long bits = flow.overloadedAmong(first, to); bits != 0 && credit > 0; bits &= bits - 1) {
                credit += discharge(search, (int) first + Long.numberOfTrailingZeros(bits), maxVertices) ? 1 : -1;
            }
        }
    }

    private boolean discharge(LocalSearch search, int vertex, int maxVertices) {
        while (flow.loads.get(vertex) > flow.limit()) {
            if (!search.move(vertex, LocalSearch.EXCESS, maxVertices)) {
                return false;
            }
        }
        return true;
    }
}
