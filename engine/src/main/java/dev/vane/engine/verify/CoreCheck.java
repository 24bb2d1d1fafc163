package dev.vane.engine.verify;

import dev.vane.engine.graph.CoreNumbers;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.run.Job;

/**
 * Checks core numbers by their order. If each vertex has as many neighbours with a number as high as its own, then none is
 * too high. If the numbers ascend and no vertex has more later neighbours than its number, then none is too low: the first
 * vertex of any subgraph has all its neighbours there after it.
 */
final class CoreCheck {
    private static final int GRAIN = 1 << 12;

    private final Csr graph;
    private final CoreNumbers claimed;
    private final Findings findings;
    private final Job job;

    /** Counted from 1. */
    private final IntArray places;

    CoreCheck(Csr graph, CoreNumbers claimed, Findings findings, Job job, Arena arena) {
        this.graph = graph;
        this.claimed = claimed;
        this.findings = findings;
        this.job = job;
        places = arena.ints(graph.vertexCount());
    }

    void run() {
        job.progress().phase("checking core numbers", graph.vertexCount());
        job.workers().forRanges(graph.vertexCount(), GRAIN, (worker, from, to) -> {
            for (int place = (int) from; place < to; place++) {
                checkPlace(place);
            }
        });
        job.workers().forRanges(graph.vertexCount(), GRAIN, (worker, from, to) -> {
            graph.approach(graph.begin((int) from));
            for (int vertex = (int) from; vertex < to; vertex++) {
                checkNeighbours(vertex);
            }
            job.progress().advance(to - from);
        });
    }

    private void checkPlace(int place) {
        int vertex = claimed.order().get(place);
        if (!places.compareAndSet(vertex, 0, place + 1)) {
            throw findings.wrong("vertex " + findings.name(vertex) + " occurs twice");
        } else if (place > 0
                && claimed.numbers().get(vertex)
                        < claimed.numbers().get(claimed.order().get(place - 1))) {
            throw findings.wrong("vertex " + findings.name(vertex) + " follows one with a higher number");
        }
    }

    private void checkNeighbours(int vertex) {
        int number = claimed.numbers().get(vertex);
        int place = places.get(vertex);
        // A loop counts once for both, and below twice for the second.
        int later = graph.hasLoops() ? (int) Copies.of(graph, vertex, vertex).slots() / 2 : 0;
        int asHigh = -later;
        for (long slot = graph.begin(vertex), end = graph.end(vertex); slot < end; slot++) {
            int other = graph.neighbour(slot);
            later += places.get(other) > place ? 1 : 0;
            asHigh += claimed.numbers().get(other) >= number ? 1 : 0;
        }
        if (asHigh < number || later > number) {
            throw findings.wrong("vertex " + findings.name(vertex) + " has the number " + number + ", but "
                    + (later > number
                            ? later + " of its neighbours come after it"
                            : "only " + asHigh + " of its neighbours have as much"));
        }
    }
}
