package dev.vane.engine.densest;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Density;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.Bits;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.memory.OffHeapArray;
import dev.vane.engine.solver.Accelerator;
import java.math.BigInteger;

/**
 * Shares out the edges of a long and thin graph, where {@link Pseudoflow} would raise the same large trees for each edge that is carried past them.
 * Here every edge has a share of its own, which starts at a half. In turns, all excess is pushed towards the nearest room, and all room towards the
 * nearest excess. Whichever is spread thinly gathers on its way, and so is a good target in the next turn.
 *
 * <p>It has one thread, since the levels of its searches are narrow. Its shares are rounded, and only give the exact method its start.
 */
final class Tide {
    /** A graph is thin if a search meets no level wider than this share of the side of a square, until it has seen an eighth. */
    private static final int THINNESS = 4;

    private static final int PROBED_SHARE = 8;
    private static final int BYTES_PER_VERTEX = 29;
    private static final int DROPPED_SHARE = 16;
    private static final int BATCH = 256;
    private static final int SLOTS_BETWEEN_REPORTS = 1 << 20;

    /** Rising gets an amount around a used edge. For more than that, the next search is cheaper. */
    private static final int MOST_RISE = 6;

    /** After so many reads of each slot, it leaves the rest to the exact method. */
    private static final int MOST_PASSES = 200;

    private static final int UNREACHED = Integer.MAX_VALUE;
    private static final int DROPPED = UNREACHED - 1;
    private static final int NONE = -1;

    private final Subject subject;
    private final Problem problem;
    private final Csr graph;
    private final Contenders contenders;
    private final long scale;

    /** What each slot's vertex holds of its edge, of the weight times the scale. */
    private final LongArray held;

    private final LongArray amounts;
    private final IntArray labels;
    private final IntArray ceilings;
    private final IntArray queue;

    // For each label up to the highest, a list of the vertices that have something to push.
    private final IntArray firsts;
    private final IntArray links;

    private final BitArray chosen;
    private int highest;
    private long slotsRead;

    private Tide(Subject subject, Contenders contenders, long scale, Arena arena) {
        this.subject = subject;
        this.contenders = contenders;
        this.scale = scale;
        problem = subject.problem();
        graph = problem.graph;
        queue = arena.rawInts(graph.vertexCount());
        held = arena.rawLongs(graph.slotCount());
        amounts = arena.rawLongs(graph.vertexCount());
        labels = arena.rawInts(graph.vertexCount());
        ceilings = arena.rawInts(graph.vertexCount());
        links = arena.rawInts(graph.vertexCount());
        firsts = arena.rawInts(graph.vertexCount());
        chosen = arena.rawBits(graph.vertexCount());
    }

    /** Where it pays, which is not on a forest, it raises the bound and replaces the shares. Those must have no trees yet. */
    static void attempt(Subject subject, Shares shares, Contenders contenders, DensityBounds bounds) {
        Problem problem = subject.problem();
        Csr graph = problem.graph;
        // All excess or all room may gather at one vertex.
        double most = (double) contenders.weight() + bounds.lower().value() * (double) contenders.vertices();
        long scale = 2 * (long) (0x1p61 / most);
        long bytes =
                Long.BYTES * graph.slotCount() + (long) BYTES_PER_VERTEX * graph.vertexCount() + Refinement.FIXED_BYTES;
        if (!Accelerator.Kind.TIDE.isEnabled()
                || scale == 0
                || bounds.lower().value() <= 1
                || bytes > problem.job.memory().available()
                || !isThin(problem)) {
            return;
        }
        try (Arena arena = problem.job.newArena()) {
            Tide tide = new Tide(subject, contenders, scale, arena);
            tide.balance(bounds);
            contenders.admitAll();
            problem.endStep(Accelerator.Kind.TIDE.toString());
            new Untangling(shares, scale, tide.amounts).run(tide.held, tide.queue, tide.chosen);
            problem.endStep("untangle");
        }
    }

