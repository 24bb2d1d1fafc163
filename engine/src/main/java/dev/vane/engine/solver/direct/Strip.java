package dev.vane.engine.solver.direct;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.kernel.Mail;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.memory.Bits;

/**
 * Directs the edges of one range of ids, which is one thread's share of a block of the {@link Greedy} pass. Edges to
 * the block's other ranges go by {@link Prices}, since those are being worked on at the same time. Then each vertex in
 * turn decides its edges to later vertices.
 */
final class Strip {
    private static final int VERTICES_PER_STEP = 32;
    private static final int VERTICES_PER_REPORT = 1 << 12;
    private static final int GRADES = 64;
    private static final int LONGEST_FETCH = 1024;

    /** The states of so many vertices ahead stay in the cache. */
    private static final int NEAR = 1 << 15;

    private static final int SKIPPED_STEPS = 7;

    private final Problem problem;
    private final Csr graph;
    private final Needs needs;
    private final Prices prices;
    private final int bound;

    /** Needs differ by about the root of the bound, and are graded that coarsely. */
    private final int gradeShift;

    private final long[] slotsByGrade = new long[GRADES];
    private final int[] far = new int[LONGEST_FETCH];
    private int first;
    private int end;
    private int blockEnd;
    private int stepsToSkip;
    private long slotsRead;

    Strip(Problem problem, Needs needs, Prices prices) {
        this.problem = problem;
        this.needs = needs;
        this.prices = prices;
        graph = problem.graph;
        bound = problem.bound.value();
        gradeShift = Math.max(0, (Integer.SIZE - Integer.numberOfLeadingZeros(bound)) / 2 - 2);
    }

    /** Directs the strip {@code [from, to)} of the block {@code [blockFrom, blockTo)}. */
    void run(int blockFrom, int from, int to, int blockTo, Mail.Sender sender) {
        first = from;
        end = to;
        blockEnd = blockTo;
        needs.take(from, to);
        for (int vertex = from, stop; vertex < to && (from > blockFrom || to < blockTo); vertex = stop) {
            stop = reportAt(vertex);
            decideAcrossStrips(vertex, stop);
        }
        for (int vertex = from, stop; vertex < to; vertex = stop) {
            stop = reportAt(vertex);
            for (int step = vertex, next; step < stop; step = next) {
                next = step + Math.min(VERTICES_PER_STEP, stop - step);
                fetchNeeds(step, next);
                direct(step, next, sender);
            }
            problem.job.progress().advance(stop - vertex);
        }
        finish();
    }

    /** For a vertex with more edges than the mail holds. No other thread may be at work. */
    void runAlone(int vertex, Mail.Sender unused) {
        first = vertex;
        end = blockEnd = graph.vertexCount();
        needs.take(vertex, end);
        graph.readWhole(graph.begin(vertex), graph.end(vertex));
        direct(vertex, vertex + 1, unused);
        problem.job.progress().advance(1);
        finish();
    }

    private void finish() {
        needs.flush();
        problem.trace.read(slotsRead);
        slotsRead = 0;
    }

    /** Returns the vertex at which to report again. */
    private int reportAt(int vertex) {
        problem.job.workers().stopSignal().check();
        if (first > 0 == blockEnd < graph.vertexCount() && (first > 0 || end == blockEnd)) {
            // Strips that lie far apart are left to the system, which reads ahead of each.
            graph.approach(graph.begin(vertex));
        }
        int next = vertex + Math.min(VERTICES_PER_REPORT, end - vertex);
        graph.readWhole(graph.begin(vertex), graph.begin(next));
        return next;
    }

    private void decideAcrossStrips(int from, int to) {
        for (int vertex = from; vertex != to; vertex++) {
            long cursor = needs.cursor(vertex);
            long stop = graph.end(vertex);
            if (cursor < stop && graph.neighbour(cursor) < blockEnd) {
                long inside = slotFrom(first, cursor, stop);
                long change = decideByPrices(vertex, cursor, inside);
                if (end < blockEnd && graph.neighbour(stop - 1) >= end) {
                    long beyond = slotFrom(end, inside, stop);
                    change += decideByPrices(vertex, beyond, slotFrom(blockEnd, beyond, stop));
                }
                needs.add(vertex, change, inside - cursor);
            }
        }
    }

    /** The first slot in {@code [from, to)} whose neighbour is at least this, or {@code to}. */
    private long slotFrom(int neighbour, long from, long to) {
        long slot = from;
        while (slot != to && graph.neighbour(slot) < neighbour) {
            slot++;
        }
        return slot;
    }

    /** Returns the change of the need. */
    private long decideByPrices(int vertex, long from, long to) {
        long declinedCount = 0;
        for (long slot = from, stop; slot < to; slot = stop) {
            stop = Math.min(to, (slot | 63) + 1);
            long declined = prices.declined(vertex, slot, (int) (stop - slot));
            needs.owned.clear(slot, declined);
            declinedCount += Long.bitCount(declined);
        }
        slotsRead += to - from;
        return to - from - 2 * declinedCount;
    }

