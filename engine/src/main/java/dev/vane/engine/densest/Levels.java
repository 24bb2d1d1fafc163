package dev.vane.engine.densest;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.IntList;
import dev.vane.engine.run.Progress;
import dev.vane.engine.solver.problem.Frontier;
import dev.vane.engine.solver.problem.ListBatch;
import dev.vane.engine.solver.problem.Problem;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.DoubleAdder;

/**
 * A breadth-first search in the direction in which load can move, from all excess; or against it, from all room. It also
 * weighs the vertices on the side of the excess at each level: with more surplus than they could hand on, they are denser
 * than the density that is being tested.
 */
final class Levels implements Frontier.Search {
    /** The level of a vertex that was not reached. */
    static final int FAR = Integer.MAX_VALUE;

    private static final String PHASE = "balancing fractions";

    /** Sums of shares drop so many bits, so that they cannot overflow. They only steer. */
    private static final int DROPPED_BITS = 10;

    /** From so large a share of the unreached, a level is found faster from their side. */
    private static final int SWEEP_SHARE = 16;

    final IntArray levels;

    /** The reached vertices, level by level. */
    final IntArray order;

    final IntList ends;

    private final Shares shares;
    private final Problem problem;
    private final Csr graph;
    private final Frontier frontier;
    private final AtomicInteger reached = new AtomicInteger();
    private final DoubleAdder reachedSurplus = new DoubleAdder();

    /** 0 if load moves along the search, and the units if against it. */
    private int blocked;

    private int sign;
    private int level;
    private int bestLevel;
    private double bestGain;
    private double bestRise;

    Levels(Shares shares, Arena arena) {
        this.shares = shares;
        problem = shares.problem;
        graph = problem.graph;
        levels = arena.rawInts(graph.vertexCount());
        order = arena.rawInts(graph.vertexCount());
        ends = new IntList(arena);
        frontier = new Frontier(problem, this, arena);
    }

    BitArray unreached() {
        return frontier.unreached;
    }

    /**
     * Searches among the {@code active} vertices from those whose surplus has this sign, until it has found {@code
     * wanted} of the other sign. Returns false if they cannot all be reached.
     */
    boolean run(BitArray active, Tally tally, int sign, long wanted) {
        problem.job.progress().phase(PHASE, Progress.UNKNOWN);
        this.sign = sign;

        blocked = sign > 0 ? 0 : shares.units();
        active.copyTo(frontier.unreached);
        reached.set(0);
        reachedSurplus.reset();
        ends.clear();
        bestGain = bestRise = 0;
        problem.sumWords((worker, first, count) -> {
            levels.fill(first, (long) first + count, FAR);
            frontier.lane(worker).reachAll(first, withSign(first, active.word(first >>> 6), sign));
            return 0;
        });
        long missing = wanted;
        for (level = 0; (missing -= frontier.advance()) > 0 && frontier.size() > 0; level++) {
            ends.add(reached.get());
            long left = tally.vertices() - reached.get();
            if (left < SWEEP_SHARE * frontier.size() && frontier.size() > Long.SIZE + graph.vertexCount() / 1024) {
                sweepUnreached();
            } else {
                weigh(tally, frontier.expand());
            }
        }
        if (missing > 0) {
            level--;
            weigh(tally, 0);
        } else {
            ends.add(reached.get());
        }
        return missing == 0;
    }

    private void weigh(Tally tally, long exits) {
        long vertices = sign > 0 ? reached.get() : tally.vertices() - reached.get();
        double surplus = sign > 0 ? reachedSurplus.sum() : tally.excess() - reachedSurplus.sum();
        double gain = surplus - (double) exits * (1 << DROPPED_BITS);
        if (vertices > 0 && gain >= tally.leastGain() && gain / vertices > bestRise) {
            bestRise = gain / vertices;
            bestGain = gain;
            bestLevel = level;
        }
    }

    /** Whether the last search has seen a set that is worth a new density. */
    boolean sawDenserSet() {
        return bestGain > 0;
    }

    /** Leaves only that set of the vertices that were searched. */
    void keepDenserSet(BitArray active) {
        problem.sumWords((worker, first, count) -> {
            long near = ~levels.above(first, count, bestLevel);
            active.setWord(first >>> 6, active.word(first >>> 6) & (sign > 0 ? near : ~near));
            return 0;
        });
    }

    private long withSign(int first, long vertices, int wanted) {
        long found = 0;
        for (long bits = vertices; bits != 0; bits &= bits - 1) {
            found |= Long.lowestOneBit(bits)
                    & (-wanted * shares.surplus.get(first + Long.numberOfTrailingZeros(bits))) >> 63;
        }
        return found;
    }

    /** Returns the units that could cross to or from the unreached. */
    @Override
    public long follow(ListBatch batch, Frontier.Lane lane) {
        shares.fetch(batch);
        long exits = 0;
        for (int index = 0; index != batch.count; index++) {
            for (long first = batch.begins[index]; first < batch.ends[index]; first += BitArray.WINDOW) {
                exits += followSlots(first, Math.min(batch.ends[index], first + BitArray.WINDOW), lane);
            }
        }
        return exits;
    }

    private long followSlots(long from, long to, Frontier.Lane lane) {
        int count = lane.makeRoom(BitArray.windowMask(from, to));
        long exits = 0;
        for (long slot = from; slot != to; slot++) {
            int neighbour = graph.neighbour(slot);
            long open = (long) sign * (shares.held.get(slot) - blocked) & -frontier.unreached.bit(neighbour);
            lane.found[count] = neighbour;
            count += (int) (-open >>> 63);
            exits -= -open >> DROPPED_BITS;
        }
        lane.foundCount = count;
        return exits;
    }

    @Override
    public void visit(int[] vertices, int count, Frontier.Lane lane) {
        for (int index = 0; index != count; index++) {
            lane.reach(vertices[index]);
        }
    }

    /** Returns how many of them have the other sign. */
    @Override
    public long enter(int first, long bits) {
        int place = reached.getAndAdd(Long.bitCount(bits));
        double sum = 0;
        long others = 0;
        for (long rest = bits; rest != 0; rest &= rest - 1) {
            int vertex = first + Long.numberOfTrailingZeros(rest);
            long surplus = shares.surplus.get(vertex);
            levels.set(vertex, level);
            order.set(place++, vertex);
            sum += (double) (sign > 0 ? surplus : Math.max(0, surplus));
            others += (sign * surplus) >>> 63;
        }
        if (sum != 0) {
            reachedSurplus.add(sum);
        }
        return others;
    }

    private void sweepUnreached() {
        problem.sumWords((worker, first, count) -> {
            long found = 0;
            for (long bits = frontier.unreached.word(first >>> 6); bits != 0; bits &= bits - 1) {
                found |= touchesLevel(first + Long.numberOfTrailingZeros(bits)) ? Long.lowestOneBit(bits) : 0;
            }
            frontier.lane(worker).reachAll(first, found);
            return 0;
        });
    }

    private boolean touchesLevel(int vertex) {
        BitArray last = frontier.level();
        int closed = shares.units() - blocked;
        for (long slot = graph.begin(vertex), end = graph.end(vertex); slot != end; slot++) {
            if ((-last.bit(graph.neighbour(slot)) & (shares.held.get(slot) ^ closed)) != 0) {
                return true;
            }
        }
        return false;
    }
}
