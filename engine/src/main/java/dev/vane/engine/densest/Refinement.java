package dev.vane.engine.densest;

import dev.vane.engine.graph.Density;
import dev.vane.engine.graph.Witness;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;

/**
 * Turns a good orientation into the densest subgraph and its proof. It tests the density of the best set so far by
 * cancelling excess and room in fractions of edges. If excess is left, the vertices that it can reach are denser and
 * contain the answer, so the next test is among them and at their density. That is Newton's method.
 *
 * <p>When no excess is left, no set is denser, and the vertices that cannot reach room are the largest set as dense.
 *
 * <p>Threads that race may cut off a vertex that excess can reach. That shows in the end as a set that is too sparse, and
 * one thread then finishes among all vertices.
 */
final class Refinement {
    /** Beside the trees: some sets, and three numbers for the labels, whose place the proof takes. */
    private static final int BYTES_PER_VERTEX = Trees.BYTES_PER_VERTEX + 13;

    static final int FIXED_BYTES = 4 << 10;

    /** Where excess is so much more common than room, the few trees with room would have to collect it one by one. */
    private static final int GATHERING_RATIO = 16;

    private static final int SMALL_SHARE = 4;

    private final Problem problem;
    private final Shares shares;
    private final TreeLabels labels;
    private final Pseudoflow flow;
    private final Contenders contenders;
    private final DensityBounds bounds;
    private final Arena labelArena;
    private boolean alone;

    private Refinement(Subject subject, DensityBounds bounds, Arena arena, Arena labelArena) {
        shares = new Shares(subject, arena);
        this.bounds = bounds;
        this.labelArena = labelArena;
        problem = shares.problem;
        labels = new TreeLabels(shares, labelArena);
        flow = new Pseudoflow(shares, labels);
        contenders = new Contenders(subject, arena);
    }

    static long bytesFor(long vertices) {
        return BYTES_PER_VERTEX * vertices + FIXED_BYTES;
    }

    /** Starts from the lower bound. Changes the problem's directions to those of the proof, and its witness to the set. */
    static Proof run(Subject subject, DensityBounds bounds, Arena target) {
        try (Arena arena = subject.problem().job.newArena();
                Arena labelArena = subject.problem().job.newArena()) {
            Refinement refinement = new Refinement(subject, bounds, arena, labelArena);
            Tide.attempt(subject, refinement.shares, refinement.contenders, bounds);
            refinement.balance();
            return refinement.prove(target);
        }
    }

    private void balance() {
        problem.setAll(problem.open);
        shares.test(bounds.lower(), contenders.members);
        problem.endStep("share");
        gather();
        // What moves and is cut off has to rise through all labels, so that should be the smaller side.
        if (bounds.lowerVertices() < contenders.vertices() / SMALL_SHARE) {
            labels.search(contenders.members, Shares.ROOM);
            flow.cancel(contenders.members, Shares.EXCESS, false);
        }
        labels.search(contenders.members, Shares.EXCESS);
        while (flow.cancel(contenders.members, Shares.ROOM, alone)) {
            if (!testDenserSet()) {
                admitAll();
                shares.test(shares.density(), contenders.members);
                labels.search(contenders.members, Shares.EXCESS);
            }
        }
    }

    /** Each round costs a pass, so it must halve the roots with excess, and they must be worth it. */
    private void gather() {
        for (long before = Long.MAX_VALUE; ; ) {
            long over = shares.countRoots(contenders.members, Shares.EXCESS);
            if (over > before / 2
                    || over * GATHERING_RATIO < problem.graph.vertexCount()
                    || over < GATHERING_RATIO * shares.countRoots(contenders.members, Shares.ROOM)) {
                return;
            }
            labels.search(contenders.members, Shares.ROOM);
            flow.gather(contenders.members, Shares.EXCESS);
            before = over;
        }
    }

    private boolean testDenserSet() {
        BitArray near = labels.unreached;
        problem.sumWords((worker, first, count) -> {
            long far = labels.values.above(first, count, TreeLabels.FAR - 1);
            near.setWord(first >>> 6, ~far & contenders.members.word(first >>> 6));
            return 0;
        });
        Density next = contenders.keepOnly(near);
        if (!next.exceeds(shares.density())) {
            return false;
        }
        bounds.raise(contenders.weight(), contenders.vertices());
        shares.test(next, contenders.members);
        problem.endStep("share");
        return true;
    }

    private void admitAll() {
        if (alone) {
            throw Problem.malformedGraph();
        }
        alone = true;
        contenders.admitAll();
    }

    private Proof prove(Arena target) {
        BitArray members = problem.bound.witness().members();
        // Those that were dropped still have the units of an earlier density.
        problem.sumWords((worker, first, count) -> {
            members.setWord(first >>> 6, problem.open.word(first >>> 6) & ~contenders.members.word(first >>> 6));
            return 0;
        });
        shares.test(shares.density(), members);
        for (boolean found = false; !found; ) {
            shares.cutUnshared(contenders.members);
            labels.search(contenders.members, Shares.ROOM);
            found = contenders.keepOnly(labels.unreached).equals(shares.density());
            if (!found) {
                admitAll();
            }
        }
        if (shares.countRoots(problem.open, Shares.EXCESS) > 0) {
            throw Problem.malformedGraph();
        }
        contenders.members.copyTo(members);
        labelArena.close();
        Witness set = new Witness(members, contenders.vertices(), contenders.countEdges());
        return shares.direct(set, contenders.weight(), target);
    }
}
