package dev.vane.engine.solver;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;

/**
 * A {@link Wave} that follows the ids, for a mesh whose neighbours have similar ones. It needs no breadth-first search
 * and reads the file in order. Each thread first crosses a strip of its own; a second wave then carries on the few
 * charges that these have left at the borders.
 */
final class IdWave {
    private static final int GRAIN = 1 << 12;
    private static final int SEARCHED_EDGES_PER_SLOT = 6;

    /** Lets a wave get over a hard place near its start. */
    private static final int EDGES_IN_ADVANCE = 1 << 20;

    private static final int SAMPLED_SLOTS = 1024;
    private static final int NEAR_SHARE = 32;
    private static final int TOLERABLE_FAR_SHARE = 8;

    private final Flow flow;
    private final Csr graph;
    private final Job job;

    IdWave(Flow flow, Job job) {
        this.flow = flow;
        this.job = job;
        graph = flow.graph;
    }

    /** True if nearly all edges of a sample join similar ids. */
    static boolean suits(Csr graph, boolean streaming) {
        int places = MemoryPlan.placesToSample(graph, streaming, SAMPLED_SLOTS);
        int far = 0;
        for (int sample = 0; sample < SAMPLED_SLOTS; sample++) {
            long slot = Math.min(graph.slotCount() - 1, sample % places * graph.slotCount() / places + sample / places);
            int vertex = graph.firstVertexFrom(slot + 1) - 1;
            far += Math.abs(graph.neighbour(slot) - vertex) > graph.vertexCount() / NEAR_SHARE ? 1 : 0;
        }
        return far < SAMPLED_SLOTS / TOLERABLE_FAR_SHARE;
    }

    void run() {
        int limit = flow.limit();
        if (job.threads() > 1) {
            cross(job.threads());
        }
        if (flow.limit() == limit && flow.excess() > 0) {
            cross(1);
        }
    }

    private void cross(int strips) {
        job.progress().phase("sweeping a wave along the ids", graph.vertexCount());
        try (Arena arena = job.newArena()) {
            Settler settler = new Settler(flow, new ById(flow), job, arena);
            job.workers()
                    .forRanges(
                            graph.vertexCount(),
                            graph.vertexCount() / strips + 1L,
                            (worker, from, to) -> crossStrip(settler, worker, (int) from, (int) to, strips == 1));
        }
    }

    /** Long searches mean too low a limit, or ids that are a poor order after all. */
    private void crossStrip(Settler settler, int worker, int from, int to, boolean alone) {
        long allowance = settler.edgesRead(worker) + EDGES_IN_ADVANCE;
        for (long first = from; first < to && !job.workers().failed(); first += GRAIN) {
            job.workers().stopSignal().check();
            int end = (int) Math.min(to, first + GRAIN);
            allowance += SEARCHED_EDGES_PER_SLOT * (graph.begin(end) - graph.begin((int) first));
            for (int vertex = (int) first; vertex < end; vertex++) {
                if (settler.isCharged(vertex) && !settle(settler, worker, vertex, alone, allowance)) {
                    return;
                }
            }
            job.progress().advance(end - first);
        }
    }

    private static boolean settle(Settler settler, int worker, int vertex, boolean alone, long allowance) {
        settler.settle(worker, vertex, vertex + 1);
        if (alone) {
            settler.rescue(worker, vertex + 1);
        } else {
            settler.leaveStranded(worker);
        }
        return settler.edgesRead(worker) < allowance && !settler.isLimitRaised();
    }

    /** Each vertex is a layer. */
    private record ById(Flow flow) implements Ranking {
        @Override
        public int layerOf(int vertex) {
            return flow.loads.get(vertex) == Flow.CLOSED ? UNREACHED : vertex + 1;
        }

        @Override
        public boolean isPast(int vertex, int layer) {
            return vertex >= layer;
        }
    }
}
