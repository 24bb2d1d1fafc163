package dev.vane.engine.verify;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.DensestSubgraph;
import dev.vane.engine.graph.Density;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Progress;

/**
 * Checks the proof of a {@link DensestSubgraph} whose directions and counts hold.
 *
 * <p>If no vertex gets more than the density, no set is denser. In a set that is as dense, every vertex is <em>full</em>
 * and has no share of an edge that leaves it. So a vertex is in no such set if it is not full, or has a share of an edge to
 * a vertex that is in none. That must follow for all but the members.
 */
final class ShareCheck {
    private static final int GRAIN = 1 << 14;

    private final Csr graph;
    private final DensestSubgraph claimed;
    private final Findings findings;
    private final Job job;
    private final LongArray received;

    /** The full vertices that are not yet known to be in no densest set. */
    private final BitArray suspects;

    ShareCheck(Csr graph, DensestSubgraph claimed, Findings findings, Job job, Arena arena) {
        this.graph = graph;
        this.claimed = claimed;
        this.findings = findings;
        this.job = job;
        received = arena.longs(graph.vertexCount());
        suspects = arena.bits(graph.vertexCount());
    }

    static long bytesFor(Csr graph) {
        return (long) Long.BYTES * graph.vertexCount() + BitArray.bytesFor(graph.vertexCount());
    }

    void run() {
        Density density = claimed.density();
        if (claimed.units() == 0 || claimed.units() % density.denominator() != 0) {
            throw findings.wrong("the density is no whole number of an edge's " + claimed.units() + " units");
        } else if (graph.edgeCount() == 0) {
            findings.requireClaim(
                    "the size of the set, in a graph without edges,",
                    0,
                    claimed.set().vertices());
            return;
        }
        job.progress().phase("checking shares", Progress.UNKNOWN);
        job.workers().forRanges(claimed.splitCount(), GRAIN, (worker, from, to) -> addSplits(from, to));
        long capacity = density.numerator() * (claimed.units() / density.denominator());
        job.workers()
                .forRanges(
                        graph.vertexCount(), GRAIN, (worker, from, to) -> checkLoads((int) from, (int) to, capacity));
        checkThatNoneIsLeftOut();
    }

    private int field(long split, int index) {
        return claimed.splits().get(split * DensestSubgraph.INTS_PER_SPLIT + index);
    }

    private long edgeOf(long split) {
        return (long) field(split, 0) << Integer.SIZE | field(split, 1);
    }

    private void addSplits(long from, long to) {
        for (long split = from; split < to; split++) {
            int tail = field(split, 0);
            int head = field(split, 1);
            int units = field(split, 2);
            if (tail < 0 || tail >= graph.vertexCount() || !leads(tail, head)) {
                throw findings.wrong("split " + split + " is not that of an edge from its tail to its head");
            } else if (units <= 0 || units >= claimed.units() || (split > 0 && edgeOf(split - 1) >= edgeOf(split))) {
                throw findings.wrong("split " + split + " is out of order, or gives an end nothing");
            }
            received.getAndAdd(tail, -units);
            received.getAndAdd(head, units);
        }
    }

    private boolean leads(int tail, int head) {
        graph.approach(graph.begin(tail));
        return head != tail && Copies.of(graph, tail, head).taken(claimed.tails()) > 0;
    }

    private boolean isSplit(int tail, int head) {
        long edge = (long) tail << Integer.SIZE | head;
        long low = 0;
        for (long high = claimed.splitCount(); low < high; ) {
            long middle = (low + high) / 2;
            if (edgeOf(middle) < edge) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low < claimed.splitCount() && edgeOf(low) == edge;
    }

    private void checkLoads(int from, int to, long capacity) {
        for (int vertex = from; vertex < to; vertex++) {
            long load = claimed.tails().count(graph.begin(vertex), graph.end(vertex)) * claimed.units()
                    + received.get(vertex);
            if (load > capacity) {
                throw findings.wrong("vertex " + findings.name(vertex) + " gets " + load
                        + " units, but the density allows " + capacity);
            } else if (load == capacity) {
                suspects.set(vertex);
            }
        }
    }

    private void checkThatNoneIsLeftOut() {
        // The loads are no longer needed, and their array serves as a stack.
        LongArray cleared = received;
        long waiting = 0;
        for (int vertex = nextOutsider(0); vertex < graph.vertexCount(); vertex = nextOutsider(vertex + 1L)) {
            graph.approach(graph.begin(vertex));
            if (sharesAnEdgeWithACleared(vertex)) {
                suspects.unset(vertex);
                cleared.set(waiting++, vertex);
            }
        }
        while (waiting > 0) {
            int vertex = (int) cleared.get(--waiting);
            job.workers().stopSignal().check();
            for (long slot = graph.begin(vertex); slot < graph.end(vertex); slot++) {
                int other = graph.neighbour(slot);
                if (suspects.get(other) && (!claimed.tails().get(slot) || isSplit(vertex, other))) {
                    suspects.unset(other);
                    cleared.set(waiting++, other);
                }
            }
        }
        int leftOut = nextOutsider(0);
        if (leftOut < graph.vertexCount()) {
            throw findings.wrong(
                    "the set is not the largest of its density: it lacks vertex " + findings.name(leftOut));
        }
    }

    private int nextOutsider(long from) {
        long vertex = suspects.nextSet(from, graph.vertexCount());
        while (vertex < graph.vertexCount() && claimed.set().members().get(vertex)) {
            vertex = suspects.nextSet(vertex + 1, graph.vertexCount());
        }
        return (int) vertex;
    }

    private boolean sharesAnEdgeWithACleared(int vertex) {
        for (long slot = graph.begin(vertex); slot < graph.end(vertex); slot++) {
            int other = graph.neighbour(slot);
            if (!suspects.get(other) && (claimed.tails().get(slot) || isSplit(other, vertex))) {
                return true;
            }
        }
        return false;
    }
}
