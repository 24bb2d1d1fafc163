package dev.vane.engine.verify;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.run.Job;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Checks that an orientation is balanced, by three facts. Each vertex of layer k has k or k - 1 out-edges. No edge points to a
 * lower layer. Each vertex is reached, within its layer, from a <em>full</em> one with k out-edges.
 *
 * <p>By the first two, no path ends at a vertex with two out-edges less than its start, so turning none improves the balance. By
 * the third, each layer is as high as it may be called.
 */
final class LayerCheck {
    private static final int GRAIN = 1 << 12;

    private final Csr graph;
    private final BitArray tails;
    private final IntArray layers;
    private final Findings findings;
    private final Job job;
    private final BitArray reached;

    /** The reached vertices that are not full. */
    private final IntArray queue;

    private final AtomicLong queued = new AtomicLong();

    LayerCheck(Csr graph, BitArray tails, IntArray layers, Findings findings, Job job, Arena arena) {
        this.graph = graph;
        this.tails = tails;
        this.layers = layers;
        this.findings = findings;
        this.job = job;
        reached = arena.bits(graph.vertexCount());
        queue = arena.rawInts(graph.vertexCount());
    }

    static long bytesFor(Csr graph) {
        return BitArray.bytesFor(graph.vertexCount()) + (long) Integer.BYTES * graph.vertexCount();
    }

    void run() {
        job.progress().phase("checking layers", graph.vertexCount());
        job.workers().forRanges(graph.vertexCount(), GRAIN, (worker, from, to) -> {
            for (int vertex = (int) from; vertex < to; vertex++) {
                checkOutDegree(vertex);
            }
        });
        job.workers().forRanges(graph.vertexCount(), GRAIN, (worker, from, to) -> {
            graph.approach(graph.begin((int) from));
            for (int vertex = (int) from; vertex < to; vertex++) {
                if (outDegree(vertex) == layers.get(vertex)) {
                    checkHeads(vertex);
                }
            }
            job.progress().advance(to - from);
        });
        for (long done = 0, end; done < (end = queued.get()); done = end) {
            long first = done;
            job.workers().forRanges(end - first, GRAIN, (worker, from, to) -> {
                for (long place = first + from; place < first + to; place++) {
                    checkHeads(queue.get(place));
                }
            });
        }
        if (reached.count(0, graph.vertexCount()) < graph.vertexCount()) {
            int vertex = 0;
            while (reached.get(vertex)) {
                vertex++;
            }
            throw findings.wrong(
                    describe(vertex) + " is not reached from a vertex of that layer with as many out-edges");
        }
    }

    private long outDegree(int vertex) {
        return tails.count(graph.begin(vertex), graph.end(vertex));
    }

    /** Its thread is the only one at this word of the set. */
    private void checkOutDegree(int vertex) {
        long outDegree = outDegree(vertex);
        if (outDegree == layers.get(vertex)) {
            reached.set(vertex);
        } else if (outDegree + 1 != layers.get(vertex)) {
            throw findings.wrong(describe(vertex) + " has " + outDegree + " out-edges");
        }
    }

    private void checkHeads(int vertex) {
        int layer = layers.get(vertex);
        long end = graph.end(vertex);
        for (long slot = tails.nextSet(graph.begin(vertex), end); slot < end; slot = tails.nextSet(slot + 1, end)) {
            int head = graph.neighbour(slot);
            if (layers.get(head) < layer) {
                throw findings.wrong("an edge points down from " + describe(vertex) + " to " + describe(head));
            } else if (!reached.get(head) && layers.get(head) == layer && reached.setAtomically(head)) {
                queue.set(queued.getAndIncrement(), head);
            }
        }
    }

    private String describe(int vertex) {
        return "vertex " + findings.name(vertex) + " of layer " + layers.get(vertex);
    }
}
