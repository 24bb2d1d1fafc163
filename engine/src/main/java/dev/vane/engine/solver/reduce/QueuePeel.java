package dev.vane.engine.solver.reduce;

import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.run.Progress;
import dev.vane.engine.solver.problem.Accelerator;
import dev.vane.engine.solver.problem.Census;
import dev.vane.engine.solver.problem.Frontier;
import dev.vane.engine.solver.problem.ListBatch;
import dev.vane.engine.solver.problem.PeelSweep;
import dev.vane.engine.solver.problem.Problem;
import java.util.function.LongPredicate;

/**
 * Peels until nothing falls, and raises the bound from the density of what is left. Its work follows the vertices that
 * fall, however many rounds they take.
 */
public final class QueuePeel implements Accelerator {
    private final Problem problem;
    private final int margin;
    private final LongPredicate worthACopy;

    /** A vertex falls only if it stays {@code margin} below the bound. The test is given the edges that are left. */
    public QueuePeel(Problem problem, int margin, LongPredicate worthACopy) {
        this.margin = margin;
        this.worthACopy = worthACopy;
        this.problem = problem;
    }

    @Override
    public boolean applies() {
        return !problem.streaming
                && problem.census().slotsBelow(Census.classOf(problem.bound.value() - margin) + 1) > 0;
    }

    /** What has fallen is kept only if the rest is small enough for a copy. */
    @Override
    public boolean run() {
        problem.job.progress().phase("peeling", Progress.UNKNOWN);
        try (Arena arena = problem.job.newArena()) {
            Rounds rounds = new Rounds(problem, arena);
            rounds.run(margin);
            if (rounds.edges > 0 && !worthACopy.test(rounds.edges)) {
                problem.openAll();
                return false;
            }
            boolean anyFell = rounds.edges < problem.openEdges();
            rounds.staying.copyTo(problem.open);
            PeelSweep.closeAllBut(problem.open, problem, "peeling");
            problem.census();
            return anyFell;
        }
    }

    private static final class Rounds implements Frontier.Search {
        private final Problem problem;

        /** The undecided edges of each vertex that stays. */
        private final IntArray degrees;

        private final Frontier frontier;
        private final BitArray staying;
        private long edges;
        private int bound;

        Rounds(Problem problem, Arena arena) {
            this.problem = problem;
            degrees = arena.rawInts(problem.graph.vertexCount());
            frontier = new Frontier(problem, this, arena);
            staying = frontier.unreached;
        }

        void run(int margin) {
            problem.countLoads(degrees);
            problem.open.copyTo(staying);
            long vertices = staying.count(0, staying.length());
            edges = problem.openEdges();
            do {
                bound = problem.bound.value() - margin;
                problem.sumWords((worker, first, count) -> {
                    frontier.lane(worker)
                            .reachAll(first, staying.word(first >>> 6) & ~degrees.above(first, count, bound));
                    return 0;
                });
                for (frontier.advance(); frontier.size() > 0; frontier.advance()) {
                    vertices -= frontier.size();
                    edges -= frontier.expand();
                }
            } while (problem.bound.offer(vertices, edges, staying::copyTo));
        }

        /** The vertices take their edges, but of two that fall together only the lower one. Returns how many they take. */
        @Override
        public long follow(ListBatch batch, Frontier.Lane lane) {
            BitArray falling = frontier.level();
            long taken = 0;
            for (int index = 0; index != batch.count; index++) {
                int vertex = batch.vertices[index];
                long end = batch.ends[index];
                for (long first = batch.begins[index]; first < end; first = (first | 63) + 1) {
                    long undecided = problem.tails.word(first >>> 6) & BitArray.maskOf(first >>> 6, first, end);
                    long lost = 0;
                    int count = lane.makeRoom(undecided);
                    for (long bits = undecided; bits != 0; bits &= bits - 1) {
                        int neighbour =
                                problem.graph.neighbour((first & -Long.SIZE) + Long.numberOfTrailingZeros(bits));
                        long stays = staying.bit(neighbour);
                        lost |= Long.lowestOneBit(bits)
                                & ((stays | (falling.bit(neighbour) & (vertex - neighbour) >>> 31)) - 1);
                        lane.found[count] = neighbour;
                        count += (int) stays;
                    }
                    lane.foundCount = count;
                    if (lost != 0) {
                        problem.tails.addToWordAtomically(first >>> 6, -lost);
                    }
                    taken += Long.bitCount(undecided ^ lost);
                }
            }
            return taken;
        }

        @Override
        public void visit(int[] vertices, int count, Frontier.Lane lane) {
            degrees.fetch(vertices, count);
            for (int index = 0; index != count; index++) {
                if (degrees.getAndAdd(vertices[index], -1) == bound + 1) {
                    lane.reach(vertices[index]);
                }
            }
        }

        @Override
        public long enter(int first, long bits) {
            return 0;
        }
    }
}
