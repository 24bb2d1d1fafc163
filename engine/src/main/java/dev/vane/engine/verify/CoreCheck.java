package dev.vane.engine.verify;

import dev.vane.engine.graph.CoreNumbers;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.run.Job;

/**
 * Checks core numbers by their order. If each vertex has as many neighbours with a number as high as its own, then none is
 * too high. If the numbers ascend and no vertex has more later neighbours than its number, then none is too low: the first
 * vertex of any subgraph has all its neighbours there after it. With weights, each neighbour counts as much as its edge.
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
        } else if (place > 0 && numberOf(vertex) < numberOf(claimed.order().get(place - 1))) {
            throw findings.wrong("vertex " + findings.name(vertex) + " follows one with a higher number");
        }
    }

    private long numberOf(int vertex) {
        return claimed.valueOf(claimed.numbers().get(vertex));
    }

    private void checkNeighbours(int vertex) {
        long number = numberOf(vertex);
        int place = places.get(vertex);
        // A loop counts once for both, and below twice for the second.
        long later = graph.hasLoops() ? Copies.of(graph, vertex, vertex).slots() / 2 : 0;
        long asHigh = -later;
        for (long slot = graph.begin(vertex), end = graph.end(vertex); slot < end; slot++) {
            int other = graph.neighbour(slot);
            later += places.get(other) > place ? graph.weight(slot) : 0;
            asHigh += numberOf(other) >= number ? graph.weight(slot) : 0;
        }
        if (asHigh < number || later > number) {
            throw findings.wrong("vertex " + findings.name(vertex) + " has the number " + number + ", but "
                    + (later > number
                            ? later + " of its neighbours come after it"
                            : "only " + asHigh + " of its neighbours have as much")
                    + (graph.isWeighted() ? ", all in units of weight" : ""));
        }
    }
}
