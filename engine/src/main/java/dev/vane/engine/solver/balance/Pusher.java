package dev.vane.engine.solver.balance;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.kernel.ListBatch;
import dev.vane.engine.kernel.Mail;
import dev.vane.engine.kernel.OwnedBits;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.kernel.Runs;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.Bits;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One thread's work on the vertices that it owns. A unit of excess settles where there is room. Elsewhere it crosses an
 * out-edge to a lower vertex and turns it; if there is none, its vertex is lifted first.
 *
 * <p>An edge that is in the {@link Mail} has no set bit, and its unit is in no load. Threads read the heights of each
 * other's vertices without care, since these only steer.
 */
final class Pusher implements Mail.Reader {
    static final int UNITS_PER_CLAIM = 128;

    private static final int BATCH = 64;
    private static final int NOBODY = -1;
    private static final long NO_EXIT = (long) Relabelling.FAR << Integer.SIZE;

    /** The out-edges that are compared without a branch, so that the look-ups of several units overlap. */
    private static final int GLANCE = 8;

    /** Fewer at the start, where most excess has room next door. */
    private static final int FIRST_GLANCE = 5;

    private final Flow flow;
    private final Csr graph;
    private final BitArray tails;
    private final IntArray heights;

    /** For each long list, the window in which its last exit was found. So a list is read once for each height. */
    private final IntArray arcs;

    private final OwnedBits owned;
    private final ListBatch batch;
    private final int[] cameFrom = new int[BATCH + Mail.CHUNK];
    private final long[] exits = new long[BATCH + Mail.CHUNK];
    private final boolean[] sawAll = new boolean[BATCH + Mail.CHUNK];
    private final int[] heads = new int[GLANCE * (BATCH + Mail.CHUNK)];
    private final int[] places = new int[heads.length];
    private long random;

    /** The place in a window at which to begin. It is random, but the units of one vertex go on from each other. */
    private int turn;

    /** Where the units go on. Without it they stay where they arrive. */
    private Mail.@Nullable Sender sender;

    /** No vertex is lifted above it. Its units then wait for the next search. */
    private final IntSupplier ceiling;

    long slotsRead;
    long sent;
    long settled;

    Pusher(Flow flow, IntArray heights, IntArray arcs, IntSupplier ceiling) {
        this.ceiling = ceiling;
        this.flow = flow;
        this.arcs = arcs;
        this.heights = heights;
        graph = flow.problem.graph;
        tails = flow.problem.tails;
        owned = new OwnedBits(flow.problem);
        batch = new ListBatch(flow.problem, BATCH + Mail.CHUNK);
    }

    /** Sends off the excess of these vertices, as far as the quota lasts. */
    void start(int from, int to, AtomicLong quota, Mail.Sender sender) {
        this.sender = sender;
        owned.take(from, to);
        long allowed = 0;
        for (long vertex = flow.nextSuspect(from, to); vertex < to; vertex = flow.nextSuspect(vertex + 1, to)) {
            int load = flow.loads.get(vertex);
            for (; load > flow.bound() && heights.get(vertex) != Relabelling.FAR; load--, allowed--) {
                if (allowed == 0 && (allowed = quota.addAndGet(-UNITS_PER_CLAIM) < 0 ? 0 : UNITS_PER_CLAIM) == 0) {
                    moveBatch();
                    return;
                }
                flow.loads.set(vertex, flow.loads.get(vertex) - 1);
                batch.vertices[batch.count] = (int) vertex;
                cameFrom[batch.count++] = NOBODY;
                if (batch.count == BATCH) {
                    moveBatch();
                }
            }
        }
        moveBatch();
        if (allowed > 0 && quota.get() >= 0) {
            quota.addAndGet(allowed);
        }
    }

    void receive(Mail mail, int box, Mail.@Nullable Sender sender) {
        this.sender = sender;
        owned.take(mail.firstVertex(box), mail.firstVertex(box + 1));
        mail.empty(box, this);
        moveBatch();
    }

    @Override
    public void read(LongArray letters, int from, int to) {
        int count = batch.count;
        for (int index = from; index != to; index++) {
            batch.vertices[count] = Mail.vertexOf(letters.get(index));
            cameFrom[count++] = (int) letters.get(index);
        }
        batch.count = count;
        if (count >= BATCH / 2) {
            moveBatch();
        }
    }

    private void moveBatch() {
        heights.fetch(batch.vertices, batch.count);
        flow.loads.fetch(batch.vertices, batch.count);
        batch.fetch();
        arrive();
        if (sender != null) {
            glance();
            leave(sender);
        }
        batch.count = 0;
    }

    /** Finishes the turns, and keeps the units that have to go on. */
    private void arrive() {
        int bound = flow.bound();
        int kept = 0;
        boolean turns = cameFrom[0] != NOBODY;
        if (turns) {
            batch.search(cameFrom);
        }
        for (int unit = 0; unit != batch.count; unit++) {
            int vertex = batch.vertices[unit];
            if (turns) {
                long slot = Problem.checkedSlot(graph, batch.found[unit], batch.ends[unit], cameFrom[unit]);
                owned.set(Runs.slotToSet(flow.problem, vertex, slot));
            }
            int load = flow.loads.get(vertex);
            int settles = Bits.oneIfBelow(load, bound);
            flow.loads.set(vertex, load + settles);
            if (load + 1 == bound) {
                heights.set(vertex, 1);
            }
            batch.vertices[kept] = vertex;
            batch.begins[kept] = batch.begins[unit];
            batch.ends[kept] = batch.ends[unit];
            kept += 1 - settles;
        }
        slotsRead += batch.count;
        settled += batch.count - kept;
        batch.count = kept;
        for (int unit = 0; sender == null && unit != kept; unit++) {
            flow.addLoad(batch.vertices[unit], 1);
        }
    }

