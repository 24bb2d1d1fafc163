package dev.vane.engine.densest;

import dev.vane.engine.graph.DensestSubgraph;
import dev.vane.engine.graph.Density;
import dev.vane.engine.graph.Witness;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.run.Progress;
import dev.vane.engine.solver.bound.DegreeCut;
import dev.vane.engine.solver.problem.Problem;

/**
 * Turns an optimal orientation into the densest subgraph and its proof. It tests the density of the best set so far by
 * cancelling excess and room in fractions of edges. If excess is left, the vertices that it can reach are denser and
 * contain the answer, so the next test is among them and at their density. That is Newton's method.
 *
 * <p>When no excess is left, no set is denser, and the vertices that cannot reach room are the largest set as dense.
 */
final class Refinement {
    /** Beside the trees: the labels, two numbers for each label, and some sets. */
    private static final int BYTES_PER_VERTEX = Trees.BYTES_PER_VERTEX + 13;

    /** Where excess is so much more common than room, the few trees with room would have to collect it one by one. */
    private static final int GATHERING_RATIO = 16;

    private static final int SMALL_SHARE = 4;

    private final Problem problem;
    private final Shares shares;
    private final TreeLabels labels;
    private final Pseudoflow flow;

    /** They contain the answer. */
    private final BitArray candidates;

    Refinement(Problem problem, Arena arena) {
        this.problem = problem;
        problem.job.memory().require(bytesFor(problem));
        shares = new Shares(problem, arena);
        Waiting waiting = new Waiting(shares.trees, problem.graph.vertexCount(), arena);
        labels = new TreeLabels(shares, waiting.lasts, arena);
        flow = new Pseudoflow(shares, labels.values, waiting);
        candidates = arena.rawBits(problem.graph.vertexCount());
    }

    /** The lists are read at random, so those on a disk need room in the page cache. */
    static long bytesFor(Problem problem) {
        return (long) BYTES_PER_VERTEX * problem.graph.vertexCount()
                + (problem.streaming ? problem.graph.neighbours().byteSize() : 0);
    }

    /** Starts from a set with these counts. Changes the problem's directions to those of the proof. */
    DensestSubgraph run(long knownEdges, long knownVertices, Arena result) {
        problem.setAll(candidates);
        problem.setAll(problem.open);
        shares.test(Density.of(knownEdges, knownVertices), candidates);
        gather();
        // What moves and is cut off has to rise through all labels, so that should be the smaller side.
        if (knownVertices < problem.graph.vertexCount() / SMALL_SHARE) {
            labels.search(candidates, Shares.ROOM);
            cancel(Shares.EXCESS);
        }
        labels.search(candidates, Shares.EXCESS);
        problem.endStep("search");
        while (cancel(Shares.ROOM)) {
            testDenserSet();
        }
        return prove(result);
    }

    /** The set takes the place of the problem's witness. */
    private DensestSubgraph prove(Arena result) {
        BitArray members = problem.bound.witness().members();
        // Those that were dropped still have the units of an earlier density.
        problem.sumWords((worker, first, count) -> {
            members.setWord(first >>> 6, problem.open.word(first >>> 6) & ~candidates.word(first >>> 6));
            return 0;
        });
        shares.test(shares.density(), members);
        shares.cutUnshared(candidates);
        labels.search(candidates, Shares.ROOM);
        labels.unreached.copyTo(members);
        Witness set = new Witness(members, members.count(0, members.length()), DegreeCut.edgesWithin(problem, members));
        if (shares.countRoots(problem.open, Shares.EXCESS) > 0
                || !Density.of(set.edges(), set.vertices()).equals(shares.density())) {
            throw Problem.malformedGraph();
        }
        DensestSubgraph answer =
                new DensestSubgraph(set, shares.units(), problem.tails, shares.direct(problem.open, result));
        problem.endStep("proof");
        return answer;
    }

    /** Each round costs a pass, so it must halve the roots with excess, and they must be worth it. */
    private void gather() {
        problem.job.progress().phase("gathering fractions", Progress.UNKNOWN);
        for (long before = Long.MAX_VALUE; ; ) {
            long over = shares.countRoots(candidates, Shares.EXCESS);
            if (over > before / 2
                    || over * GATHERING_RATIO < problem.graph.vertexCount()
                    || over < GATHERING_RATIO * shares.countRoots(candidates, Shares.ROOM)) {
                return;
            }
            labels.search(candidates, Shares.ROOM);
            flow.gatherExcess(candidates);
            problem.endStep("gather");
            before = over;
        }
    }

    private boolean cancel(int movingSign) {
        problem.job.progress().phase("balancing fractions", Progress.UNKNOWN);
        boolean otherLeft = flow.cancel(candidates, movingSign);
        problem.endStep("cancel");
        return otherLeft;
    }

    private void testDenserSet() {
        long vertices = problem.sumWords((worker, first, count) -> {
            long kept = ~labels.values.above(first, count, TreeLabels.FAR - 1) & candidates.word(first >>> 6);
            candidates.setWord(first >>> 6, kept);
            return Long.bitCount(kept);
        });
        Density next = Density.of(DegreeCut.edgesWithin(problem, candidates), vertices);
        if (!next.exceeds(shares.density())) {
            throw Problem.malformedGraph();
        }
        shares.test(next, candidates);
        problem.endStep("share");
    }
}
