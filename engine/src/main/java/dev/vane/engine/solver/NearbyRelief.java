package dev.vane.engine.solver;

import dev.vane.engine.run.Job;

/** Runs a {@link LocalSearch} from every overloaded vertex, for as long as that costs less than a global search. */
final class NearbyRelief {
    /** A range is given up once its searches have read this many edges for each of its slots. */
    private static final int EDGES_PER_SLOT = 1;

    private final Flow flow;
    private final Job job;
    private final LocalSearch[] searches;

    NearbyRelief(Flow flow, Job job) {
        this.flow = flow;
        this.job = job;
        searches = new LocalSearch[job.threads()];
    }

    void run(int maxVertices) {
        int vertices = flow.graph.vertexCount();
        job.progress().phase("searching nearby", vertices);
        job.workers().forRanges(vertices, flow.vertexGrain(), (worker, from, to) -> {
            if (searches[worker] == null) {
                searches[worker] = new LocalSearch(flow, null);
            }
            relieve(searches[worker], from, to, maxVertices);
            job.progress().advance(to - from);
        });
    }

    private void relieve(LocalSearch search, long from, long to, int maxVertices) {
        long stopAt = search.edgesRead() + EDGES_PER_SLOT * (flow.graph.begin((int) to) - flow.graph.begin((int) from));
        for (long first = from; first < to && search.edgesRead() < stopAt; first += Long.SIZE) {
            for (long bits = flow.overloadedAmong(first); bits != 0; bits &= bits - 1) {
                discharge(search, (int) first + Long.numberOfTrailingZeros(bits), maxVertices, stopAt);
            }
        }
    }

    private void discharge(LocalSearch search, int vertex, int maxVertices, long stopAt) {
        boolean moved = true;
        while (moved && flow.loads.get(vertex) > flow.limit() && search.edgesRead() < stopAt) {
            moved = search.move(vertex, LocalSearch.EXCESS, maxVertices);
        }
    }
}