    private static boolean isThin(Problem problem) {
        Csr graph = problem.graph;
        int widest = (int) Math.sqrt(graph.vertexCount()) / THINNESS;
        int enough = graph.vertexCount() / PROBED_SHARE;
        try (Arena arena = problem.job.newArena()) {
            BitArray seen = arena.bits(graph.vertexCount());
            IntArray queue = arena.rawInts(enough + 1L);
            queue.set(0, problem.pieces.vertexAt(graph.slotCount() / 2));
            seen.set(queue.get(0));
            int count = 1;
            for (int place = 0, levelEnd = 1; place < count && count - levelEnd <= widest; place++) {
                levelEnd = place == levelEnd ? count : levelEnd;
                int vertex = queue.get(place);
                problem.trace.read(Math.min(widest, graph.degree(vertex)));
                for (long slot = graph.begin(vertex); slot < graph.end(vertex) && count - levelEnd <= widest; slot++) {
                    if (count >= enough) {
                        return true;
                    } else if (!seen.get(graph.neighbour(slot))) {
                        seen.set(graph.neighbour(slot));
                        queue.set(count++, graph.neighbour(slot));
                    }
                }
            }
            return false;
        }
    }

    /** Newton's method, as in {@link Refinement}. It does not finish a test once excess is confined to a clearly smaller set. */
    private void balance(DensityBounds bounds) {
        problem.forEach(contenders.members, vertex -> {
            for (long slot = graph.begin(vertex); slot != graph.end(vertex); slot++) {
                held.set(slot, whole(slot) / 2);
            }
        });
        problem.job.progress().phase("balancing fractions", MOST_PASSES * graph.slotCount());
        long most = problem.trace.slotsRead() + MOST_PASSES * graph.slotCount();
        test(bounds.lower());
        for (int kept = graph.vertexCount(); problem.trace.slotsRead() < most; ) {
            int reached = search(Shares.ROOM);
            if (highest == NONE || reached < kept - kept / DROPPED_SHARE) {
                kept = reached;
                if (dropUnreached().exceeds(bounds.lower())) {
                    bounds.raise(contenders.weight(), contenders.vertices());
                    test(bounds.lower());
                    continue;
                } else if (highest == NONE) {
                    return;
                }
            }
            push(Shares.ROOM);
            search(Shares.EXCESS);
            push(Shares.EXCESS);
        }
    }

    private Density dropUnreached() {
        problem.select(contenders.members, vertex -> labels.get(vertex) != UNREACHED, chosen);
        problem.forEach(contenders.members, vertex -> labels.set(vertex, Math.min(DROPPED, labels.get(vertex))));
        return contenders.keepOnly(chosen);
    }

    private long whole(long slot) {
        return graph.weight(slot) * scale;
    }

    private void test(Density density) {
        long capacity = BigInteger.valueOf(density.numerator())
                        .multiply(BigInteger.valueOf(scale))
                        .divide(BigInteger.valueOf(density.denominator()))
                        .longValueExact()
                + 1;
        problem.forEach(contenders.members, vertex -> {
            long amount = subject.hiddenIn(vertex) * (scale - capacity) - capacity;
            for (long slot = graph.begin(vertex); slot != graph.end(vertex); slot++) {
                amount += held.get(slot);
            }
            amounts.set(vertex, amount);
        });
    }

    /** How much of this sign can leave by the slot. */
    private long open(long slot, int sign) {
        return (whole(slot) & sign >> 1) + sign * held.get(slot);
    }

    /** Labels the contenders with their distance from the other sign, and lists those with this one. Returns how many it has reached. */
    private int search(int sign) {
        long targets = problem.sumWords((worker, first, count) -> markTargets(first, sign));
        int count = 0;
        for (long vertex = 0; count < targets; vertex++) {
            vertex = chosen.nextSet(vertex, chosen.length());
            queue.set(count++, (int) vertex);
        }
        highest = NONE;
        for (int from = 0, to; from < count; from = to) {
            to = from + Math.min(BATCH, count - from);
            count = visit(from, to, sign, count);
            reportSometimes();
        }
        report();
        return count;
    }

