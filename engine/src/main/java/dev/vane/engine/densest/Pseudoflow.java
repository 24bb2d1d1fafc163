package dev.vane.engine.densest;

import dev.vane.engine.kernel.PerWorker;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.Bits;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.parallel.Workers;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;

/**
 * Cancels excess and room by the pseudoflow method (Hochbaum, Operations Research 2008). A tree whose root has the moving
 * sign looks for an edge to a lower label, hangs itself from it, and pushes its amount to the other tree's root. Where an
 * edge runs out, the tree breaks. A vertex that finds no such edge rises by one, and all above an empty label is cut off.
 *
 * <p>Roots of the other sign have label 0, no child is below its parent, and the children with their parent's label come
 * first. Roots without an amount move too. Threads move different trees at once, each as a {@link Mover}.
 *
 * <p>On a thin graph the plain method is quadratic twice over. Trees may rise through a wide range of labels one by one, so
 * when rising no longer leads to mergers, they are gathered and labelled afresh. And many small amounts may follow the same
 * long path, so when paths get too long, the amounts are left halfway and carried on together.
 */
final class Pseudoflow {
    /** The mean label from which gathering pays. */
    private static final int DEEP = 16;

    /** Starting afresh costs about as much as so many steps for each vertex. */
    private static final int FIRST_PATIENCE = 4;

    private static final int MOST_ROOTS_PER_TASK = 1 << 15;
    private static final int LEAST_BUCKETS = 1 << 8;

    private final Shares shares;
    private final Problem problem;
    private final Trees trees;
    private final TreeLabels labels;

    // As of the last listing of the roots.
    private long members;
    private long targets;
    private int highestLabel;

    Pseudoflow(Shares shares, TreeLabels labels) {
        this.shares = shares;
        this.labels = labels;
        problem = shares.problem;
        trees = shares.trees;
    }

    /** For amounts of this sign. A tree has one label, so gathering makes their range small. */
    private void labelAfresh(BitArray vertices, int sign) {
        double before = Double.POSITIVE_INFINITY;
        for (double depth; (depth = labels.search(vertices, -sign)) > DEEP && depth < before / 2; before = depth) {
            gather(vertices, sign);
        }
    }

    /** Moves amounts of one sign as far as they get without rising. The labels must be those of a search from the other. */
    void gather(BitArray vertices, int sign) {
        int roots = listRoots(vertices, sign);
        // Over many labels, threads that overtake each other leave ragged trees, which cost far more than they have
        // saved.
        boolean shared = isShared() && highestLabel <= DEEP;
        Round round = new Round(sign, false, shared, highestLabel, FIRST_PATIENCE * members, targets);
        run(round, "gathering fractions", roots, vertices);
        problem.endStep("gather");
    }

    /**
     * Moves amounts of one sign to the other until no more can cancel. Returns whether some of the other is left; what is
     * cut off from it is then {@link TreeLabels#FAR}. Unless it works {@code alone}, a race may cut off too much.
     *
     * <p>The labels that moving room has left stay valid at a higher density.
     */
    boolean cancel(BitArray vertices, int sign, boolean alone) {
        boolean shared = isShared() && !alone;
        // It grows with each fresh start, so there are few.
        long patience = FIRST_PATIENCE;
        for (int roots;
                (roots = listRoots(vertices, sign)) > 0;
                patience = Math.min(Integer.MAX_VALUE, patience * 3 / 2)) {
            Round round = new Round(sign, true, shared, highestLabel, patience * members, targets);
            run(round, "balancing fractions", roots, vertices);
            problem.endStep("cancel");
            targets = round.targets.get();
            if (targets == 0 || !(round.needsLabels || round.metLongPath)) {
                break;
            } else if (round.needsLabels) {
                labelAfresh(vertices, sign);
            }
            shared = isShared() && !alone && !round.metLongPath;
        }
        return targets > 0;
    }

    private boolean isShared() {
        return problem.job.workers().sharing() > 1;
    }

