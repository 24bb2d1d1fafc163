package dev.vane.engine.solver.direct;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.memory.OffHeapArray;
import dev.vane.engine.solver.problem.OwnedBits;
import dev.vane.engine.solver.problem.Problem;

/**
 * One thread's range of vertices in the {@link Greedy} pass.
 *
 * <p>A vertex's <em>need</em> is twice its load plus its undecided edges. Lists are sorted and their vertices take turns
 * in that order, so a cursor for each vertex gives the opposite slot of an edge without a search.
 */
final class Strip {
    /** A state has the need in its high half, and in its low one the cursor, counted from the strip's first slot. */
    private static final long CURSOR_MASK = 0xFFFF_FFFFL;

    private static final int PENDING = 256;
    private static final int GRADES = 64;
    private static final int LONGEST_FETCH = 1024;

    /** The states of so many vertices ahead stay in the cache. */
    private static final int NEAR = 1 << 15;

    private static final int SKIPPED_BATCHES = 7;

    private final Problem problem;
    private final Csr graph;
    private final LongArray states;
    private final Prices prices;
    private final OwnedBits owned;
    private final int first;
    private final int end;
    private final long firstSlot;
    private final int bound;

    /** Needs differ by about the root of the bound, and are graded that coarsely. */
    private final int gradeShift;

    private final long[] slotsByGrade = new long[GRADES];

    /** Cursors at bits to clear. Done together, their cache misses overlap. */
    private final int[] pending = new int[PENDING + Long.SIZE];

    private final int[] far = new int[LONGEST_FETCH];
    private int pendingCount;
    private int batchesToSkip;
    private long slotsRead;

    Strip(Problem problem, LongArray states, Prices prices, int first, int end) {
        this.problem = problem;
        this.states = states;
        this.prices = prices;
        this.first = first;
        this.end = end;
        graph = problem.graph;
        firstSlot = graph.begin(first);
        bound = problem.bound.value();
        gradeShift = Math.max(0, (Integer.SIZE - Integer.numberOfLeadingZeros(bound)) / 2 - 2);
        owned = new OwnedBits(problem);
        owned.take(first, end);
    }

    long decideAllByPrices(int from, int to) {
        for (int vertex = from; vertex != to; vertex++) {
            decideOutside(vertex, graph.begin(vertex), graph.end(vertex));
        }
        return graph.begin(to) - graph.begin(from);
    }

    /** Decides the edges that leave the strip, and sets the states. */
    long prepare(int from, int to) {
        if (slotsRead > 2L * (to - from)) {
            prices.fetch(far, listNeighbours(from, to, first, end, 1));
        }
        slotsRead = 0;
        for (int vertex = from; vertex != to; vertex++) {
            long begin = graph.begin(vertex);
            long stop = graph.end(vertex);
            long cursor = begin;
            long need = stop - begin;
            if (first > 0 && begin < stop && graph.neighbour(begin) < first) {
                cursor = graph.slotOf(vertex, first - 1) + 1;
                need += decideOutside(vertex, begin, cursor);
            }
            if (end < graph.vertexCount() && begin < stop && graph.neighbour(stop - 1) >= end) {
                need += decideOutside(vertex, endInside(vertex, begin), stop);
            }
            states.set(vertex, need << Integer.SIZE | (cursor - firstSlot));
        }
        return slotsRead;
    }

    /** One past the last slot from {@code from} on whose neighbour is not above the strip. */
    private long endInside(int vertex, long from) {
        return graph.neighbour(from) >= end ? from : graph.slotOf(vertex, end - 1) + 1;
    }

    /** Returns the change of the need. */
    private long decideOutside(int vertex, long from, long to) {
        long declinedCount = 0;
        for (long slot = from, stop; slot < to; slot = stop) {
            stop = Math.min(to, (slot | 63) + 1);
            long declined = prices.declined(vertex, slot, stop);
            owned.clear(slot, declined);
            declinedCount += Long.bitCount(declined);
        }
        slotsRead += to - from;
        return to - from - 2 * declinedCount;
    }

    long direct(int from, int to) {
        slotsRead = 0;
        fetchStates(from, to);
        for (int vertex = from; vertex != to; vertex++) {
            long stop = graph.end(vertex);
            long state = states.get(vertex);
            long cursor = firstSlot + (state & CURSOR_MASK);
            if (cursor > stop || (cursor < stop && graph.neighbour(cursor) <= vertex)) {
                throw Problem.malformedGraph();
            }
            if (cursor < stop) {
                long inside = graph.neighbour(stop - 1) < end ? stop : endInside(vertex, cursor);
                directList(cursor, inside, bound - ((state >>> Integer.SIZE) - (inside - cursor)) / 2);
            }
        }
        if (to == end) {
            clearPending();
        }
        return slotsRead;
    }