    private long markTargets(int first, int sign) {
        long targets = 0;
        for (long bits = contenders.members.word(first >>> 6); bits != 0; bits = Bits.rest(bits)) {
            int vertex = first + Bits.first(bits);
            long isTarget = Bits.maskIfBelow(sign * amounts.get(vertex), 0);
            labels.set(vertex, UNREACHED & ~(int) isTarget);
            targets |= Bits.firstIf(isTarget, bits);
        }
        chosen.setWord(first >>> 6, targets);
        return Long.bitCount(targets);
    }

    private int visit(int from, int to, int sign, int queued) {
        long fetched = 0;
        for (int place = from; place != to; place++) {
            int vertex = queue.get(place);
            ceilings.set(vertex, Math.min(graph.vertexCount() - MOST_RISE, labels.get(vertex)) + MOST_RISE);
            fetched += amounts.get(vertex) + held.get(Math.min(graph.begin(vertex), held.length() - 1));
        }
        OffHeapArray.use(fetched);
        int count = queued;
        for (int place = from; place != to; place++) {
            int vertex = queue.get(place);
            if (sign * amounts.get(vertex) > 0) {
                enlist(vertex);
            }
            count = spread(vertex, -sign, count);
        }
        return count;
    }

    private int spread(int vertex, int sign, int queued) {
        int count = queued;
        int label = labels.get(vertex) + 1;
        long begin = graph.begin(vertex);
        long end = graph.end(vertex);
        for (long slot = begin; slot != end; slot++) {
            int other = graph.neighbour(slot);
            if (labels.get(other) == UNREACHED && open(slot, sign) > 0) {
                labels.set(other, label);
                queue.set(count++, other);
            }
        }
        slotsRead += end - begin;
        return count;
    }

    private void enlist(int vertex) {
        int label = labels.get(vertex);
        while (highest < label) {
            firsts.set(++highest, NONE);
        }
        links.set(vertex, firsts.get(label));
        firsts.set(label, vertex);
    }

    /** The highest label goes first, so that amounts join and share the rest of their way. */
    private void push(int sign) {
        while (highest != NONE) {
            int vertex = firsts.get(highest);
            if (vertex == NONE) {
                highest--;
            } else {
                firsts.set(highest, links.get(vertex));
                discharge(vertex, sign);
                reportSometimes();
            }
        }
        report();
    }

    private void discharge(int vertex, int sign) {
        long begin = graph.begin(vertex);
        long end = graph.end(vertex);
        long left = sign * amounts.get(vertex);
        for (int label = labels.get(vertex); ; labels.set(vertex, label)) {
            int lowest = DROPPED;
            long slot = begin;
            for (; slot != end && left > 0; slot++) {
                int other = graph.neighbour(slot);
                long moved = Math.min(left, open(slot, sign));
                if (moved > 0 && labels.get(other) < label) {
                    move(vertex, slot, other, sign, moved);
                    left -= moved;
                } else if (moved > 0 && other != vertex) {
                    lowest = Math.min(lowest, labels.get(other));
                }
            }
            slotsRead += slot - begin;
            if (left == 0 || lowest >= ceilings.get(vertex) - 1) {
                break;
            }
            label = lowest + 1;
        }
        amounts.set(vertex, sign * left);
    }

    private void move(int vertex, long slot, int other, int sign, long moved) {
        // The copies of an edge pair up in their order.
        long back = subject.slot(other, vertex) + (graph.isMultigraph() ? slot - subject.slot(vertex, other) : 0);
        held.set(slot, held.get(slot) - sign * moved);
        held.set(Problem.below(back, held.length()), whole(slot) - held.get(slot));
        long before = sign * amounts.get(other);
        amounts.set(other, sign * (before + moved));
        if (before <= 0 && before + moved > 0) {
            enlist(other);
        }
    }

    private void reportSometimes() {
        if (slotsRead > SLOTS_BETWEEN_REPORTS) {
            report();
        }
    }

    private void report() {
        problem.trace.read(slotsRead);
        problem.job.progress().advance(slotsRead);
        problem.job.workers().stopSignal().check();
        slotsRead = 0;
    }
}