    private void run(Round round, String phase, int roots, BitArray vertices) {
        Workers workers = problem.job.workers();
        shares.hasTrees = true;
        problem.job.progress().phase(phase, roots);
        PerWorker<Mover> movers = new PerWorker<>(problem.job, () -> new Mover(shares, labels, round));
        for (int listed = roots; listed > 0 && round.goesOn(); ) {
            long grain = round.shared ? Math.min(MOST_ROOTS_PER_TASK, listed / (4L * workers.sharing()) + 1) : listed;
            AtomicLong unstarted = new AtomicLong((listed + grain - 1) / grain);
            round.hasIdleThread = false;
            workers.forRanges(Mover.class, listed, grain, (worker, from, to) -> {
                unstarted.decrementAndGet();
                movers.of(worker).run((int) from, (int) to);
                if (unstarted.get() == 0) {
                    round.hasIdleThread = true;
                }
            });
            listed = listAgain(movers.all());
        }
        if (round.metLongPath && !round.shared) {
            shares.test(shares.density(), vertices);
        }
    }

    /** Each thread's roots stay together, so this reads nothing but them, and all threads can help. */
    private int listAgain(List<Mover> movers) {
        int[] firsts = new int[movers.size() + 1];
        for (int index = 0; index < movers.size(); index++) {
            firsts[index + 1] = firsts[index] + movers.get(index).waitingCount();
        }
        if (firsts[movers.size()] > 0) {
            problem.job
                    .workers()
                    .forRanges(
                            movers.size(),
                            1,
                            (worker, index, next) -> movers.get((int) index).handBack(firsts[(int) index]));
        }
        return firsts[movers.size()];
    }

    /** Puts the roots that move into the labels' queue, the most urgent first. Returns their number, or 0 if nothing can cancel. */
    private int listRoots(BitArray vertices, int sign) {
        BitArray roots = labels.unreached;
        LongAdder others = new LongAdder();
        LongAdder loaded = new LongAdder();
        members = problem.sumWords((worker, first, count) -> {
            long near = vertices.word(first >>> 6);
            near = near == 0 ? 0 : near & ~labels.values.above(first, count, TreeLabels.FAR - 1);
            long moving = 0;
            int other = 0;
            int withAmount = 0;
            for (long bits = near; bits != 0; bits = Bits.rest(bits)) {
                int vertex = first + Bits.first(bits);
                long isRoot = Bits.maskIfBelow(trees.parent(vertex), 0);
                long amount = sign * trees.signOfAmount(vertex) & isRoot;
                moving |= Bits.firstIf(isRoot & ~Bits.maskIfBelow(amount, 0), bits);
                other += (int) Bits.oneIfBelow(amount, 0);
                withAmount += (int) Bits.oneIfBelow(0, amount);
                trees.setScanned(vertex, 0);
            }
            roots.setWord(first >>> 6, moving);
            others.add(other);
            loaded.add(withAmount);
            return Long.bitCount(near);
        });
        problem.trace.read(members);
        targets = others.sum();
        return targets == 0 || loaded.sum() == 0 ? 0 : sort(roots);
    }

    /** Where memory is short, several labels share a bucket. */
    private int sort(BitArray roots) {
        int highest = 0;
        for (long root = 0; (root = roots.nextSet(root, roots.length())) < roots.length(); root++) {
            highest = Math.max(highest, labels.values.get(root));
        }
        highestLabel = highest;
        long affordable = Math.max(LEAST_BUCKETS, problem.job.memory().available() / Integer.BYTES - 2);
        int shift = Long.SIZE - Long.numberOfLeadingZeros(highest / affordable);
        try (Arena arena = problem.job.newArena()) {
            IntArray places = arena.ints((highest >>> shift) + 2L);
            for (long word = 0; word < roots.wordCount(); word++) {
                deal(roots, word, highest, shift, places, false);
            }
            int count = 0;
            for (long bucket = 0; bucket < places.length(); bucket++) {
                int size = places.get(bucket);
                places.set(bucket, count);
                count += size;
            }
            for (long word = 0; word < roots.wordCount(); word++) {
                deal(roots, word, highest, shift, places, true);
            }
            return count;
        }
    }

    private void deal(BitArray roots, long word, int highest, int shift, IntArray places, boolean writes) {
        for (long bits = roots.word(word); bits != 0; bits = Bits.rest(bits)) {
            int root = (int) word << 6 | Bits.first(bits);
            int bucket = (highest - Math.min(highest, Waiting.urgency(labels.values.get(root)))) >>> shift;
            int place = places.get(bucket);
            places.set(bucket, place + 1);
            if (writes) {
                labels.queue.set(place, root);
            }
        }
    }
}
