package dev.vane.engine.solver.balance;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.kernel.Runs;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.Bits;
import dev.vane.engine.memory.IntArray;

/**
 * A complete orientation with the <em>load</em> (out-degree) of each vertex. Load above the bound is <em>excess</em>,
 * and what a load lacks to reach the bound is <em>room</em>. Turning the edges of a directed path moves one unit of load
 * from its start to its end, and changes no other load.
 *
 * <p>A part of a load may be <em>fixed</em>: it stands for out-edges that are not in this graph, and never moves.
 */
public final class Flow {
    public final Problem problem;
    public final IntArray loads;

    private final Csr graph;

    /** Every overloaded vertex and some that no longer are, so that finding them needs no pass over the loads. */
    private final BitArray suspects;

    private long excess;

    /** Counts the loads from the bits, and packs the {@link Runs} if edges are to be turned. */
    public Flow(Problem problem, Arena arena) {
        this(problem, problem.countLoads(arena), arena);
        if (excess > 0) {
            Runs.pack(problem);
        }
    }

    /** What these loads have beyond their vertices' set bits is fixed. The runs must be packed. */
    public Flow(Problem problem, IntArray loads, Arena arena) {
        this.problem = problem;
        this.loads = loads;
        graph = problem.graph;
        problem.changed();
        suspects = arena.rawBits(graph.vertexCount());
        recount();
    }

    /** For when any of the loads may have changed. */
    public void recount() {
        problem.sumWords((worker, first, count) -> {
            suspects.setWord(first >>> 6, loads.above(first, count, bound()));
            return 0;
        });
        countExcess();
    }

    public int bound() {
        return problem.bound.value();
    }

    /** As last counted. */
    public long excess() {
        return excess;
    }

    /** No thread may be changing the flow. */
    public long countExcess() {
        int bound = bound();
        excess = problem.sumWords((worker, first, count) -> {
            long overloaded = suspects.word(first >>> 6);
            long sum = 0;
            for (long bits = overloaded; bits != 0; bits = Bits.rest(bits)) {
                long above = (long) loads.get(first + Bits.first(bits)) - bound;
                overloaded ^= Bits.firstIf(Bits.maskIfBelow(above, 1), bits);
                sum += Math.max(0, above);
            }
            suspects.setWord(first >>> 6, overloaded);
            return sum;
        });
        problem.setExcess(excess);
        return excess;
    }

    /** Which of the 64 vertices from {@code first} on, a multiple of 64, may be overloaded. */
    public long suspectsAmong(int first) {
        return suspects.word(first >>> 6);
    }

    /** The first vertex in {@code [from, to)} that may be overloaded, or {@code to}. */
    long nextSuspect(long from, long to) {
        return suspects.nextSet(from, to);
    }

    /** Any thread may call it. */
    public void addLoad(int vertex, int change) {
        if (loads.getAndAdd(vertex, change) + change > bound() && !suspects.get(vertex)) {
            suspects.setAtomically(vertex);
        }
    }

    /** The slot whose bit makes the vertex the tail of one more edge to this neighbour. */
    public long slotToSet(int vertex, int neighbour) {
        return Runs.slotToSet(problem, vertex, Problem.slotOfEdge(graph, vertex, neighbour));
    }

    /** The slot whose bit is cleared to give one of these edges up. */
    public long slotToClear(int vertex, int neighbour) {
        return Runs.slotToClear(problem, vertex, Problem.slotOfEdge(graph, vertex, neighbour));
    }
}
