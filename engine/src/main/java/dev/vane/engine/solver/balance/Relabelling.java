package dev.vane.engine.solver.balance;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Witness;
import dev.vane.engine.kernel.Frontier;
import dev.vane.engine.kernel.ListBatch;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.Bits;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.run.Progress;
import org.jspecify.annotations.Nullable;

/**
 * Sets each vertex's <em>height</em> to its distance from room, by a breadth-first search against the edges, and takes
 * bounds from the levels.
 *
 * <p>The vertices at distance d or more have no room, for any d above 0. So the edges among them are their number times
 * the bound, plus their excess, less the <em>exits</em>: their edges to level d - 1. With more excess than exits they
 * prove a higher bound. That holds at the latest when a level is empty while excess is still unreached.
 */
final class Relabelling implements Frontier.Search {
    /** The height of a vertex that was not reached. */
    static final int FAR = Integer.MAX_VALUE;

    private static final String PHASE = "measuring distances to room";

    /** A look-up from the side of the unreached is in file order and changes nothing shared, and so this much cheaper. */
    private static final int SWEEP_ADVANTAGE = 3;

    private final Flow flow;
    private final Problem problem;
    private final IntArray heights;
    private final Frontier frontier;
    /** If present, the only vertices that are searched. No excess may have a way out of it but over room. */
    private @Nullable BitArray region;

    private int level;
    private long excess;

    // The densest set of the vertices from some level on.
    private int bestLevel;
    private long bestVertices;
    private long bestEdges;

    Relabelling(Flow flow, IntArray heights, Arena arena) {
        this.flow = flow;
        this.heights = heights;
        problem = flow.problem;
        frontier = new Frontier(problem, arena.rawBits(problem.graph.vertexCount()), this, arena);
    }

    /**
     * Gives a vertex with one free place the height 0, one with more a lower one, and all others the one given. Returns the
     * number of those with room.
     */
    long flatten(int height) {
        int bound = flow.bound();
        problem.trace.read(problem.graph.vertexCount());
        return problem.sumWords((worker, first, count) -> {
            long movers = inRegion(first, count);
            long full = 0;
            for (long bits = movers; bits != 0; bits = Bits.rest(bits)) {
                int vertex = first + Bits.first(bits);
                int spare = bound - 1 - flow.loads.get(vertex);
                int isFull = Bits.maskIfBelow(spare, 0);
                heights.set(vertex, (height & isFull) | (-spare & ~isFull));
                full |= Long.lowestOneBit(bits) & isFull;
            }
            frontier.unreached.setWord(first >>> 6, full);
            return Long.bitCount(~full & movers);
        });
    }

    private long inRegion(int first, int count) {
        return (region == null ? -1 : region.word(first >>> 6)) & -1L >>> -count;
    }

    /** More than any height that the last run has set. */
    int depth() {
        return level;
    }

    /** The excess that the last run has not reached. */
    long unreachedExcess() {
        return excess;
    }

    /** Whether the last run has reached all that it could. */
    boolean isComplete() {
        return frontier.size() == 0;
    }

    /** The vertices that the last run has not reached. */
    BitArray unreached() {
        return frontier.unreached;
    }

    /**
     * Searches until all excess is reached, no more can be, or so many levels are done. A search of a {@code region} proves no bound, and also ends when it
     * has reached as much excess as can pass its narrowest level.
     */
    void run(int mostLevels, @Nullable BitArray region) {
        this.region = region;
        problem.job.progress().phase(PHASE, Progress.UNKNOWN);
        int bound = flow.bound();
        long levelSize = flatten(FAR);
        long narrowest = Long.MAX_VALUE;
        boolean hasEnough = false;
        long vertices = frontier.unreached.count(0, problem.graph.vertexCount());
        excess = flow.excess();
        bestVertices = 1;
        bestEdges = bound;
        for (level = 1; excess > 0 && level <= mostLevels && !hasEnough; level++) {
            long exits = vertices < SWEEP_ADVANTAGE * levelSize ? sweepUnreached() : expand();
            long edges = vertices * bound + excess - exits;
            if (Witness.boundOf(edges, vertices) > Witness.boundOf(bestEdges, bestVertices)) {
                bestLevel = level;
                bestVertices = vertices;
                bestEdges = edges;
            }
            excess -= frontier.advance();
            levelSize = frontier.size();
            vertices -= levelSize;
            narrowest = Math.min(narrowest, exits);
            hasEnough = region != null && flow.excess() - excess >= narrowest;
            if (levelSize == 0) {
                break;
            }
        }
    }

    /** Returns whether the best set of the last run proves a higher bound. With fixed loads, it counts them as edges. */
    boolean raiseBound() {
        int below = bestLevel - 1;
        return problem.bound.offer(
                bestVertices,
                bestEdges,
                members -> problem.sumWords((worker, first, count) -> {
                    members.setWord(first >>> 6, heights.above(first, count, below));
                    return 0;
                }));
    }

    /** The vertices with room are listed only here, since there may be far more of them than of the others. */
    private long expand() {
        if (level == 1) {
            level = 0;
            problem.sumWords((worker, first, count) -> {
                frontier.lane(worker).reachAll(first, ~frontier.unreached.word(first >>> 6) & inRegion(first, count));
                return 0;
            });
            frontier.advance();
            level = 1;
        }
        return frontier.expand();
    }

    /** Returns the exits that lead to these vertices. */
    @Override
    public long follow(ListBatch batch, Frontier.Lane lane) {
        long exits = 0;
        for (int index = 0; index != batch.count; index++) {
            long end = batch.ends[index];
            for (long first = batch.begins[index]; first < end; first += BitArray.WINDOW) {
                exits += lane.findUnreached(first, problem.inEdges(first, end));
            }
        }
        return exits;
    }

    @Override
    public long enter(int worker, int first, long bits) {
        heights.setAt(first, level == 0 ? 0 : bits, level);
        long overloaded = bits & flow.suspectsAmong(first);
        return overloaded == 0
                ? 0
                : flow.loads.sumAt(first, overloaded) - (long) Long.bitCount(overloaded) * flow.bound();
    }

    /** Finds the next level from the other side, and returns its exits. */
    private long sweepUnreached() {
        return problem.sweep(PHASE, (worker, first, count) -> {
            long vertices = frontier.unreached.word(first >>> 6);
            return vertices == 0 ? 0 : reachAmong(first, vertices, frontier.lane(worker));
        });
    }

    private long reachAmong(int first, long vertices, Frontier.Lane lane) {
        Csr graph = problem.graph;
        BitArray unreached = frontier.unreached;
        long allExits = 0;
        long reached = 0;
        long read = 0;
        for (long left = vertices; left != 0; left = Bits.rest(left)) {
            int vertex = first + Bits.first(left);
            long exits = 0;
            for (long slot = graph.begin(vertex), end = graph.end(vertex); slot < end; slot += BitArray.WINDOW) {
                for (long bits = problem.outEdges(slot, end); bits != 0; bits = Bits.rest(bits), read++) {
                    exits += 1 - unreached.bit(graph.neighbour(slot + Bits.first(bits)));
                }
            }
            reached |= Bits.firstIf(Bits.maskIfBelow(0, exits), left);
            allExits += exits;
        }
        lane.reachAll(first, reached);
        problem.trace.read(read);
        return allExits;
    }
}
