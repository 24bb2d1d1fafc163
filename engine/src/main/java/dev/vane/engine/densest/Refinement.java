package dev.vane.engine.densest;

import dev.vane.engine.graph.DensestSubgraph;
import dev.vane.engine.graph.Density;
import dev.vane.engine.graph.Witness;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.solver.bound.DegreeCut;
import dev.vane.engine.solver.problem.Problem;

/**
 * Turns an optimal orientation into the densest subgraph and its proof. It tests the density of the best set so far by
 * moving excess into room, in fractions of edges, and goes on with any denser set that a search shows.
 *
 * <p>Each round of searching and gathering cancels some excess, or sees excess that cannot reach room, and so a denser
 * set. When no excess is left, no set is denser, and the vertices that cannot reach room are the largest set as dense.
 */
final class Refinement {
    /** The surplus, the levels, two lists and some sets. */
    private static final int BYTES_PER_VERTEX = 25;

    private final Problem problem;
    private final Shares shares;
    private final Levels search;
    private final Gathering gathering;

    /** No excess lies or can get outside of them. */
    private final BitArray active;

    /** Some vertex set must have the {@code known} density. */
    Refinement(Problem problem, Density known, Arena arena) {
        this.problem = problem;
        problem.job.memory().require(bytesFor(problem.graph.vertexCount(), problem.graph.edgeCount()));
        shares = new Shares(problem, known, arena);
        search = new Levels(shares, arena);
        gathering = new Gathering(shares, search, arena);
        active = arena.rawBits(problem.graph.vertexCount());
        problem.setAll(active);
        problem.endStep("share");
    }

    static long bytesFor(long vertices, long edges) {
        return 2 * edges * Integer.BYTES + BYTES_PER_VERTEX * vertices;
    }

    /** Changes the problem's directions to those of the proof. */
    DensestSubgraph run(BitArray members, Arena result) {
        for (Tally tally = Tally.of(shares, active); tally.over() > 0; tally = Tally.of(shares, active)) {
            problem.setExcess((long) Math.ceil(tally.excess() / shares.units()));
            runRound(tally);
        }
        // The answer rests on these recounts, and not on the surplus that was carried along.
        shares.test(shares.density());
        problem.setAll(active);
        Tally all = Tally.of(shares, active);
        search.run(active, all, -1, Long.MAX_VALUE);
        search.unreached().copyTo(members);
        Witness set = new Witness(members, members.count(0, members.length()), DegreeCut.edgesWithin(problem, members));
        if (all.over() > 0 || !Density.of(set.edges(), set.vertices()).equals(shares.density())) {
            throw Problem.malformedGraph();
        }
        problem.setAll(problem.open);
        return new DensestSubgraph(set, shares.units(), problem.tails, shares.direct(result));
    }

    private void runRound(Tally tally) {
        int sign = tally.over() <= tally.under() || tally.under() == 0 ? 1 : -1;
        boolean foundAll = search.run(active, tally, sign, sign > 0 ? Math.max(1, tally.under()) : tally.over());
        if (search.sawDenserSet()) {
            search.keepDenserSet(active);
        }
        gathering.run(sign);
        problem.endStep(sign > 0 ? "pull" : "spread");
        if (search.sawDenserSet()) {
            testDensityOfActive();
        } else if (!foundAll && sign > 0) {
            problem.sumWords((worker, first, count) -> {
                active.setWord(
                        first >>> 6,
                        active.word(first >>> 6) & ~search.unreached().word(first >>> 6));
                return 0;
            });
        }
    }

    private void testDensityOfActive() {
        Density next = Density.of(DegreeCut.edgesWithin(problem, active), active.count(0, active.length()));
        if (!next.exceeds(shares.density())) {
            throw Problem.malformedGraph();
        }
        shares.test(next);
        problem.setAll(active);
        problem.endStep("share");
    }
}