    /** Looks at a few out-edges of each unit, which is mostly enough. */
    private void glance() {
        int width = cameFrom[0] == NOBODY ? FIRST_GLANCE : GLANCE;
        int count = 0;
        for (int unit = 0; unit != batch.count; unit++) {
            long begin = batch.begins[unit];
            long first = currentWindow(batch.vertices[unit], begin, batch.ends[unit]);
            if (unit > 0 && batch.vertices[unit] == batch.vertices[unit - 1] && count > 0) {
                turn = (int) (begin + places[count - 1] + 1 - first) & 63;
            } else {
                drawTurn(first, batch.ends[unit]);
            }
            count = collect(
                    begin, first, outEdges(batch.vertices[unit], first, batch.ends[unit]), count, count + width);
            exits[unit] = count;
        }
        heights.fetch(heads, count);
        slotsRead += count;
        int from = 0;
        for (int unit = 0; unit != batch.count; unit++) {
            int to = (int) exits[unit];
            sawAll[unit] = to - from < width && batch.ends[unit] - batch.begins[unit] <= BitArray.WINDOW;
            exits[unit] = lowest(from, to, NO_EXIT);
            from = to;
        }
    }

    private void leave(Mail.Sender sender) {
        int highest = ceiling.getAsInt();
        for (int unit = 0; unit != batch.count; unit++) {
            int vertex = batch.vertices[unit];
            int height = heights.get(vertex);
            long begin = batch.begins[unit];
            long exit = exits[unit];
            if (height == Relabelling.FAR) {
                exit = NO_EXIT;
            } else if ((exit >> Integer.SIZE >= height && !sawAll[unit]) || !tails.get(begin + (int) exit)) {
                exit = scan(vertex, begin, batch.ends[unit], height);
            }
            int below = (int) (exit >> Integer.SIZE);
            if (below >= highest) {
                heights.set(vertex, Relabelling.FAR);
                flow.addLoad(vertex, 1);
            } else {
                if (below >= height) {
                    heights.set(vertex, below + 1);
                }
                int head = graph.neighbour(begin + (int) exit);
                if (below <= 0) {
                    // The place is taken at once, or all units of this round would make for the same few.
                    heights.set(head, Math.min(1, heights.get(head) + 1));
                }
                owned.clear(Runs.slotToClear(flow.problem, vertex, begin + (int) exit), 1);
                sender.send(Mail.letter(head, vertex));
                sent++;
            }
        }
    }

    /** An out-edge that leads below the height, or else the lowest one. */
    private long scan(int vertex, long begin, long end, int height) {
        long exit = NO_EXIT;
        long start = currentWindow(vertex, begin, end);
        long first = start;
        do {
            drawTurn(first, end);
            long window = outEdges(vertex, first, end);
            slotsRead += Math.max(1, Long.bitCount(window));
            exit = lowestIn(window, first, (int) (first - begin), exit);
            first = first + BitArray.WINDOW < end ? first + BitArray.WINDOW : begin;
        } while (first != start && exit >> Integer.SIZE >= height);
        if (end - begin >= Problem.LONG_LIST) {
            arcs.set(flow.problem.longListEntry(vertex), (int) exit / BitArray.WINDOW);
        }
        return exit;
    }

    /** As {@link #lowest}, for the out-edges of a window at this place in its list. */
    private long lowestIn(long window, long first, int place, long best) {
        for (long bits = Long.rotateRight(window, turn); bits != 0; bits = Bits.rest(bits)) {
            int index = (Bits.first(bits) + turn) & 63;
            long height = heights.get(graph.neighbour(first + index));
            best = Bits.choose(
                    Bits.maskIfBelow(height, best >> Integer.SIZE), height << Integer.SIZE | (place + index), best);
        }
        return best;
    }

    private long currentWindow(int vertex, long begin, long end) {
        return end - begin < Problem.LONG_LIST
                ? begin
                : begin + (long) arcs.get(flow.problem.longListEntry(vertex)) * BitArray.WINDOW;
    }

    private void drawTurn(long first, long end) {
        random = random * Problem.MIX + 1;
        turn = (int) (((random >>> 52) * Math.min(BitArray.WINDOW, end - first)) >>> 12);
    }

    /** Those of one window that can be turned, as bits. */
    private long outEdges(int vertex, long first, long end) {
        long bits = flow.problem.outEdges(first, end);
        return graph.hasLoops() ? withoutLoops(vertex, first, bits) : bits;
    }

    private long withoutLoops(int vertex, long first, long window) {
        long others = window;
        for (long bits = window; bits != 0; bits = Bits.rest(bits)) {
            others ^= graph.neighbour(first + Bits.first(bits)) == vertex ? Long.lowestOneBit(bits) : 0;
        }
        return others;
    }

    /** Lists the out-edges of one window, from the {@link #turn} on, in {@code [from, limit)}. Returns where they end. */
    private int collect(long begin, long first, long window, int from, int limit) {
        int count = from;
        for (long bits = Long.rotateRight(window, turn); bits != 0 && count != limit; bits = Bits.rest(bits)) {
            long slot = first + ((Bits.first(bits) + turn) & 63);
            places[count] = (int) (slot - begin);
            heads[count++] = graph.neighbour(slot);
        }
        return count;
    }

    /** The first of the lowest listed edges, unless {@code best} is as low: its head's height above its place. */
    private long lowest(int from, int to, long best) {
        for (int index = from; index != to; index++) {
            long height = heights.get(heads[index]);
            best = Bits.choose(
                    Bits.maskIfBelow(height, best >> Integer.SIZE), height << Integer.SIZE | places[index], best);
        }
        return best;
    }
}
