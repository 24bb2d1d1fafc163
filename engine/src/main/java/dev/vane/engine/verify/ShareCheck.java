package dev.vane.engine.verify;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.DensestSubgraph;
import dev.vane.engine.graph.Density;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Progress;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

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
    /** The vertices of earlier blocks. */
    private final BitArray removed;

    private final LongArray received;
    private final @Nullable LongArray receivedWholes;

    /** The full vertices that are not yet known to be in no densest set. */
    private final BitArray suspects;

    ShareCheck(Csr graph, DensestSubgraph claimed, BitArray removed, Findings findings, Job job, Arena arena) {
        this.graph = graph;
        this.claimed = claimed;
        this.findings = findings;
        this.job = job;
        this.removed = removed;
        received = arena.longs(graph.vertexCount());
        receivedWholes = graph.isWeighted() ? arena.longs(graph.vertexCount()) : null;
        suspects = arena.bits(graph.vertexCount());
    }

    static long bytesFor(Csr graph) {
        return (graph.isWeighted() ? 2L : 1L) * Long.BYTES * graph.vertexCount()
                + 2 * BitArray.bytesFor(graph.vertexCount());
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
        job.workers()
                .forRanges(graph.vertexCount(), GRAIN, (worker, from, to) -> checkLoads((int) from, (int) to, density));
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
            }
            long whole = claimed.wholes() == null ? 0 : claimed.wholes().get(split);
            if ((units | whole) <= 0
                    || units >= claimed.units()
                    || whole >= graph.weight(Copies.of(graph, tail, head).from())
                    || (split > 0 && edgeOf(split - 1) >= edgeOf(split))) {
                throw findings.wrong("split " + split + " is out of order, or gives an end nothing");
            } else if (receivedWholes != null) {
                receivedWholes.getAndAdd(tail, -whole);
                receivedWholes.getAndAdd(head, whole);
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

    /** Whole edges and the units beyond them are counted apart, so that no product overflows. */
    private void checkLoads(int from, int to, Density density) {
        long allowedWholes = density.numerator() / density.denominator();
        long allowedUnits = density.numerator() % density.denominator() * (claimed.units() / density.denominator());
        graph.approach(graph.begin(from));
        for (int vertex = from; vertex < to; vertex++) {
            long wholes = wholesOf(vertex) + Math.floorDiv(received.get(vertex), claimed.units());
            long units = Math.floorMod(received.get(vertex), claimed.units());
            int order = removed.get(vertex)
                    ? -1
                    : wholes != allowedWholes ? Long.compare(wholes, allowedWholes) : Long.compare(units, allowedUnits);
            if (order > 0) {
                throw findings.wrong("vertex " + findings.name(vertex) + " gets " + inUnits(wholes, units)
                        + " units, but the density allows " + inUnits(allowedWholes, allowedUnits));
            } else if (order == 0) {
                suspects.set(vertex);
            }
        }
    }

    private long wholesOf(int vertex) {
        if (receivedWholes == null) {
            return claimed.tails().count(graph.begin(vertex), graph.end(vertex));
        }
        long sum = receivedWholes.get(vertex);
        for (long slot = graph.begin(vertex), end = graph.end(vertex); slot < end; slot++) {
            sum += graph.weight(slot) * claimed.tails().bit(slot);
        }
        return sum;
    }

    private BigInteger inUnits(long wholes, long units) {
        return BigInteger.valueOf(wholes)
                .multiply(BigInteger.valueOf(claimed.units()))
                .add(BigInteger.valueOf(units));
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
