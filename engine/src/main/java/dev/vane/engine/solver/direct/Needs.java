package dev.vane.engine.solver.direct;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.kernel.Mail;
import dev.vane.engine.kernel.OwnedBits;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.memory.OffHeapArray;

/**
 * Tells the {@link Greedy} pass how badly each later vertex needs to be spared another edge. That <em>need</em> is
 * twice the vertex's load plus its undecided edges. A thread may read all needs, and change those of the range that it
 * has taken.
 *
 * <p>Lists are sorted, and a vertex hears from its neighbours in that order. So a <em>cursor</em> into its list gives
 * the slot of each edge without a search.
 */
final class Needs implements Mail.Reader {
    private static final int PENDING = 256;

    /** A state has the need in its high half, and the low half of the cursor in its low one. */
    private static final long CURSOR_MASK = 0xFFFF_FFFFL;

    final OwnedBits owned;

    private final Problem problem;
    private final Csr graph;
    private final LongArray states;

    /** Bits to clear. Done together, their cache misses overlap. */
    private final long[] pending = new long[PENDING + Mail.CHUNK];

    private int pendingCount;

    /** The range's first slot, or -1 if the range is too long for that to complete a cursor. */
    private long firstSlot;

    Needs(Problem problem, LongArray states) {
        this.problem = problem;
        this.states = states;
        graph = problem.graph;
        owned = new OwnedBits(problem);
    }

    /** Those of a graph in which all edges are undecided. */
    static LongArray states(Problem problem, Arena arena) {
        Csr graph = problem.graph;
        LongArray states = arena.rawLongs(graph.vertexCount());
        problem.sumWords((worker, first, count) -> {
            long begin = graph.begin(first);
            for (int vertex = first; vertex != first + count; vertex++) {
                long end = graph.end(vertex);
                states.set(vertex, (end - begin) << Integer.SIZE | (begin & CURSOR_MASK));
                begin = end;
            }
            return 0;
        });
        return states;
    }

    void take(int from, int to) {
        owned.take(from, to);
        firstSlot = graph.begin(to) - graph.begin(from) <= CURSOR_MASK ? graph.begin(from) : -1;
    }

    void fetch(int[] vertices, int count) {
        states.fetch(vertices, count);
    }

    int of(int vertex) {
        return (int) (states.get(vertex) >> Integer.SIZE);
    }

    /** The vertex's first slot that no lower neighbour has decided. */
    long cursor(int vertex) {
        return cursorIn(states.get(vertex), vertex);
    }

    private long cursorIn(long state, int vertex) {
        long base = firstSlot >= 0 ? firstSlot : graph.begin(vertex);
        return base + ((state - base) & CURSOR_MASK);
    }

    /** For edges whose bits the caller has decided. */
    void add(int vertex, long need, long cursorSteps) {
        states.set(vertex, states.get(vertex) + (need << Integer.SIZE) + cursorSteps);
    }

    /** The vertex's next lower neighbour has taken their edge if {@code relieved} is 1, and left it if that is 0. */
    void tell(int vertex, long relieved) {
        long state = states.get(vertex);
        states.set(vertex, state + 1 + ((1 - 2 * relieved) << Integer.SIZE));
        pending[pendingCount] = cursorIn(state, vertex);
        pendingCount += (int) relieved;
    }

    @Override
    public void read(LongArray letters, int from, int to) {
        long sum = 0;
        for (int index = from; index != to; index++) {
            sum += states.get(Mail.vertexOf(letters.get(index)));
        }
        OffHeapArray.use(sum);
        for (int index = from; index != to; index++) {
            long letter = letters.get(index);
            tell(Mail.vertexOf(letter), letter & 1);
        }
        flushIfFull();
    }

    /** At the latest after 64 calls of {@link #tell}. */
    void flushIfFull() {
        if (pendingCount >= PENDING) {
            flush();
        }
    }

    void flush() {
        long sum = 0;
        for (int index = 0; index != pendingCount; index++) {
            sum += problem.tails.word(Problem.below(pending[index], graph.slotCount()) >>> 6);
        }
        OffHeapArray.use(sum);
        for (int index = 0; index != pendingCount; index++) {
            owned.clear(pending[index], 1);
        }
        pendingCount = 0;
    }
}
