package dev.vane.engine.verify;

import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import org.jspecify.annotations.Nullable;

/**
 * For each {@link Arc}, looks up the slot in which the higher end names the lower one back, and checks that exactly one
 * of the two is a tail. The binary searches of a batch advance in step, so their cache misses overlap.
 */
final class PairCheck {
    private static final int BATCH = 64;
    private static final int STRETCH = 4096;
    private static final int SLOTS_PER_CACHE_LINE = 16;

    private final Csr graph;
    private final @Nullable BitArray tails;
    private final @Nullable BitArray members;
    private final Findings findings;

    private final long[] arcs = new long[BATCH];
    private final long[] partner = new long[BATCH];
    private final int[] width = new int[BATCH];
    private final int[] searching = new int[BATCH];
    private long pairs;
    private long inside;

    PairCheck(Csr graph, @Nullable BitArray tails, @Nullable BitArray members, Findings findings) {
        this.graph = graph;
        this.tails = tails;
        this.members = members;
        this.findings = findings;
    }

    /** The number of arcs that have passed. */
    long pairs() {
        return pairs;
    }

    /** The number of those with both ends among the members. */
    long inside() {
        return inside;
    }

    /** Reads these vertices' lists in file order, which disks and caches serve faster than the searches' order. */
    void preload(int first, int end) {
        long last = graph.begin(end);
        for (long slot = graph.begin(first); slot < last; slot += SLOTS_PER_CACHE_LINE) {
            width[0] ^= graph.neighbour(slot);
        }
    }

    void check(LongArray source, long from, long to) {
        for (long start = from; start < to; start += BATCH) {
            int size = (int) Math.min(BATCH, to - start);
            for (int index = 0; index < size; index++) {
                arcs[index] = source.get(start + index);
            }
            checkBatch(size);
        }
    }

    /**
     * For all arcs into the vertices from {@code first} on. They come nearly in the order of the lists, so the k-th arc
     * of a vertex is tried against its k-th slot before any search. {@code seen} holds a zero for each vertex.
     */
    void checkInOrder(LongArray source, long from, long to, int first, IntArray seen) {
        for (long next = from; next < to; ) {
            int size = 0;
            for (long end = Math.min(to, next + STRETCH); next < end && size < BATCH; next++) {
                long arc = source.get(next);
                arcs[size] = arc;
                size += isNextInList(arc, first, seen) ? 0 : 1;
            }
            checkBatch(size);
        }
    }

    private boolean isNextInList(long arc, int first, IntArray seen) {
        int higher = Arc.higher(arc);
        int place = seen.get(higher - first);
        seen.set(higher - first, place + 1);
        long slot = graph.begin(higher) + place;
        if (slot >= graph.end(higher) || graph.neighbour(slot) != Arc.lower(arc)) {
            return false;
        }
        count(arc, slot);
        return true;
    }

    void check(long arc) {
        arcs[0] = arc;
        checkBatch(1);
    }

    private void checkBatch(int size) {
        startSearches(size);
        for (int open = size; open > 0; ) {
            open = halveSearches(open);
        }
        for (int index = 0; index < size; index++) {
            if (graph.neighbour(partner[index]) != Arc.lower(arcs[index])) {
                throw oneSided(arcs[index]);
            }
            count(arcs[index], partner[index]);
        }
    }

    private void startSearches(int size) {
        for (int index = 0; index < size; index++) {
            int higher = Arc.higher(arcs[index]);
            partner[index] = graph.begin(higher);
            width[index] = graph.degree(higher);
            searching[index] = index;
            if (width[index] == 0) {
                throw oneSided(arcs[index]);
            }
        }
    }

    /** Returns how many searches are not yet down to one slot. A branch on the loaded value would stall the batch. */
    private int halveSearches(int open) {
        int kept = 0;
        for (int position = 0; position < open; position++) {
            int index = searching[position];
            int half = width[index] >>> 1;
            int rest = width[index] - half;
            int overshot = (Arc.lower(arcs[index]) - graph.neighbour(partner[index] + half)) >> 31;
            partner[index] += half & ~overshot;
            width[index] = rest;
            searching[kept] = index;
            kept += (1 - rest) >>> 31;
        }
        return kept;
    }

    /** Counts an arc whose partner is in this slot. */
    private void count(long arc, long slot) {
        if (graph.isMultigraph()) {
            countCopies(arc);
            return;
        }
        if (tails != null && tails.bit(slot) == Arc.tailBit(arc)) {
            throw findings.wrong(edge(arc) + (tails.get(slot) ? " goes both ways" : " has no direction"));
        }
        inside += members == null ? 0 : Arc.memberBit(arc) & members.bit(Arc.higher(arc));
        pairs++;
    }

    private void countCopies(long arc) {
        Copies up = Copies.of(graph, Arc.lower(arc), Arc.higher(arc));
        Copies down = Copies.of(graph, Arc.higher(arc), Arc.lower(arc));
        if (up.slots() != down.slots()) {
            throw findings.malformed(
                    edge(arc) + " occurs " + up.slots() + " times at one end and " + down.slots() + " at the other");
        } else if (tails != null && up.taken(tails) + down.taken(tails) != up.slots()) {
            throw findings.wrong(edge(arc) + " occurs " + up.slots() + " times, but its ends take " + up.taken(tails)
                    + " and " + down.taken(tails));
        }
        inside += members == null ? 0 : up.slots() * (Arc.memberBit(arc) & members.bit(Arc.higher(arc)));
        pairs += up.slots();
    }

    void checkLoops(int vertex) {
        Copies own = Copies.of(graph, vertex, vertex);
        long loops = own.slots() / 2;
        if (own.slots() % 2 != 0) {
            throw findings.malformed("a loop of vertex " + findings.name(vertex) + " has only one slot");
        } else if (tails != null && own.taken(tails) != loops) {
            throw findings.wrong(
                    "vertex " + findings.name(vertex) + " has " + loops + " loops, but takes " + own.taken(tails));
        }
        inside += members == null ? 0 : loops * members.bit(vertex);
        pairs += loops;
    }

    private JobException oneSided(long arc) {
        return findings.malformed(edge(arc) + " is in the list of only one of its ends");
    }

    private String edge(long arc) {
        return "the edge between " + findings.name(Arc.lower(arc)) + " and " + findings.name(Arc.higher(arc));
    }
}
