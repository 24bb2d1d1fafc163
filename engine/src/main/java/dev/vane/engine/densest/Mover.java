package dev.vane.engine.densest;

import static dev.vane.engine.densest.Trees.NONE;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import java.util.concurrent.locks.LockSupport;

/**
 * One thread's part of a {@link Round} of {@link Pseudoflow}. It holds the tree that it moves and the one that it moves to,
 * and waits for neither: a root that finds a tree held is tried again later. The labels of other trees only steer.
 */
final class Mover {
    private static final int STEPS_BETWEEN_REPORTS = 256;
    private static final int WORK_BETWEEN_REPORTS = 1 << 16;
    private static final int REFUSALS_BEFORE_A_PAUSE = 256;

    /** A path is too long if, for a while, a merger has cost more steps than this. */
    private static final int CREDIT_PER_MERGER = 256;

    private static final int RISES_PER_MERGER = 32;
    private static final int FREE_STEPS = 8;

    /** Fewer roots are not worth sharing out again. */
    private static final int LEAST_HANDED_BACK = 64;

    // In place of a root.
    private static final int HELD = -1;
    private static final int TOO_FAR = -2;

    private final Shares shares;
    private final Problem problem;
    private final Csr graph;
    private final BitArray tails;
    private final Trees trees;
    private final IntArray labels;
    private final IntArray roots;
    private final Round round;
    private final Waiting waiting;
    private final LabelTally tally;

    private final int sign;
    /** What is being pushed, and two numbers for a moment. */
    private final Amount moving = new Amount();

    private final Amount share = new Amount();
    private final Amount spare = new Amount();
    private long credit;
    private long riseCredit;
    private int refusals;

    // Since the last report.
    private long work;
    private long rises;
    private long mergers;
    private long filled;

    Mover(Shares shares, TreeLabels treeLabels, Round round) {
        this.shares = shares;
        this.round = round;
        problem = shares.problem;
        graph = problem.graph;
        tails = problem.tails;
        trees = shares.trees;
        labels = treeLabels.values;
        roots = treeLabels.queue;
        sign = round.sign;
        credit = riseCredit = round.patience;
        waiting = new Waiting(trees, labels, round.highestLabel);
        tally = new LabelTally(treeLabels.counts, problem.job.workers().sharing());
    }

    /** Moves the listed roots in {@code [from, to)}, and all that they break off or fill, unless idle threads could help. */
    void run(int from, int to) {
        for (int index = from; index != to; index++) {
            waiting.add(roots.get(index));
        }
        problem.job.progress().advance(to - from);
        while (waiting.size() > 0 && round.goesOn()) {
            for (int step = 0;
                    step < STEPS_BETWEEN_REPORTS && work < WORK_BETWEEN_REPORTS && waiting.size() > 0;
                    step++) {
                move(waiting.take());
            }
            report();
            if (round.hasIdleThread && waiting.size() >= LEAST_HANDED_BACK) {
                break;
            }
        }
        tally.flush();
    }

    int waitingCount() {
        return waiting.size();
    }

    /** Lists the roots that still wait from this place on, the most urgent first. */
    void handBack(int first) {
        for (int place = first; waiting.size() > 0; place++) {
            roots.set(place, waiting.take());
        }
    }

    private void report() {
        problem.trace.read(work + rises);
        riseCredit = Math.min(round.patience, riseCredit + RISES_PER_MERGER * mergers) - rises;
        if (riseCredit < 0 && round.mayRise) {
            round.needsLabels = true;
        }
        if (filled > 0) {
            round.targets.addAndGet(-filled);
        }
        work = rises = mergers = filled = 0;
        problem.job.workers().stopSignal().check();
        if (problem.job.workers().failed()) {
            round.targets.set(0);
        }
    }

    private void move(int root) {
        if (round.shared && !trees.hold(root)) {
            tryLater(root);
            return;
        }
        int label = labels.get(root);
        if (label > 0 && round.mayRise && (tally.isEmpty(label - 1) || label >= graph.vertexCount())) {
            drop(root);
        } else {
            step(root, label);
        }
    }

    private void tryLater(int root) {
        waiting.addLast(root);
        if (++refusals % REFUSALS_BEFORE_A_PAUSE == 0) {
            // The holder may need this processor.
            LockSupport.parkNanos(1);
        }
    }

    private void drop(int root) {
        for (int vertex = trees.firstLeaf(root); vertex >= 0; vertex = trees.after(vertex)) {
            tally.add(labels.get(vertex), -1);
            labels.set(vertex, TreeLabels.FAR);
            work++;
        }
        trees.release(root);
    }

    /** Goes depth first through the part of the tree that has its root's label. */
    private void step(int root, int label) {
        int risen = 0;
        int vertex = root;
        while (vertex != NONE && (label == 0 || !leavesFrom(vertex, root, label))) {
            int child;
            while (vertex != NONE && ((child = trees.firstChild(vertex)) == NONE || labels.get(child) != label)) {
                if (risen++ == 0) {
                    // Other threads must not find the label empty meanwhile.
                    tally.add(label + 1, 1);
                }
                vertex = raise(vertex, root, label);
            }
            vertex = vertex == NONE ? NONE : trees.firstChild(vertex);
            work++;
        }
        if (risen > 0) {
            tally.add(label + 1, risen - 1);
            tally.add(label, -risen);
            rises += risen;
        }
        if (vertex == NONE) {
            if (round.mayRise) {
                waiting.add(root);
            }
            trees.release(root);
        }
    }

