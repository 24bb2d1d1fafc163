package dev.vane.engine.solver.reduce;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.kernel.Mail;
import dev.vane.engine.kernel.PerWorker;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.Bits;
import dev.vane.engine.memory.IntArray;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Peels to the end: removes each open vertex with at most as many undecided edges as the bound, which may bring its
 * neighbours down to that too. It works in rounds, in which a {@link Peeler} owns a range of vertices at a time, and so
 * needs no atomic operation for an edge.
 */
final class Cascade {
    private static final int VERTICES_PER_LETTER = 4;
    private static final int EDGES_PER_LETTER = 64;
    private static final int LEAST_LETTERS_PER_THREAD = 1 << 15;
    private static final int MOST_LETTERS_PER_CLAIM = 1 << 12;

    /** So many vertices take far longer than a join. */
    private static final int LEAST_TURN = 1 << 12;

    /** A merged box gives way after so many, since by then there may be work for smaller ones. */
    private static final int MERGED_TURN = 1 << 15;

    /** The open vertices that have not yet taken their edges. */
    final BitArray staying;

    /** Those of them that are about to. */
    final BitArray falling;

    final Surplus surplus;
    final IntArray queue;

    /** For each box, about how many vertices wait to fall between rounds. It is 0 only if none does. */
    final int[] leftovers;

    int bound;

    /** The counts of the staying set. */
    long vertices;

    long edges;

    private final Problem problem;
    private final PerWorker<Peeler> peelers;
    private final int threads;
    private final long capacity;
    private final AtomicLong unclaimed = new AtomicLong();
    private final AtomicInteger finishedBoxes = new AtomicInteger();
    private Mail inbox;
    private Mail outbox;
    private boolean counted;

    Cascade(Problem problem, Arena arena) {
        this.problem = problem;
        Csr graph = problem.graph;
        threads = problem.job.workers().sharing();
        edges = problem.openEdges();
        staying = arena.rawBits(graph.vertexCount());
        vertices = problem.sumWords((worker, first, count) -> {
            long open = problem.open.word(first >>> 6);
            staying.setWord(first >>> 6, open);
            return Long.bitCount(open);
        });
        falling = arena.rawBits(graph.vertexCount());
        surplus = new Surplus(problem, arena);
        // In a simple graph no bound is above this. In a multigraph, a vertex too large for the mail stays.
        long longest = Math.min(graph.vertexCount() / 2, (long) Math.sqrt((double) edges)) + 1;
        long wanted = Math.max(edges / EDGES_PER_LETTER, (long) LEAST_LETTERS_PER_THREAD * threads);
        long lean = Math.min(wanted, graph.vertexCount() / VERTICES_PER_LETTER);
        capacity = Math.max(longest, Mail.capacity(problem, lean, wanted));
        inbox = new Mail(problem, capacity, threads, arena);
        outbox = new Mail(problem, inbox.boxes, capacity, threads, arena);
        queue = arena.rawInts(staying.wordCount() + inbox.boxes.count());
        leftovers = new int[inbox.boxes.count()];
        peelers = new PerWorker<>(problem.job, () -> new Peeler(this, problem, inbox.boxes));
    }

    /** The bound must not be lower than that of the last call. */
    void peel(int newBound) {
        int rise = (int) Math.min(newBound, capacity) - bound;
        bound += rise;
        long waiting = problem.sumWords((worker, first, count) -> {
            long bits = counted ? lowerSurplus(first, rise) : countSurplus(first);
            falling.setWord(first >>> 6, bits);
            return Long.bitCount(bits);
        });
        counted = true;
        Arrays.fill(leftovers, (int) ((waiting + leftovers.length - 1) / leftovers.length));
        for (long letters = 0, taken = 0; waiting + letters > 0; taken -= edges) {
            runRound(letters > 0, Math.max(taken, letters + waiting));
            taken = edges;
            letters = waiting = 0;
            for (int left : leftovers) {
                waiting += left;
            }
            for (Peeler peeler : peelers.all()) {
                letters += peeler.sent;
                vertices -= peeler.fallenVertices;
                edges -= peeler.takenEdges;
                problem.trace.read(peeler.slotsRead);
                problem.job.progress().advance(peeler.fallenVertices);
                peeler.sent = peeler.fallenVertices = 0;
                peeler.isOutOfCredit = false;
                peeler.takenEdges = peeler.slotsRead = peeler.credit = 0;
            }
        }
    }

    /** Returns those of the word's vertices that fall. */
    private long countSurplus(int first) {
        Csr graph = problem.graph;
        boolean whole = problem.isWhole();
        long falls = 0;
        for (long bits = staying.word(first >>> 6); bits != 0; bits = Bits.rest(bits)) {
            int vertex = first + Bits.first(bits);
            long begin = graph.begin(vertex);
            long degree = whole ? graph.end(vertex) - begin : problem.tails.count(begin, graph.end(vertex));
            falls |= surplus.set(vertex, (int) degree - graph.loopsAt(vertex) - bound) << vertex;
        }
        return falls;
    }

    private long lowerSurplus(int first, int rise) {
        long falls = 0;
        for (long bits = staying.word(first >>> 6); bits != 0; bits = Bits.rest(bits)) {
            int vertex = first + Bits.first(bits);
            falls |= surplus.set(vertex, surplus.get(vertex) - rise) << vertex;
        }
        return falls;
    }

    private void runRound(boolean hasLetters, long expectedWork) {
        Mail arriving = outbox;
        outbox = inbox;
        inbox = arriving;
        if (!hasLetters) {
            inbox.open(expectedWork);
        }
        outbox.open(expectedWork);
        for (int box = 0; box < leftovers.length; box++) {
            if (leftovers[box] > 0) {
                inbox.expect(box);
            }
        }
        unclaimed.set(capacity);
        finishedBoxes.set(0);
        inbox.forEachBox(Peeler.class, (worker, box) -> {
            peelers.of(worker).run(inbox, box, outbox.sender(worker));
            finishedBoxes.incrementAndGet();
        });
    }

    /** A credit for at least so many letters, or else 0. */
    long claim(long least) {
        long letters = Math.max(least, Math.min(MOST_LETTERS_PER_CLAIM, capacity / threads));
        return unclaimed.get() >= letters && unclaimed.addAndGet(-letters) >= 0 ? letters : 0;
    }

    /** Whether a box in which so many vertices have fallen in this round may go on. Not while a thread is idle. */
    boolean goesOn(long fallen) {
        return fallen < LEAST_TURN
                || (inbox.dueCount() - finishedBoxes.get() >= Math.min(threads, inbox.dueCount())
                        && fallen < (inbox.isMerged() || inbox.dueCount() < threads ? MERGED_TURN : Long.MAX_VALUE));
    }
}