    /** Lets the cache misses of several vertices overlap. Where neighbours are near, it seldom looks. */
    private void fetchNeeds(int from, int to) {
        if (stepsToSkip > 0) {
            stepsToSkip--;
            return;
        }
        int count = 0;
        long nearEnd = (long) to + NEAR;
        for (long slot = graph.begin(from), stop = Math.min(graph.begin(to), slot + LONGEST_FETCH);
                slot < stop;
                slot++) {
            int neighbour = graph.neighbour(slot);
            far[count] = neighbour;
            count += (int) Bits.oneIfBelow(nearEnd, neighbour);
        }
        needs.fetch(far, count);
        stepsToSkip = 4 * count < to - from ? SKIPPED_STEPS : 0;
    }

    private void direct(int from, int to, Mail.Sender sender) {
        for (int vertex = from; vertex != to; vertex++) {
            long stop = graph.end(vertex);
            long cursor = needs.cursor(vertex) + 2L * graph.loopsAt(vertex);
            if (cursor > stop || (cursor < stop && graph.neighbour(cursor) <= vertex)) {
                throw Problem.malformedGraph();
            }
            if (cursor < stop) {
                long inside = graph.neighbour(stop - 1) < end ? stop : slotFrom(end, cursor, stop);
                directList(vertex, cursor, inside, slotFrom(blockEnd, inside, stop), stop, sender);
            }
        }
    }

    /** The slots in {@code [inside, later)} are decided already. A long list shares the room out among its windows. */
    private void directList(int vertex, long from, long inside, long later, long to, Mail.Sender sender) {
        long undecided = to - from - (later - inside);
        long room = bound - (needs.of(vertex) - undecided) / 2;
        // The other end's slot changes too.
        slotsRead += 2 * undecided;
        for (long slot = from; slot < to; slot += Long.SIZE) {
            long near = below(inside - slot);
            long distant = below(to - slot) & ~below(later - slot);
            long all = near | distant;
            int count = Long.bitCount(all);
            long quota = count == undecided ? room : room * count / undecided;
            long taken = quota >= count ? all : quota <= 0 ? 0 : neediest(slot, all, (int) quota);
            room -= quota;
            undecided -= count;
            if (near != 0) {
                tellNear(slot, near, taken);
            }
            if (distant != 0) {
                tellDistant(slot, distant, taken, sender);
            }
            long declined = all & ~taken;
            needs.owned.clear(slot, declined);
            if ((slot & 63) + Math.min(Long.SIZE, to - slot) > Long.SIZE) {
                needs.owned.clear((slot | 63) + 1, declined >>> -slot);
            }
        }
    }

    /** So many of the lowest bits, for any number. */
    private static long below(long count) {
        return (~(-1L << count) | Bits.maskIfBelow(63, count)) & Bits.maskIfBelow(0, count);
    }

    private void tellNear(long from, long slots, long taken) {
        for (int index = 0, count = Long.bitCount(slots); index != count; index++) {
            needs.tell(graph.neighbour(from + index), taken >>> index & 1);
        }
        needs.flushIfFull();
    }

    private void tellDistant(long from, long slots, long taken, Mail.Sender sender) {
        for (long bits = slots; bits != 0; bits = Bits.rest(bits)) {
            int index = Bits.first(bits);
            sender.send(Mail.letter(graph.neighbour(from + index), (int) (taken >>> index) & 1));
        }
    }

    /** Picks {@code quota} of the slots, as bits. The neediest get the lowest grades. */
    private long neediest(long from, long candidates, int quota) {
        long grades = 0;
        int middle = 2 * bound + ((GRADES / 2) << gradeShift);
        for (long bits = candidates; bits != 0; bits = Bits.rest(bits)) {
            int need = needs.of(graph.neighbour(from + Bits.first(bits)));
            int grade = Math.max(0, Math.min(GRADES - 1, (middle - need) >> gradeShift));
            slotsByGrade[grade & (GRADES - 1)] |= bits & -bits;
            grades |= 1L << grade;
        }
        long taken = 0;
        long last = 0;
        int left = quota;
        int fromLast = 0;
        for (; grades != 0; grades = Bits.rest(grades)) {
            int grade = Bits.first(grades) & (GRADES - 1);
            long slots = slotsByGrade[grade];
            slotsByGrade[grade] = 0;
            int after = left - Long.bitCount(slots);
            int splits = Bits.maskIfBelow(after, 0) & ~Bits.maskIfBelow(left, 0);
            taken |= slots & ~Bits.maskIfBelow(after, 0);
            last |= slots & splits;
            fromLast |= left & splits;
            left = after;
        }
        long rest = last;
        for (; fromLast != 0; fromLast--) {
            rest = Bits.rest(rest);
        }
        return taken | (last ^ rest);
    }
}