    /** Returns the vertex's parent, whose next child is then its first. */
    private int raise(int vertex, int root, int label) {
        labels.set(vertex, label + 1);
        trees.setScanned(vertex, 0);
        if (vertex == root) {
            return NONE;
        }
        int parent = trees.parent(vertex);
        trees.setFirstChild(parent, trees.next(vertex));
        return parent;
    }

    /** Whether the vertex has an edge to a lower label. If so, the tree has been dealt with and is no longer held. */
    private boolean leavesFrom(int vertex, int root, int label) {
        long begin = graph.begin(vertex);
        long end = graph.end(vertex);
        long from = begin + trees.scanned(vertex);
        long slot = shares.slotBelow(labels, label, sign, from, end);
        work += slot - from;
        trees.setScanned(vertex, (int) (slot - begin));
        if (slot == end) {
            return false;
        }
        int other = graph.neighbour(slot);
        int target = round.shared ? holdTreeOf(other, label) : 0;
        if (target >= 0) {
            merge(root, vertex, slot, other);
            if (round.shared) {
                trees.release(target);
            }
            return true;
        } else if (target == HELD) {
            tryLater(root);
        } else {
            round.metLongPath = true;
        }
        trees.release(root);
        return true;
    }

    /** The first walk to the root may see the tree change, and the second makes sure. */
    private int holdTreeOf(int vertex, int label) {
        int root = rootOf(vertex);
        if (root == TOO_FAR) {
            return TOO_FAR;
        } else if (!trees.hold(root)) {
            return HELD;
        } else if (trees.isAbove(root, vertex) && labels.get(vertex) < label) {
            return root;
        }
        trees.release(root);
        return HELD;
    }

    private int rootOf(int vertex) {
        int root = vertex;
        long steps = 0;
        for (int parent; (parent = trees.parent(root)) >= 0; root = parent) {
            if (++steps > credit + FREE_STEPS) {
                root = TOO_FAR;
                break;
            }
        }
        work += steps;
        credit = Math.max(0, credit - steps);
        return root;
    }

    private void merge(int root, int vertex, long slot, int other) {
        trees.readAmount(root, moving).times(sign);
        tails.setAtomically(
                sign == Shares.EXCESS
                        ? shares.slotToSet(other, vertex)
                        : graph.isMultigraph() ? shares.slotToSet(vertex, other) : slot);
        refusals = 0;
        mergers++;
        if (!round.metLongPath) {
            credit = Math.min(round.patience, credit + CREDIT_PER_MERGER);
        }
        int turned = hang(vertex, other, graph.weight(slot));
        long steps = push(root, round.shared ? Long.MAX_VALUE : turned + FREE_STEPS + credit);
        credit = round.shared ? credit : Math.max(0, credit - steps + turned);
        work += turned + steps;
    }

    /** Turns the path from the vertex to its root around, and returns its length. */
    private int hang(int from, int to, long firstWeight) {
        int length = 0;
        int parent = to;
        long weight = firstWeight;
        share.setProduct(sign == Shares.EXCESS ? weight : 0, shares.units());
        for (int vertex = from; vertex >= 0; length++) {
            int oldParent = trees.parent(vertex);
            long oldWeight = trees.weight(vertex);
            trees.readAmount(vertex, spare);
            if (oldParent >= 0) {
                trees.unlink(vertex);
            }
            trees.link(vertex, parent);
            trees.setAmount(vertex, share);
            trees.setWeight(vertex, weight);
            if (parent != to) {
                trees.setFirstChild(parent, vertex);
            }
            weight = oldWeight;
            share.setProduct(weight, shares.units()).subtract(spare);
            parent = vertex;
            vertex = oldParent;
        }
        return length;
    }

    /** Takes along what earlier pushes have left on the way. Returns the number of steps. */
    private long push(int from, long mostSteps) {
        int vertex = from;
        long steps = 0;
        for (int parent; moving.sign() > 0 && (parent = trees.parent(vertex)) >= 0; vertex = parent, steps++) {
            moving.add(0, trees.takeParked(vertex));
            // What the child could still hand on afterwards.
            Amount open = (sign == Shares.EXCESS
                            ? trees.readAmount(vertex, share)
                            : shares.parentsShare(vertex, share, spare))
                    .subtract(moving);
            if (open.sign() <= 0) {
                moving.add(open);
                breakOff(vertex, parent, open.times(-sign));
            } else if (steps < mostSteps) {
                trees.setAmount(vertex, sign == Shares.EXCESS ? open : spare.add(moving));
            } else {
                // What is too large to wait here is found again when the amounts are next worked out from the bits.
                trees.park(vertex, moving.high == 0 && moving.low >>> 31 == 0 ? (int) moving.low : 0);
                round.metLongPath = true;
                return steps;
            }
        }
        if (moving.sign() > 0) {
            arrive(vertex);
        }
        return steps;
    }

    private void arrive(int root) {
        boolean wasTarget = trees.readAmount(root, share).times(sign).sign() < 0;
        if (share.add(moving).sign() >= 0 && wasTarget) {
            filled++;
            if (round.mayRise) {
                waiting.add(root);
            }
        }
        trees.setAmount(root, share.times(sign));
    }

    private void breakOff(int child, int parent, Amount left) {
        trees.unlink(child);
        tails.unsetAtomically(
                sign == Shares.ROOM ? shares.slotToClear(parent, child) : shares.slotToClear(child, parent));
        trees.setAmount(child, left);
        waiting.add(child);
        trees.release(child);
    }
}
