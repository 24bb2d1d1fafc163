package dev.vane.engine.densest;

import static dev.vane.engine.densest.Trees.NONE;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.kernel.Runs;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;

/**
 * Turns a share for every edge into {@link Shares}, in which the shared edges form trees, and changes no vertex's load. It adds the edges in the
 * order of a breadth-first search. Where one closes a cycle, it shifts shares around that until an edge belongs to one end.
 */
final class Untangling {
    private static final int STEPS_BETWEEN_REPORTS = 1 << 16;

    /** Where cycles are longer than this on the whole, edges are rounded instead, and the exact method makes up for that. */
    private static final int STEPS_PER_CYCLE = 256;

    private final Shares shares;
    private final Problem problem;
    private final Csr graph;
    private final Trees trees;
    private final long scale;

    /** For each vertex, the last slot whose cycle was looked for there. */
    private final LongArray visits;

    private long steps;

    private long credit;

    // The edge that runs out first when shares are shifted: its child, or none for the new edge, and how much it lets
    // pass.
    private int weakest;
    private boolean isAboveGainer;
    private long slack;

    /** An edge has its weight times the scale to share. The array has a place for each vertex. */
    Untangling(Shares shares, long scale, LongArray spare) {
        this.shares = shares;
        this.scale = scale;
        problem = shares.problem;
        graph = problem.graph;
        trees = shares.trees;
        visits = spare;
        credit = graph.slotCount();
    }

    /** Given what each slot's vertex holds. The other two are for its own use. */
    void run(LongArray held, IntArray queue, BitArray unseen) {
        problem.openAll();
        Runs.settleLoops(problem);
        problem.changed();
        problem.setAll(unseen);
        visits.fill(0, visits.length(), NONE);
        problem.job.progress().phase("untangling shared edges", graph.vertexCount());
        for (int place = 0, count = 0, start = 0; place < graph.vertexCount(); place++) {
            if (place == count) {
                start = (int) unseen.nextSet(start, graph.vertexCount());
                unseen.unset(start);
                queue.set(count++, start);
            }
            count = add(queue.get(place), held, queue, count, unseen);
            if (steps > STEPS_BETWEEN_REPORTS) {
                report();
            }
        }
        report();
        shares.hasTrees = true;
    }

    private void report() {
        problem.trace.read(steps);
        problem.job.workers().stopSignal().check();
        steps = 0;
    }

    /** Takes the vertex's edges to those that are still open. Returns the new length of the queue. */
    private int add(int vertex, LongArray held, IntArray queue, int queued, BitArray unseen) {
        int count = queued;
        problem.open.unset(vertex);
        for (long slot = graph.begin(vertex), end = graph.end(vertex); slot != end; slot++, steps++) {
            int other = graph.neighbour(slot);
            long share = held.get(slot);
            long whole = graph.weight(slot) * scale;
            if (unseen.get(other)) {
                // Even if one end owns it: within one tree, no search has to go to the root.
                unseen.unset(other);
                queue.set(count++, other);
                hang(other, vertex, whole - share, graph.weight(slot));
            } else if (problem.open.get(other)) {
                if (share == 0 || share == whole) {
                    giveAway(vertex, other, share);
                } else {
                    closeCycle(vertex, other, slot, share);
                }
            }
        }
        return count;
    }

    private void hang(int child, int parent, long share, long weight) {
        trees.link(child, parent);
        trees.setRoundedShare(child, share);
        trees.setWeight(child, weight);
    }

    /** The vertex gets all of the edge, unless its share is 0. */
    private void giveAway(int vertex, int other, long share) {
        problem.tails.unset(share == 0 ? shares.slotToClear(vertex, other) : shares.slotToClear(other, vertex));
    }

    /** Of the two ways round, it prefers one in which the new edge stays, so that the next cycles are short. */
    private void closeCycle(int vertex, int other, long slot, long share) {
        credit += STEPS_PER_CYCLE;
        int top = commonAncestor(vertex, other, slot);
        long rest = graph.weight(slot) * scale - share;
        if (top == NONE) {
            giveAway(vertex, other, share < rest ? 0 : share);
        } else if (findWeakest(vertex, other, top, rest)) {
            turn(vertex, other, top, share, graph.weight(slot));
        } else {
            findWeakest(other, vertex, top, share);
            turn(other, vertex, top, rest, graph.weight(slot));
        }
    }

    /** Returns whether an edge of the tree runs out before the gainer has got so much. */
    private boolean findWeakest(int gainer, int loser, int top, long most) {
        weakest = NONE;
        slack = most;
        findWeakestAbove(gainer, top, true);
        findWeakestAbove(loser, top, false);
        return weakest != NONE;
    }

    private void turn(int gainer, int loser, int top, long share, long weight) {
        shift(gainer, top, -slack);
        shift(loser, top, slack);
        if (weakest == NONE) {
            giveAway(gainer, loser, share + slack);
        } else if (isAboveGainer) {
            replaceWeakest(gainer, loser, share + slack, weight);
        } else {
            replaceWeakest(loser, gainer, weight * scale - share - slack, weight);
        }
    }

    /** Climbs from both in turns, so that it takes no more than twice the cycle's length. None if the credit runs out. */
    private int commonAncestor(int vertex, int other, long stamp) {
        for (int one = vertex, two = other; credit > 0; credit--, steps++) {
            if (visits.get(one) == stamp) {
                return one;
            }
            visits.set(one, stamp);
            int parent = trees.parent(one);
            one = two == NONE ? parent : two;
            two = two == NONE ? NONE : parent;
        }
        return NONE;
    }

    /** The children above the gainer lose as much of their edges as it gains, and those above the loser gain that. */
    private void findWeakestAbove(int from, int top, boolean loses) {
        for (int child = from; child != top; child = trees.parent(child)) {
            long share = trees.roundedShare(child);
            long open = loses ? share : trees.weight(child) * scale - share;
            if (open <= slack) {
                weakest = child;
                isAboveGainer = loses;
                slack = open;
            }
        }
    }

    private void shift(int from, int top, long gain) {
        for (int child = from; gain != 0 && child != top; child = trees.parent(child)) {
            trees.setRoundedShare(child, trees.roundedShare(child) + gain);
        }
    }

    /** Turns the path up to the weakest edge around, and hangs it from the new edge. */
    private void replaceWeakest(int from, int to, long firstShare, long firstWeight) {
        giveAway(weakest, trees.parent(weakest), trees.roundedShare(weakest));
        long share = firstShare;
        long weight = firstWeight;
        for (int child = from, parent = to; parent != weakest; ) {
            int oldParent = trees.parent(child);
            long oldWeight = trees.weight(child);
            long oldShare = trees.roundedShare(child);
            trees.unlink(child);
            hang(child, parent, share, weight);
            weight = oldWeight;
            share = oldWeight * scale - oldShare;
            parent = child;
            child = oldParent;
        }
    }
}