    /** Lets the cache misses of several vertices overlap. Where neighbours are near, it seldom looks. */
    private void fetchStates(int from, int to) {
        if (batchesToSkip > 0) {
            batchesToSkip--;
            return;
        }
        int count = end - to > NEAR ? listNeighbours(from, to, to + NEAR, end, 0) : 0;
        states.fetch(far, count);
        batchesToSkip = count < to - from ? SKIPPED_BATCHES : 0;
    }

    /** Puts neighbours of some vertices into {@link #far}: those in {@code [low, high)}, or with {@code outside} 1 the others. */
    private int listNeighbours(int from, int to, int low, int high, int outside) {
        int count = 0;
        for (long slot = graph.begin(from), stop = Math.min(graph.begin(to), slot + LONGEST_FETCH);
                slot < stop;
                slot++) {
            int neighbour = graph.neighbour(slot);
            far[count] = neighbour;
            count += (~(neighbour - low) & (neighbour - high)) >>> 31 ^ outside;
        }
        return count;
    }

    /** A long list shares the room out among its windows. */
    private void directList(long from, long to, long room) {
        slotsRead += to - from;
        for (long slot = from; slot < to; slot += Long.SIZE) {
            int count = (int) Math.min(Long.SIZE, to - slot);
            long quota = count == to - slot ? room : room * count / (to - slot);
            long all = -1L >>> -count;
            long taken = quota >= count ? all : quota <= 0 ? 0 : neediest(slot, count, (int) quota);
            room -= quota;
            tellNeighbours(slot, count, taken);
            if (taken != all) {
                long declined = all & ~taken;
                owned.clear(slot, declined);
                if ((slot & 63) + count > Long.SIZE) {
                    owned.clear((slot | 63) + 1, declined >>> -slot);
                }
            }
        }
    }

    /** Picks {@code quota} of the slots, as bits. */
    private long neediest(long from, int count, int quota) {
        long grades = 0;
        int middle = 2 * bound;
        for (int index = 0; index != count; index++) {
            int need = (int) (states.get(graph.neighbour(from + index)) >> Integer.SIZE);
            int grade = Math.max(0, Math.min(GRADES - 1, GRADES / 2 + ((middle - need) >> gradeShift)));
            slotsByGrade[grade] |= 1L << index;
            grades |= 1L << grade;
        }
        long taken = 0;
        long last = 0;
        int left = quota;
        int fromLast = 0;
        for (; grades != 0; grades &= grades - 1) {
            int grade = Long.numberOfTrailingZeros(grades) & (GRADES - 1);
            long slots = slotsByGrade[grade];
            slotsByGrade[grade] = 0;
            int after = left - Long.bitCount(slots);
            int splits = (after & ~left) >> 31;
            taken |= slots & ~(after >> 31);
            last |= slots & splits;
            fromLast |= left & splits;
            left = after;
        }
        long rest = last;
        for (; fromLast != 0; fromLast--) {
            rest &= rest - 1;
        }
        return taken | (last ^ rest);
    }

    private void tellNeighbours(long from, int count, long taken) {
        int cursors = pendingCount;
        for (int index = 0; index != count; index++) {
            int neighbour = graph.neighbour(from + index);
            long state = states.get(neighbour);
            long relieved = taken >>> index & 1;
            states.set(neighbour, state + 1 + ((1 - 2 * relieved) << Integer.SIZE));
            pending[cursors] = (int) state;
            cursors += (int) relieved;
        }
        pendingCount = cursors;
        if (cursors >= PENDING) {
            clearPending();
        }
    }

    private void clearPending() {
        long sum = 0;
        for (int index = 0; index != pendingCount; index++) {
            sum += problem.tails.word(
                    Problem.below(firstSlot + (pending[index] & CURSOR_MASK), graph.slotCount()) >>> 6);
        }
        OffHeapArray.use(sum);
        for (int index = 0; index != pendingCount; index++) {
            owned.clear(firstSlot + (pending[index] & CURSOR_MASK), 1);
        }
        pendingCount = 0;
    }
}
