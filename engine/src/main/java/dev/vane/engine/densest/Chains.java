package dev.vane.engine.densest;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Density;
import dev.vane.engine.kernel.ListBatch;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;

/**
 * Makes a smaller graph with the same densest subgraph, by removing the inner vertices of each <em>chain</em>, a path
 * of vertices with two neighbours. Roads and k-mer graphs mostly consist of those. A set with more edges than vertices
 * is densest only if it has all of a chain or nothing, so one end can stand for the whole.
 *
 * <p>Long chains are cut into pieces, so that a thread can follow many at once.
 */
final class Chains {
    /** Up to this density, the units of a whole chain fit 64 bits. */
    static final int HIGHEST_DENSITY = 1 << 10;

    private static final int AT_ONCE = 32;
    private static final int GRAIN = 1 << 14;
    private static final int LOG_OF_MEAN_LENGTH = 9;
    private static final int SAMPLED_VERTICES = 256;

    // Unfolding carries a vertex's share of the next edge, above it that of the chain's last edge, and the side of the
    // tails.
    private static final int SHARE_BITS = 31;
    private static final long SHARE = (1L << SHARE_BITS) - 1;
    private static final long FORWARD = 1L << (2 * SHARE_BITS);

    private final Problem problem;
    private final Csr graph;

    /** The vertices of chains whose neighbours are in the chain too. */
    private final BitArray inner;

    /** The ends of the chains that have two inner vertices or more. */
    private final BitArray ends;

    /** A hidden vertex has the id of an end of its chain. Seen from one end, that is the other. */
    final IntArray newIds;

    final IntArray oldIds;
    final IntArray hidden;

    /** Only above a density of 1. Changes the bits of the chains. */
    Chains(Problem problem, Arena arena) {
        this.problem = problem;
        graph = problem.graph;
        inner = arena.rawBits(graph.vertexCount());
        ends = arena.rawBits(graph.vertexCount());
        newIds = arena.rawInts(graph.vertexCount());
        try (Arena temporary = problem.job.newArena()) {
            BitArray plain = select(temporary.rawBits(graph.vertexCount()), vertex -> isPlain(graph, vertex));
            select(inner, vertex -> plain.get(vertex) && neighboursIn(plain, vertex) == 2);
            select(
                    ends,
                    vertex -> plain.get(vertex)
                            && !inner.get(vertex)
                            && neighboursIn(inner, vertex) == 1
                            && neighboursIn(inner, graph.neighbour(innerSlot(vertex))) == 1);
            IntArray lengths = temporary.rawInts(graph.vertexCount());
            BitArray kept = measure(lengths, plain);
            IntArray before = temporary.rawInts(kept.wordCount());
            oldIds = arena.rawInts(kept.countByWords(before));
            hidden = arena.ints(oldIds.length());
            problem.forEach(ends, end -> joinToOtherEnd(end, kept.rank(end, before), lengths.get(end)));
            problem.sumWords((worker, first, count) -> {
                for (int vertex = first; vertex != first + count; vertex++) {
                    newIds.set(vertex, kept.rank(kept.get(vertex) ? vertex : newIds.get(vertex), before));
                }
                return 0;
            });
            problem.forEach(kept, vertex -> oldIds.set(newIds.get(vertex), vertex));
        }
    }

    /** Whether most vertices of a sample are inner ones. */
    static boolean pay(Csr graph) {
        int inner = 0;
        for (int index = 1; index <= SAMPLED_VERTICES; index++) {
            int vertex = (int) (((index * Problem.MIX) >>> 33) % graph.vertexCount());
            long begin = graph.begin(vertex);
            if (isPlain(graph, vertex)
                    && isPlain(graph, graph.neighbour(begin))
                    && isPlain(graph, graph.neighbour(begin + 1))) {
                inner++;
            }
        }
        return inner > SAMPLED_VERTICES / 2;
    }

    private static boolean isPlain(Csr graph, int vertex) {
        return graph.degree(vertex) == 2
                && ((vertex + 1L) * Problem.MIX) >>> -LOG_OF_MEAN_LENGTH != 0
                && !(graph.isMultigraph()
                        && graph.neighbour(graph.begin(vertex)) == graph.neighbour(graph.begin(vertex) + 1));
    }

    private long neighboursIn(BitArray set, int vertex) {
        long begin = graph.begin(vertex);
        return set.bit(graph.neighbour(begin)) + set.bit(graph.neighbour(begin + 1));
    }

    private long innerSlot(int end) {
        return graph.begin(end) + 1 - inner.bit(graph.neighbour(graph.begin(end)));
    }

    private long slotOf(int vertex, int neighbour) {
        long begin = graph.begin(vertex);
        long slot = graph.neighbour(begin) == neighbour ? begin : begin + 1;
        if (graph.degree(vertex) != 2 || graph.neighbour(slot) != neighbour) {
            throw Problem.malformedGraph();
        }
        return slot;
    }

    private BitArray select(BitArray set, IntPredicate wanted) {
        problem.trace.read(graph.vertexCount());
        problem.sumWords((worker, first, count) -> {
            long bits = 0;
            for (int index = 0; index != count; index++) {
                bits |= wanted.test(first + index) ? 1L << index : 0;
            }
            set.setWord(first >>> 6, bits);
            return 0;
        });
        return set;
    }

    /** Gives each end its chain's length and, as its new id for now, the other end. Returns the vertices that are not hidden. */
    private BitArray measure(IntArray lengths, BitArray kept) {
        problem.setAll(kept);
        walk(end -> 0, (end, from, vertex, length) -> {
            if (inner.get(vertex)) {
                newIds.set(vertex, end);
                if (kept.get(vertex)) {
                    kept.unsetAtomically(vertex);
                }
            } else if (!ends.get(vertex) || vertex == end) {
                throw Problem.malformedGraph();
            } else {
                newIds.set(end, vertex);
                lengths.set(end, (int) length);
            }
            return length + 1;
        });
        return kept;
    }

    /** The lower end hides the chain, and is the tail of the edge between the two. */
    private void joinToOtherEnd(int end, int newId, int length) {
        int other = newIds.get(end);
        newIds.set(graph.neighbour(innerSlot(end)), other);
        hidden.set(newId, end < other ? length : 0);
        setTail(innerSlot(end), end < other);
    }

    private void setTail(long slot, boolean isTail) {
        if (problem.tails.get(slot) != isTail) {
            problem.tails.addToWordAtomically(slot >>> 6, (isTail ? 1L : -1L) << slot);
        }
    }

    /**
     * Completes a proof that is right for all vertices that were not hidden. From the lower end on, each vertex takes as much
     * of the next edge as it can. The tails of a chain's splits all lie to the side whose end is the tail of no other.
     */
    void unfold(Proof proof) {
        int units = proof.units();
        Density density = Density.of(proof.set().edges(), proof.set().vertices());
        long capacity = density.numerator() * (units / density.denominator());
        LongArray splits = proof.splits();
        walk(
                end -> {
                    int other = otherEnd(end);
                    if (other < end) {
                        return -1;
                    }
                    long outer = shareOf(proof, end, 2 * graph.begin(end) + 1 - innerSlot(end));
                    long last = shareOf(proof, end, innerSlot(end), other);
                    boolean forward = splits.get(end) != 0 && Proof.headOf(splits.get(end)) == other;
                    return (forward ? FORWARD : 0) | (last << SHARE_BITS) | Math.min(units, capacity - outer);
                },
                (end, from, vertex, carried) -> {
                    boolean forward = (carried & FORWARD) != 0;
                    long share = (inner.get(vertex) ? carried : carried >>> SHARE_BITS) & SHARE;
                    boolean fromIsTail = share == units || (share > 0 && forward);
                    setTail(slotOf(from, vertex), fromIsTail);
                    setTail(slotOf(vertex, from), !fromIsTail);
                    boolean isSplit = share > 0 && share < units;
                    if (forward) {
                        splits.set(from, isSplit ? Proof.split(vertex, units - share) : 0);
                    } else if (isSplit || inner.get(vertex)) {
                        splits.set(vertex, isSplit ? Proof.split(from, share) : 0);
                    }
                    return (carried & ~SHARE) | Math.min(units, capacity - (units - share));
                });
    }

    private int otherEnd(int end) {
        return oldIds.get(newIds.get(graph.neighbour(innerSlot(end))));
    }

    private long shareOf(Proof proof, int vertex, long slot) {
        return shareOf(proof, vertex, slot, graph.neighbour(slot));
    }

    private long shareOf(Proof proof, int vertex, long slot, int other) {
        if (problem.tails.get(slot)) {
            long own = proof.splits().get(vertex);
            return (long) proof.units() - (Proof.headOf(own) == other ? Proof.unitsOf(own) : 0);
        }
        long theirs = proof.splits().get(other);
        return Proof.headOf(theirs) == vertex ? Proof.unitsOf(theirs) : 0;
    }

    /** A step along a chain, which hands a number on to the next. */
    private interface Step {
        long take(int end, int from, int vertex, long carried);
    }

    /** Walks from each end for which {@code start} gives a number that is not negative, up to the other end. */
    private void walk(IntToLongFunction start, Step step) {
        problem.job.progress().phase("following chains", graph.vertexCount());
        problem.job.workers().forRanges(step.getClass(), graph.vertexCount(), GRAIN, (worker, from, to) -> {
            Walks walks = new Walks(step);
            for (long end = from; (end = ends.nextSet(end, to)) < to; end++) {
                walks.add((int) end, start.applyAsLong((int) end));
            }
            walks.goOnUntil(0);
            problem.trace.read(walks.steps);
            problem.job.progress().advance(to - from);
        });
    }

    /** Walks that go side by side, so that their cache misses overlap. */
    private final class Walks {
        private final Step step;
        private final ListBatch batch = new ListBatch(problem, AT_ONCE);
        private final int[] starts = new int[AT_ONCE];
        private final int[] previous = new int[AT_ONCE];
        private final long[] carried = new long[AT_ONCE];
        private long steps;

        Walks(Step step) {
            this.step = step;
        }

        void add(int end, long number) {
            if (number >= 0) {
                goOnUntil(AT_ONCE - 1);
                starts[batch.count] = previous[batch.count] = end;
                carried[batch.count] = number;
                batch.vertices[batch.count++] = graph.neighbour(innerSlot(end));
            }
        }

        void goOnUntil(int left) {
            while (batch.count > left) {
                advance();
            }
        }

        private void advance() {
            batch.fetch();
            int kept = 0;
            for (int index = 0; index != batch.count; index++) {
                int vertex = batch.vertices[index];
                int from = previous[index];
                long back = slotOf(vertex, from);
                carried[kept] = step.take(starts[index], from, vertex, carried[index]);
                starts[kept] = starts[index];
                previous[kept] = vertex;
                batch.vertices[kept] = graph.neighbour(2 * batch.begins[index] + 1 - back);
                kept += (int) inner.bit(vertex);
            }
            steps += batch.count;
            batch.count = kept;
        }
    }
}
